"""Gathers the stepper's events into a tree of calls."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from interpreter import Interpreter, LispError
from interpreter.core import nodes
from interpreter.core.events import Began, Called, Event, Failed, Finished, Jumped
from interpreter.core.frames import Frame
from interpreter.runtime.continuations import is_continuation
from interpreter.runtime.functions import name_of
from interpreter.syntax.tree import Form
from lisp_kernel.views.shared.drawing.text import Line, Run, Style, muted, shortened, shortened_line
from lisp_kernel.views.shared.jumps import handled_error, shared_height
from lisp_kernel.views.shared.notation.documents import one_line
from lisp_kernel.views.shared.notation.values import briefly, write_value
from lisp_kernel.views.shared.watching import Watcher

_LONGEST_CALL = 100
_LONGEST_RESULT = 60


@dataclass(eq=False)
class Call:
    text: Line
    #: Whether it took the place of the call before it, in the same list.
    is_tail: bool = False
    #: Whether a tail call took its place, so that its result is only that call's.
    handed_on: bool = False
    #: None if an interrupt came first.
    result: Line | None = None
    calls: list[Call] = field(default_factory=list)
    #: How many of the calls that it made directly are not in `calls`.
    omitted: int = 0


@dataclass(slots=True)
class _Activation:
    """A call and its chain of tail calls, which all end together."""

    #: The height of the stepper's stack at the node that will give their result.
    height: int
    #: Whom they are listed under, if that call is shown.
    caller: Call | None
    shown: list[Call] = field(default_factory=list)
    #: The one that is running, if it is shown.
    current: Call | None = None
    #: Whether it is the call of a continuation.
    jumps: bool = False


class CallLog(Watcher):
    def __init__(self, lisp: Interpreter, limit: int, depth: int | None, builtins: bool) -> None:
        super().__init__(lisp, limit)
        self.root = Call(())
        self.count = self.tail_count = self.deepest = 0
        self.past_limit = self.past_depth = 0
        self._limit, self._depth, self._builtins = limit, depth, builtins
        self._stack: list[tuple[nodes.Node, Frame]] = []
        #: The latest error, and the innermost call that it ended, which alone gives its message.
        self._failure: tuple[LispError | None, Call | None] = None, None
        #: The error that a handler is dealing with.
        self._handled: LispError | None = None
        self._active: list[_Activation] = []
        #: The stack's height where the library was entered, and where the program called back.
        self._in_library: list[tuple[int, bool]] = []

    @property
    def _height(self) -> int:
        return len(self._stack)

    def run(self, forms: Sequence[Form]) -> None:
        super().run(forms)
        error, call = self._failure
        if call and error is self.stop:  # its message follows the picture
            call.result = [Run("error", Style.ERROR)]

    def see(self, event: Event) -> None:
        if type(event) is Called:
            self._call(event)
        else:
            self.glimpse(event)

    def glimpse(self, event: Event) -> None:
        if type(event) is Began:
            self._stack[self._height - event.tail :] = [(event.node, event.frame)]
        elif type(event) is Jumped:
            self._jump(event)
        elif isinstance(event, Finished | Failed):
            while self._active and self._active[-1].height == self._height:
                self._end(self._active.pop(), event)
            while self._in_library and self._in_library[-1][0] == self._height:
                self._in_library.pop()
            self._stack.pop()

    def _call(self, event: Called) -> None:
        in_library = bool(self._in_library) and self._in_library[-1][1]
        self._handled = handled_error(event, *self._stack[-1]) or self._handled
        if is_continuation(event.function) and not in_library:
            self._begin(event, may_be_tail=False)
            self._active[-1].jumps = True
        elif self.enters_program(event):
            self._note_library(False)
            self._begin(event, may_be_tail=True)
        elif not in_library:
            is_library = bool(event.frame and event.frame.environment is not self.lisp.environment)
            builtin = getattr(event.function, "builtin", None)
            if is_library:
                self._note_library(True)
            if self._builtins and (is_library or (builtin and builtin.signature)):
                self._begin(event, may_be_tail=False)

    def _jump(self, jump: Jumped) -> None:
        height = shared_height(self._stack, jump)
        jumped = any(each.jumps for each in self._active if each.height > height)
        error, self._handled = self._handled, None
        while self._active and self._active[-1].height > height:
            activation = self._active.pop()
            if error and not jumped:
                self._end(activation, Failed(self._stack[-1][0], error))
                continue
            for call in activation.shown:
                call.result = [Run("jumps" if activation.jumps else "abandoned", Style.STRING)]
        self._in_library = [each for each in self._in_library if each[0] <= height]
        del self._stack[height:]
        for waiting in jump.stack[height:]:
            self._stack.append((waiting.node, waiting.frame))
            if waiting.function:
                self._resume(waiting.function, waiting.frame)

    def _resume(self, name: str, frame: Frame) -> None:
        """A call that had ended is under way again."""
        self._note_library(frame.environment is not self.lisp.environment)
        while frame.parent and not isinstance(frame.scope, nodes.Lambda):
            frame = frame.parent
        if self.is_programs(frame):
            text = [muted("back in "), Run(shortened(name, _LONGEST_RESULT), Style.FUNCTION)]
            self._add(lambda: text, may_be_tail=False)

    def _note_library(self, inside: bool) -> None:
        if self._in_library and self._in_library[-1][0] == self._height:
            self._in_library.pop()
        if inside or self._in_library:
            self._in_library.append((self._height, inside))

    def _begin(self, event: Called, may_be_tail: bool) -> None:
        self._add(lambda: self._text(event), may_be_tail)

    def _add(self, text: Callable[[], Line], may_be_tail: bool) -> None:
        """A builtin in a tail position is listed under its caller, as people think of it."""
        active = self._active
        is_tail = may_be_tail and bool(active) and active[-1].height == self._height
        if not is_tail:
            active.append(_Activation(self._height, active[-1].current if active else self.root))
        activation = active[-1]
        if activation.current:
            activation.current.handed_on, activation.current = True, None
        self.count += 1
        self.tail_count += is_tail
        self.deepest = max(self.deepest, len(active))
        too_deep = self._depth is not None and len(active) > self._depth
        if too_deep or self.count - self.past_depth > self._limit:
            self.past_depth += too_deep
            self.past_limit += not too_deep
            self.full = True
            if activation.caller:
                activation.caller.omitted += 1
        elif activation.caller:
            activation.current = Call(text(), is_tail)
            activation.caller.calls.append(activation.current)
            activation.shown.append(activation.current)

    def _text(self, event: Called) -> Line:
        function = event.function
        name = None if name_of(function) else self._global_name(function)
        if is_continuation(function):
            node = self._stack[-1][0]
            name = (node.form and node.form.head) or name or "continuation"
        document = briefly(self.lisp).call(function, event.arguments, name)
        return shortened_line(one_line(document), _LONGEST_CALL)

    def _global_name(self, function: object) -> str | None:
        environment = self.lisp.environment
        return next((n for n in environment.user_names() if environment.get(n) is function), None)

    def _end(self, activation: _Activation, event: Finished | Failed) -> None:
        if not activation.shown:
            return
        if isinstance(event, Failed):
            result = [Run("error", Style.ERROR)]
            if event.error is not self._failure[0]:
                self._failure = event.error, activation.shown[-1]
                message = shortened(f"error: {event.error.message}", _LONGEST_RESULT)
                activation.shown.pop().result = [Run(message, Style.ERROR)]
        else:
            result = shortened_line(one_line(write_value(self.lisp, event.value)), _LONGEST_RESULT)
        for call in activation.shown:
            call.result = result

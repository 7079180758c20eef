"""The frames and functions that an environment diagram shows.

Compiled code keeps no frames, so `closure_of` rebuilds one for each closure from the variables
that it captured. Two rebuilt frames are the same frame if they share a variable's cell, or if
one holds a local function that was defined in the other.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from types import CellType, FunctionType

from interpreter import Interpreter
from interpreter.core import nodes
from interpreter.core.events import Began, Event
from interpreter.core.frames import Closure, Frame, closure_of
from interpreter.data.pairs import Pair
from interpreter.data.values import Macro
from lisp_kernel.views.shared.notation import words
from lisp_kernel.views.shared.structures import as_promise, as_record
from lisp_kernel.views.shared.watching import Watcher

#: How far into a collection to look for functions.
_VALUES_SEARCHED = 200


@dataclass(eq=False)
class Binding:
    name: str
    value: object
    scope: Scope
    #: The value itself, or the functions inside it.
    functions: list[Function] = field(default_factory=list)
    #: Where a local's value is kept.
    cell: CellType | None = None


@dataclass(eq=False)
class Scope:
    parent: Scope | None
    #: The `Lambda`, `Let` or `Try` that made it. The global frame has none.
    node: nodes.Node | None = None
    bindings: dict[str, Binding] = field(default_factory=dict)
    #: Whether anything still refers to it.
    live: bool = True
    label: str = "global"
    #: The name of the function whose call made it, if that has one.
    called: str | None = None


@dataclass(eq=False)
class Function:
    value: object
    node: nodes.Lambda
    parent: Scope
    label: str = ""


class FrameLog(Watcher):
    """Keeps the first few frames that a run makes, whether or not they outlive it."""

    def __init__(self, lisp: Interpreter, limit: int) -> None:
        super().__init__(lisp, limit)
        self.frames: list[Frame] = []
        self.omitted = 0
        self._limit = limit

    def see(self, event: Event) -> None:
        if type(event) is not Began or not _opens(event.frame, event.node):
            return
        frame = event.frame
        if frame.environment is self.lisp.environment and _is_drawn(frame):
            self.full = len(self.frames) >= self._limit
            self.omitted += self.full
            self.frames += [frame] * (not self.full)


def _opens(frame: Frame, node: nodes.Node) -> bool:
    """Whether the node is the first to be evaluated in its frame."""
    match frame.scope:
        case nodes.Try(handler=first) | nodes.Lambda(body=first):
            return node is first
        case nodes.Let(body=first, parallel=True):
            return node is first
        case nodes.Let():
            return node is nodes.children(frame.scope)[0]
    return False


def _is_drawn(frame: Frame) -> bool:
    scope = frame.scope
    delays = isinstance(scope, nodes.Lambda) and not (scope.form or scope.parameters.names)
    return not (frame.hidden or delays)


class Model:
    """Takes in what can be reached from some values, until it holds `limit` boxes."""

    def __init__(self, lisp: Interpreter, limit: int) -> None:
        self.lisp = lisp
        self.limit = limit
        self.top = Scope(None)
        #: All but the global frame, each after its parent.
        self.boxes: list[Scope | Function] = []
        self.omitted = 0
        self._functions: dict[int, Function | None] = {}
        self._scopes: dict[object, Scope] = {}
        self._frames: list[Frame] = []  # keeps the ids in `_scopes` from reuse
        self._unexplored: deque[Binding] = deque()

    def add_global(self, name: str, value: object) -> None:
        self._bind(self.top, name, value)
        self._explore()

    def add_value(self, value: object) -> None:
        self._unexplored.append(Binding("", value, self.top))
        self._explore()

    def add_finished(self, frames: Iterable[Frame]) -> None:
        """Frames from a run. Any that is not here already is one that nothing refers to."""
        for frame in frames:
            before = len(self.boxes)
            self.omitted += self._scope_of(frame, room=0) is None
            self._explore()
            for box in self.boxes[before:]:
                if isinstance(box, Scope):
                    box.live = False

    def name_boxes(self, in_order: Sequence[Frame]) -> None:
        """Frames from earlier cells come first, and then those of this run as they were made."""
        made = {self._known(frame): index for index, frame in enumerate(in_order)}
        scopes = [box for box in self.boxes if isinstance(box, Scope)]
        for number, scope in enumerate(sorted(scopes, key=lambda each: made.get(each, -1)), 1):
            scope.label = f"E{number}"
        functions = [box for box in self.boxes if isinstance(box, Function)]
        for number, function in enumerate(functions, 1):
            function.label = f"λ{number}"
        bound_to = {
            (function.node, function.parent): binding.name
            for scope in reversed([self.top, *scopes])
            for binding in scope.bindings.values()
            for function in binding.functions
            if function.value is binding.value
        }
        for scope in scopes:
            if isinstance(scope.node, nodes.Lambda) and scope.parent:
                scope.called = scope.node.name or bound_to.get((scope.node, scope.parent))

    def _bind(self, scope: Scope, name: str, value: object, cell: CellType | None = None) -> None:
        if name not in scope.bindings:
            scope.bindings[name] = Binding(name, value, scope, cell=cell)
            self._unexplored.append(scope.bindings[name])

    def _explore(self) -> None:
        while self._unexplored:
            binding = self._unexplored.popleft()
            found = (self._function(each, binding) for each in self._functions_in(binding.value))
            binding.functions = list(dict.fromkeys(filter(None, found)))

    def _functions_in(self, root: object) -> Iterator[FunctionType]:
        pending, room = deque([root]), _VALUES_SEARCHED
        while pending and room:
            value, room = pending.popleft(), room - 1
            if isinstance(value, Macro):
                pending.append(value.function)
            elif waiting := type(value) is FunctionType and getattr(value, "partial", None):
                pending += [waiting[0], *waiting[1]]
            elif type(value) is FunctionType:
                yield value
            elif type(value) is Pair:
                pending += [value.car, value.cdr]
            elif record := as_record(value):
                pending += record.fields.values()
            elif promise := as_promise(value):
                pending.append(promise.content)
            elif not isinstance(layout := self.lisp.dialect.printer.layout(value), str):
                pending += islice(layout.parts, room)

    def _function(self, value: FunctionType, binding: Binding) -> Function | None:
        if id(value) not in self._functions:
            closure = closure_of(value)
            ours = closure and closure.frame.environment is self.lisp.environment
            if closure and value is binding.value and _is_defined_by(closure, binding):
                self._scopes[id(_nearest_drawn(closure.frame))] = binding.scope
                self._frames.append(closure.frame)
            self._functions[id(value)] = self._draw(value, closure) if closure and ours else None
        return self._functions[id(value)]

    def _draw(self, value: FunctionType, closure: Closure) -> Function | None:
        if not (parent := self._scope_of(closure.frame, room=1)):
            self.omitted += 1
            return None
        self.boxes.append(function := Function(value, closure.node, parent))
        return function

    def _scope_of(self, innermost: Frame, room: int) -> Scope | None:
        """None if the frames that are new would not leave room for so many more boxes."""
        chain: list[Frame] = []
        frame = innermost
        while frame.parent:
            chain += [frame] * _is_drawn(frame)
            frame = frame.parent
        scopes: list[Scope | None] = []
        for frame in chain:  # a frame that is known settles which its ancestors are
            implied = scopes[-1].parent if scopes and scopes[-1] else None
            scopes.append(implied or self._known(frame))
        if len(self.boxes) + scopes.count(None) + room > self.limit:
            return None
        parent = self.top
        for frame, scope in reversed(list(zip(chain, scopes, strict=True))):
            if not scope:
                self.boxes.append(scope := Scope(parent, frame.scope))
            self._frames.append(frame)
            self._scopes |= dict.fromkeys(_identities(frame), scope)
            for name, value in frame.bindings().items():
                if not words.is_temporary(name):
                    self._bind(scope, name, value, frame.cells[name])
            parent = scope
        return parent

    def _known(self, frame: Frame) -> Scope | None:
        return next((self._scopes[key] for key in _identities(frame) if key in self._scopes), None)


def _nearest_drawn(frame: Frame) -> Frame:
    while frame.parent and not _is_drawn(frame):
        frame = frame.parent
    return frame


def _is_defined_by(closure: Closure, binding: Binding) -> bool:
    """Whether it is a local function under its own name, and so was made in that very frame."""
    node = binding.scope.node
    if isinstance(node, nodes.Lambda) and binding.name in node.parameters.all_names:
        return False
    is_local = node is not None and _nearest_drawn(closure.frame).scope is node
    return is_local and closure.node.name == str(binding.name)


def _identities(frame: Frame) -> list[object]:
    return [id(frame), *((frame.scope, id(cell)) for cell in frame.cells.values())]

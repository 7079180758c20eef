"""Turns the stepper's events, which are about core nodes, into rewritings of the source.

Each node under evaluation works on a term. A node that has a place in its parent's form owns a
term there. Any other is a helper that some lowering made, and it shares its parent's term.
"""

from __future__ import annotations

from interpreter import Interpreter, LispError
from interpreter.core import nodes
from interpreter.core.events import Began, Called, Event, Failed, Finished, Jumped
from interpreter.core.frames import Frame
from interpreter.data.values import NOTHING, UNBOUND
from interpreter.runtime.continuations import is_continuation
from interpreter.syntax.tree import Expansion, Form
from lisp_kernel.views.shared.drawing.text import Mark, shortened
from lisp_kernel.views.shared.jumps import handled_error, is_callback
from lisp_kernel.views.shared.notation import words
from lisp_kernel.views.shared.watching import Watcher
from lisp_kernel.views.steps import reasons
from lisp_kernel.views.steps.log import CallSteps, StepLog
from lisp_kernel.views.steps.resuming import follow_jump
from lisp_kernel.views.steps.tasks import (
    Task,
    clashing_aliases,
    defines_function,
    is_made_by,
    only_defines,
    outermost_forms,
    stands_for_itself,
    written_form,
)
from lisp_kernel.views.steps.terms import BODY, Term

_LONGEST_REASON = 80


class Rewriter(Watcher):
    def __init__(self, lisp: Interpreter, limit: int, *, calls: bool = False) -> None:
        """With `calls`, only calls are logged, and values stand in place of local names."""
        super().__init__(lisp, limit)
        self.log = (CallSteps if calls else StepLog)(lisp, limit)
        self._substitutes = calls
        self._stack: list[Task] = []
        self._macro_call: Form | None = None
        self._reported: object = None
        #: Whether a jump has left for code that cannot be watched.
        self._is_away = False
        #: For each loop that is a function of its own form, where its variables' values stand.
        self._starts: dict[nodes.Node | None, list[Form | None]] = {}

    def begin_form(self, form: Form) -> None:
        self._macro_call = form if words.is_macro(self.lisp, form.head) else None

    def end_form(self) -> None:
        if self._is_away and self.result is not NOTHING:
            self.log.end(self.result, 0, defines=False)
        self._is_away = False

    def see(self, event: Event) -> None:
        match event:
            case Began(node, frame, False):
                self._push(node, frame)
            case Finished(_, value):
                self._finish(self._stack.pop(), value)
                self._before_effect()
            case Began(node, frame, True):
                self._replace(self._stack[-1], node, frame)
            case Called():
                self._call(self._stack[-1], event)
            case Failed(_, error):
                self._fail(self._stack.pop(), error)
            case Jumped():
                self.log.begin()
                follow_jump(self._stack, event, self.lisp.environment)
                self._is_away = not self._stack
        if self._substitutes and type(event) is Began:
            task = self._stack[-1]
            if task.term and task.owns_term and not task.opaque:
                task.term.scope = task.node, task.frame
        self.full = self.log.full

    # Beginning

    def _push(self, node: nodes.Node, frame: Frame) -> None:
        parent = self._stack[-1] if self._stack else None
        task = Task(node, frame, None, parent.level if parent else 0)
        self._stack.append(task)
        if parent is None and is_callback(node, frame):  # as on the way out of an error
            task.called_back, task.level = True, 1
        elif parent is None:
            written, self._macro_call = self._macro_call or written_form(node), None
            self._start_root(task, Term(written))
            self._show_node(task, written)
        elif parent.term is None or parent.opaque or is_callback(node, frame):
            task.called_back = parent.term is not None
            self._reveal(task)
        else:
            if isinstance(parent.node, nodes.Loop) and node is parent.node.test:
                self._start_round(parent, parent.term)
            task.term = parent.term
            self._take_place(task, parent.term)

    def _start_root(self, task: Task, term: Term) -> None:
        task.level += len(self._stack) > 1
        task.term, task.owns_term = term, True
        self.log.begin()

    def _reveal(self, task: Task) -> None:
        """Code that a builtin such as `eval` runs is stepped through by itself."""
        written = written_form(task.node)
        in_program = task.frame.environment is self.lisp.environment
        is_code = written and written.children and not isinstance(task.node, nodes.Constant)
        if task.called_back and in_program and is_code:
            self._start_root(task, Term(written))
            self._show_node(task, written)

    def _take_place(self, task: Task, whole: Term) -> None:
        written = written_form(task.node)
        if written and (part := whole.start_part(written)):
            whole.value = UNBOUND
            task.term, task.owns_term = part, True
            self._show_node(task, written)

    def _show_node(self, task: Task, written: Form | None) -> None:
        """The task's term is `written`. If that is a macro call, expand it."""
        node, term = task.node, task.term
        task.is_term = True
        is_use = written and (
            words.is_macro(self.lisp, written.head) or type(node.form) is Expansion
        )
        expands = is_use and node.form is not written
        if term and written and expands and not defines_function(node):
            self._step(task, f"expand the macro {written.head}")
            term.become(node.form)
            for alias in clashing_aliases(node) if not self.log.full else ():
                self.log.renaming.add(alias)

    def _start_round(self, loop: Task, term: Term) -> None:
        loop.rounds += 1
        if loop.rounds > 1:
            self._step(loop, "go round again")
            for form in outermost_forms(loop.node, term.form):
                term.restore(form)

    def _start_round_of_call(self, term: Term, call: nodes.Node, frame: Frame) -> None:
        """A loop that calls itself stays as it was written, with new values for its first ones."""
        operands = nodes.children(call)[1:]
        starts = self._starts.setdefault(frame.scope, [*map(written_form, operands)])
        term.become(term.form)
        for form, value in zip(starts, frame.bindings().values(), strict=False):
            if form and (part := term.start_part(form)):
                part.value = value

    def _replace(self, task: Task, node: nodes.Node, frame: Frame) -> None:
        """A node in a tail position takes over from the one that it is part of."""
        previous, task.node, term = task.node, node, task.term
        written = written_form(node)
        if term is None or task.opaque:
            task.frame = frame
            if term is None:
                self._reveal(task)
        elif task.entering:
            task.entering, task.is_term, task.frame, task.reason = False, False, frame, ""
            whole = frame.scope.form if frame.scope else None
            if written and written is not whole:
                term.become(written)
                self._show_node(task, written)
            elif whole and term.form is whole and not isinstance(node, nodes.Sequence):
                self._start_round_of_call(term, previous, frame)
            else:
                term.become(Form(BODY, None, tuple(outermost_forms(node, whole))))
        elif not task.owns_term:
            task.frame = frame
            self._take_place(task, term)
        elif isinstance(previous, nodes.Let) and previous.hidden and term.has_part(written):
            task.frame, task.whole = frame, task.whole or term  # the held values are still needed
            self._take_place(task, term)
        else:
            task.reason = reasons.for_going_on(self.lisp, previous, node) or task.reason
            task.frame, task.is_term = frame, term.stands_for(written)
            if written and not task.is_term:
                self._step(task, task.reason or "go on with this part")
                term.narrow_to(written)
                task.reason = ""
                self._show_node(task, written)

    # Calling

    def _call(self, task: Task, call: Called) -> None:
        function = call.function
        task.jumps = is_continuation(function)
        if error := handled_error(call, task.node, task.frame):
            self._report(self._innermost(), error)
        if self.enters_program(call):
            self._enter(task, call)
        elif call.frame and call.frame.environment is self.lisp.environment:
            self._enter_delayed(task, call.frame)
        elif task.term and not task.opaque:
            task.opaque = True
            if task.owns_term:
                self._step(task, reasons.for_applying(self.lisp, task.term.form, function))
                if reasons.is_primitive(function) and len(call.arguments) == 1:
                    task.checking = call.arguments[0]

    def _enter(self, task: Task, call: Called) -> None:
        if task.term is None:
            self._start_root(task, Term(None, call=(call.function, call.arguments)))
        elif task.opaque and task.owns_term:  # as `apply` does
            task.term.call = call.function, call.arguments
        assert task.term is not None
        self._step(task, reasons.for_calling(self.lisp, call.function))
        task.owns_term, task.opaque, task.entering = True, False, True
        task.has_entered = True

    def _enter_delayed(self, task: Task, frame: Frame) -> None:
        """A function that a lowering made, to delay part of a form. That may be waiting for it."""
        if task.term or not frame.scope:
            if task.opaque and task.owns_term:
                task.opaque, task.entering = False, True  # as `eval` hands on the code it was given
            return
        task.called_back = True
        form, owner = next(outermost_forms(frame.scope, None), None), self._innermost()
        if owner and owner.term and owner.term.has_part(form):
            task.term, task.level = owner.term, owner.level
            if caught := next(iter(frame.bindings()), None):  # only a handler is given anything
                self._step(task, f"catch it as {caught}")

    def _innermost(self) -> Task | None:
        """Of the tasks that are in sight."""
        return next((each for each in reversed(self._stack) if each.term), None)

    # Ending

    def _finish(self, task: Task, value: object) -> None:
        term, node = task.term, task.node
        if term is None:
            return
        if not task.owns_term:
            self._report_to_owner(task)
            return
        if task.opaque:
            self.log.settle()
            term.value = UNBOUND if value is task.checking else value
        elif task.is_term and isinstance(node, nodes.Reference):
            if not stands_for_itself(node.name, value, task.frame):
                self.log.look_up(term, node.name, value, task.frame, task.level)
        elif task.is_term and isinstance(node, nodes.Constant):
            if node.form and node.form.is_atom:  # without any brackets that stood around it
                term.become(node.form)
        elif isinstance(node, nodes.Assign):
            term.value = value
        elif not is_made_by(value, term):
            self._step(task, reasons.for_finishing(node, task.reason))
            term.value = value
        is_step = bool(self._stack) and isinstance(self._stack[-1].node, nodes.Sequence)
        gives_nothing = value is None and self.lisp.dialect.silent_nil
        term.is_done = is_step and gives_nothing
        if task.has_entered:
            self.log.returned(term)
        if task.whole:
            self.log.settle()
            term, task.whole.value = task.whole, value
        if term.parent is None and not any(each.term is term for each in self._stack[-1:]):
            self.log.end(value, task.level, defines=gives_nothing or only_defines(task, value))

    def _before_effect(self) -> None:
        """If a variable is about to change, show the step while the bindings are still the old."""
        task = self._stack[-1] if self._stack else None
        if task and task.term and isinstance(task.node, nodes.Define | nodes.Assign):
            self.log.settle()
            if task.owns_term and isinstance(task.node, nodes.Assign):
                self._step(task, f"set {self.log.renaming.spell(task.node.name)}")

    def _report_to_owner(self, helper: Task) -> None:
        """What a helper has done is the reason for the next rewriting of its term."""
        owner = next(each for each in reversed(self._stack) if each.owns_term)
        match helper.node:
            case nodes.Define(name) if owner.reason.startswith("define "):
                owner.reason = shortened(f"{owner.reason}, {name}", _LONGEST_REASON)
            case nodes.Define() | nodes.Loop():
                owner.reason = reasons.for_finishing(helper.node, "")

    def _fail(self, task: Task, error: LispError) -> None:
        self._report(task, error)
        if task.term:
            task.term.failed |= task.owns_term

    def _report(self, task: Task | None, error: LispError) -> None:
        if task and task.term and error is not self._reported:
            self._reported = error
            note = f"error: {error.message}"
            self.log.step([task.term], note, task.frame, task.level, Mark.FAILED)

    def _step(self, task: Task, note: str) -> None:
        assert task.term is not None
        self.log.step([task.term], note, task.frame, task.level)

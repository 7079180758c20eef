"""Turns the stepper's events, which are about core nodes, into rewritings of the source.

Each node under evaluation works on a term. A node that has a place in its parent's form owns a
term there. Any other is a helper that some lowering made, and it shares its parent's term.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from types import FunctionType

from interpreter import Interpreter, LispError
from interpreter.core import nodes
from interpreter.core.events import Began, Called, Event, Failed, Finished
from interpreter.core.frames import Frame, lambda_of
from interpreter.data.values import UNBOUND
from interpreter.runtime.functions import name_of
from interpreter.syntax.tree import SYMBOL, Form
from lisp_kernel.views.shared.drawing.text import Mark, shortened
from lisp_kernel.views.shared.notation import words
from lisp_kernel.views.shared.watching import Watcher
from lisp_kernel.views.steps import reasons
from lisp_kernel.views.steps.log import CallSteps, StepLog
from lisp_kernel.views.steps.terms import BODY, Term

_LONGEST_REASON = 80


@dataclass(slots=True)
class _Task:
    node: nodes.Node
    frame: Frame
    #: None while it is out of sight, inside a builtin or the library.
    term: Term | None
    #: How many builtins, such as `map`, are waiting for it.
    level: int = 0
    owns_term: bool = False
    #: Whether the term is this very node's form, and not that of a node that it replaced.
    is_term: bool = False
    #: It has called a builtin or a library function, whose insides are not shown.
    opaque: bool = False
    #: It has called one of the program's functions, whose body begins next.
    entering: bool = False
    #: Out of sight, but directly under a builtin that is in sight, so code that it runs is shown.
    called_back: bool = False
    #: Why the term is about to be rewritten.
    reason: str = ""
    #: Its value will be that of a call of one of the program's functions.
    has_entered: bool = False
    rounds: int = 0
    #: The operand of a lowering's check, which gives its operand back.
    checking: object = UNBOUND
    #: The term that its value is for, if it has gone on in a part and left the rest standing.
    whole: Term | None = None


class Rewriter(Watcher):
    def __init__(self, lisp: Interpreter, limit: int, *, calls: bool = False) -> None:
        """With `calls`, only calls are logged, and values stand in place of local names."""
        super().__init__(lisp, limit)
        self.log = (CallSteps if calls else StepLog)(lisp, limit)
        self._substitutes = calls
        self._stack: list[_Task] = []
        self._macro_call: Form | None = None
        self._reported: object = None

    def begin_form(self, form: Form) -> None:
        self._macro_call = form if words.is_macro(self.lisp, form.head) else None

    def see(self, event: Event) -> None:
        match event:
            case Began(node, frame, False):
                self._push(node, frame)
            case Finished(_, value):
                self._finish(self._stack.pop(), value)
            case Began(node, frame, True):
                self._replace(self._stack[-1], node, frame)
            case Called():
                self._call(self._stack[-1], event)
            case Failed(_, error):
                self._fail(self._stack.pop(), error)
        if self._substitutes and type(event) is Began:
            task = self._stack[-1]
            if task.term and task.owns_term and not task.opaque:
                task.term.scope = task.node, task.frame
        self.full = self.log.full

    # Beginning

    def _push(self, node: nodes.Node, frame: Frame) -> None:
        parent = self._stack[-1] if self._stack else None
        task = _Task(node, frame, None, parent.level if parent else 0)
        self._stack.append(task)
        if parent is None:
            written, self._macro_call = self._macro_call or _written(node), None
            self._start_root(task, Term(written))
            self._show_node(task, written)
        elif parent.term is None or parent.opaque:
            task.called_back = parent.term is not None
            self._reveal(task)
        else:
            if isinstance(parent.node, nodes.Loop) and node is parent.node.test:
                self._start_round(parent, parent.term)
            task.term = parent.term
            self._take_place(task, parent.term)

    def _start_root(self, task: _Task, term: Term) -> None:
        task.level += len(self._stack) > 1
        task.term, task.owns_term = term, True
        self.log.begin()

    def _reveal(self, task: _Task) -> None:
        """Code that a builtin such as `eval` runs is stepped through by itself."""
        written = _written(task.node)
        in_program = task.frame.environment is self.lisp.environment
        is_code = written and written.children and not isinstance(task.node, nodes.Constant)
        if task.called_back and in_program and is_code:
            self._start_root(task, Term(written))
            self._show_node(task, written)

    def _take_place(self, task: _Task, whole: Term) -> None:
        written = _written(task.node)
        if written and (part := whole.start_part(written)):
            whole.value = UNBOUND
            task.term, task.owns_term = part, True
            self._show_node(task, written)

    def _show_node(self, task: _Task, written: Form | None) -> None:
        """The task's term is `written`. If that is a macro call, expand it."""
        node, term = task.node, task.term
        task.is_term = True
        expands = written and node.form is not written and words.is_macro(self.lisp, written.head)
        if term and written and expands and not _defines_function(node):
            self._step(task, f"expand the macro {written.head}")
            term.become(node.form)

    def _start_round(self, loop: _Task, term: Term) -> None:
        loop.rounds += 1
        if loop.rounds > 1:
            self._step(loop, "go round again")
            for form in _outermost_forms(loop.node, term.form):
                term.restore(form)

    def _replace(self, task: _Task, node: nodes.Node, frame: Frame) -> None:
        """A node in a tail position takes over from the one that it is part of."""
        previous, task.node, term = task.node, node, task.term
        written = _written(node)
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
            else:
                term.become(Form(BODY, None, tuple(_outermost_forms(node, whole))))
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
                term.become(written)
                task.reason = ""
                self._show_node(task, written)

    # Calling

    def _call(self, task: _Task, call: Called) -> None:
        function = call.function
        if self.enters_program(call):
            self._enter(task, call)
        elif call.frame and call.frame.environment is self.lisp.environment:
            return  # a function that a lowering made, to delay part of the same form
        elif task.term and not task.opaque:
            task.opaque = True
            if task.owns_term:
                self._step(task, reasons.for_applying(self.lisp, task.term.form, function))
                if reasons.is_primitive(function) and len(call.arguments) == 1:
                    task.checking = call.arguments[0]

    def _enter(self, task: _Task, call: Called) -> None:
        if task.term is None:
            self._start_root(task, Term(None, call=(call.function, call.arguments)))
        elif task.opaque and task.owns_term:  # as `apply` does
            task.term.call = call.function, call.arguments
        assert task.term is not None
        self._step(task, f"call {name_of(call.function) or 'the function'}")
        task.owns_term, task.opaque, task.entering = True, False, True
        task.has_entered = True

    # Ending

    def _finish(self, task: _Task, value: object) -> None:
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
            if not _stands_for_itself(node.name, value, task.frame):
                self.log.look_up(term, node.name, value, task.frame, task.level)
        elif task.is_term and isinstance(node, nodes.Constant):
            if node.form and node.form.is_atom:  # without any brackets that stood around it
                term.become(node.form)
        elif not _made(value, term):
            self._step(task, reasons.for_finishing(node, task.reason))
            term.value = value
        if task.has_entered:
            self.log.returned(term)
        if task.whole:
            self.log.settle()
            term, task.whole.value = task.whole, value
        if term.parent is None and not any(each.term is term for each in self._stack[-1:]):
            self.log.end(value, task.level, defines=_only_defines(task, value))

    def _report_to_owner(self, helper: _Task) -> None:
        """What a helper has done is the reason for the next rewriting of its term."""
        owner = next(each for each in reversed(self._stack) if each.owns_term)
        match helper.node:
            case nodes.Define(name) if owner.reason.startswith("define "):
                owner.reason = shortened(f"{owner.reason}, {name}", _LONGEST_REASON)
            case nodes.Define() | nodes.Loop():
                owner.reason = reasons.for_finishing(helper.node, "")

    def _fail(self, task: _Task, error: LispError) -> None:
        if task.term is None:
            return
        if error is not self._reported:
            self._reported = error
            note = f"error: {error.message}"
            self.log.step([task.term], note, task.frame, task.level, Mark.FAILED)
        task.term.failed |= task.owns_term

    def _step(self, task: _Task, note: str) -> None:
        assert task.term is not None
        self.log.step([task.term], note, task.frame, task.level)


def _written(node: nodes.Node) -> Form | None:
    """The form that the node stands for. A lowering's temporary only borrows its place."""
    form = node.written or node.form
    if isinstance(node, nodes.Reference) and node.form and not node.form.is_symbol(node.name):
        return None if node.form.kind != SYMBOL or not node.written else form
    return form


def _outermost_forms(root: nodes.Node, whole: Form | None) -> Iterator[Form]:
    """The parts of `whole` that are lowered somewhere below a node."""
    pending, seen = list(reversed(nodes.children(root))), {whole}
    while pending:
        form = _written(node := pending.pop())
        if form is None or form is whole:
            pending += reversed(nodes.children(node))
        elif form not in seen:
            seen.add(form)
            yield form


def _defines_function(node: nodes.Node) -> bool:
    if not isinstance(node, nodes.Define):
        return False
    parts: Sequence[nodes.Node] = [node.value, *nodes.children(node.value)]
    lambdas = [each for each in parts if isinstance(each, nodes.Lambda)]
    return bool(lambdas) and (parts[0] is lambdas[0] or lambdas[0].name == node.name)


def _only_defines(task: _Task, value: object) -> bool:
    """Whether its value is not worth a row: the function just defined, or a definition's none."""
    gives_nothing = value is None and task.reason.startswith("define ")
    return gives_nothing or _defines_function(task.node)


def _stands_for_itself(name: str, value: object, frame: Frame) -> bool:
    """Looking up a function by its own name, or one that has no other, would show nothing."""
    if type(value) is not FunctionType:
        return False
    return name_of(value) in (name, None) or frame.environment.get(name) is value


def _made(value: object, term: Term) -> bool:
    """Whether the value is the function that the term is the source of."""
    node = lambda_of(value) if type(value) is FunctionType else None
    is_definition = node is not None and node.name is not None and term.parent is None
    return node is not None and node.form is term.form and not is_definition

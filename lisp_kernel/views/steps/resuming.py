"""The tasks of a continuation, made again from what the stepper kept of them."""

from __future__ import annotations

from collections.abc import Sequence

from interpreter.core import nodes
from interpreter.core.events import Jumped, Waiting
from interpreter.runtime.environment import Environment
from interpreter.syntax.tree import Form
from lisp_kernel.views.shared.jumps import shared_height
from lisp_kernel.views.steps.tasks import Task, outermost_forms, stands_for_itself, written_form
from lisp_kernel.views.steps.terms import BODY, Term


def follow_jump(stack: list[Task], jump: Jumped, program: Environment) -> None:
    height = shared_height(((each.node, each.frame) for each in stack), jump)
    left, stack[height:] = stack[height:], []
    if not any(each.jumps for each in left):  # so it is a handler's way out
        for task in left:
            if task.term and task.owns_term:
                task.term.failed = True
    _resume(stack, jump.stack, program)


def _resume(stack: list[Task], continuation: Sequence[Waiting], program: Environment) -> None:
    """The stack is the beginning of the continuation. Add the rest."""
    for index in range(len(stack), len(continuation)):
        waiting = continuation[index]
        task = Task(waiting.node, waiting.frame, None, stack[-1].level if stack else 0)
        in_program = waiting.frame.environment is program
        if stack and (whole := stack[-1].term) and not stack[-1].opaque:
            part = _rewind(whole, continuation[index - 1])
            task.term, task.owns_term = part or whole, part is not None
        elif in_program and (written_form(task.node) or any(outermost_forms(task.node, None))):
            task.term, task.owns_term = Term(None), True
            task.level += any(each.term for each in stack)
        if task.term and task.owns_term and in_program:
            _show(task.term, task.node)
        task.opaque = waiting.applying or not in_program
        task.has_entered = waiting.function is not None
        stack.append(task)
    if stack and (term := stack[-1].term) and continuation[-1].applying:
        stack[-1].opaque, term.failed = True, False


def _rewind(term: Term, waiting: Waiting) -> Term | None:
    """Put back the values that its parts had. Gives the part that was under evaluation."""
    parts = nodes.children(waiting.node)
    for each in outermost_forms(waiting.node, term.form):
        term.restore(each)
    for node, value in zip(parts, waiting.values, strict=False):
        is_plain = isinstance(node, nodes.Constant | nodes.Lambda) or (
            isinstance(node, nodes.Reference) and stands_for_itself(node.name, value, waiting.frame)
        )
        if (form := written_form(node)) and (part := term.start_part(form)) and not is_plain:
            part.value = value
    forms = map(written_form, parts[len(waiting.values) :])
    return term.start_part(form) if (form := next(forms, None)) else None


def _show(term: Term, node: nodes.Node) -> None:
    """The node may have taken over from the one that the term began with."""
    if written_form(node):
        term.become(node.form)
    elif not all(map(term.has_part, forms := tuple(outermost_forms(node, None)))):
        term.become(Form(BODY, None, forms))

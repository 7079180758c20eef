"""The words of an environment diagram."""

from __future__ import annotations

from collections.abc import Callable

from interpreter import Interpreter
from interpreter.core import nodes
from interpreter.data.values import UNBOUND, Macro
from interpreter.syntax.tree import Form
from lisp_kernel.views.environment_diagram.model import Binding, Function, Scope
from lisp_kernel.views.shared.drawing.text import (
    ELLIPSIS,
    Block,
    Line,
    Run,
    Style,
    muted,
    shortened,
    shortened_line,
    unstyled,
    wrapped,
)
from lisp_kernel.views.shared.notation.code import CodeWriter
from lisp_kernel.views.shared.notation.documents import Document, Group, lay_out
from lisp_kernel.views.shared.notation.values import brief_line

_CODE_COLUMNS = 24
_CODE_LINES = 4
_LONGEST_NAME = 32
_LONGEST_VALUE = 32


class Labels:
    def __init__(
        self, lisp: Interpreter, earlier_value: Callable[[Binding], object] = lambda _: UNBOUND
    ) -> None:
        self.lisp = lisp
        self._earlier_value = earlier_value

    def title(self, scope: Scope) -> Line:
        label = Run(scope.label, Style.KEYWORD)
        match scope.node:
            case nodes.Try() | nodes.Lambda(form=None, name=None):
                origin = "handler"
            case nodes.Lambda():
                name = scope.called
                origin = f"call of {shortened(name, _LONGEST_NAME)}" if name else "call"
            case nodes.Let():
                origin = _keyword(scope) or "local"
            case _:
                return [label]
        return [label, muted(f" {origin}")]

    def remark(self, scope: Scope) -> Block:
        """For a frame with no bindings. Compiled code keeps only those that a closure uses."""
        match scope.node:
            case _ if scope.bindings:
                return []
            case nodes.Lambda(parameters) if not parameters.all_names:
                return []
            case None:
                return [[muted("nothing to show")]]
        return [[muted("nothing captured")]]

    def binding(self, binding: Binding) -> Line:
        name, value = Run(shortened(binding.name, _LONGEST_NAME)), binding.value
        if binding.functions and isinstance(value, Macro):
            return [name, muted(" (macro)")]
        if any(each.value is value for each in binding.functions):
            return [name]
        most = _LONGEST_VALUE // 2 if binding.functions else _LONGEST_VALUE
        now = brief_line(self.lisp, value, most)
        if (earlier := self._earlier_value(binding)) is not UNBOUND and not binding.functions:
            before = unstyled(brief_line(self.lisp, earlier, most // 2))
            now += [muted(f" (was {before})")] * (before != unstyled(now))
        return [name, muted(": "), *now]

    def source(self, function: Function) -> Document:
        if form := function.node.form:
            return CodeWriter(self.lisp, 80).write(form)
        if (form := function.node.body.form) and not function.node.parameters.all_names:
            return Group(
                "delayed: ", [CodeWriter(self.lisp, 80).write(form)], "", style=Style.MUTED
            )
        return Run(" ".join(["λ", *function.node.parameters.all_names]))

    def code(self, function: Function) -> Block:
        lines = lay_out(self.source(function), _CODE_COLUMNS)
        if len(lines) > _CODE_LINES:  # the beginnings of whole lines say more than a few words
            lines = lay_out(self.source(function), 2 * _CODE_COLUMNS)
        lines[:1] = wrapped(lines[0], _CODE_COLUMNS)  # it has the parameters, so is not cut
        if len(lines) > _CODE_LINES:
            lines[_CODE_LINES - 1 :] = [[muted(f"  {ELLIPSIS}")]]
        return [shortened_line(line, _CODE_COLUMNS) for line in lines]


def _keyword(scope: Scope) -> str | None:
    """Of the form that made a frame. One such as `let*` makes several, and a loop has a label's."""
    while scope.node and not scope.node.form and scope.parent:
        outer = scope.parent.node
        if not (isinstance(outer, nodes.Let) and outer.body is scope.node):
            break
        scope = scope.parent
    match scope.node:
        case nodes.Let([(_, nodes.Lambda(form=Form() as loop))], nodes.Reference(), form=None):
            return loop.head
        case nodes.Let(form=Form() as form):
            return form.head
    return None

"""The words of an environment diagram."""

from __future__ import annotations

from interpreter import Interpreter
from interpreter.core import nodes
from interpreter.data.values import Macro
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
)
from lisp_kernel.views.shared.notation.code import CodeWriter
from lisp_kernel.views.shared.notation.documents import Document, lay_out
from lisp_kernel.views.shared.notation.values import brief_line

_CODE_COLUMNS = 24
_CODE_LINES = 4
_LONGEST_NAME = 32
_LONGEST_VALUE = 32


class Labels:
    def __init__(self, lisp: Interpreter) -> None:
        self.lisp = lisp

    def title(self, scope: Scope) -> Line:
        label = Run(scope.label, Style.KEYWORD)
        match scope.node:
            case nodes.Lambda():
                name = scope.called
                origin = f"call of {shortened(name, _LONGEST_NAME)}" if name else "call"
            case nodes.Try():
                origin = "handler"
            case nodes.Let(form=form):
                origin = (form and form.head) or "local"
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
        return [name, muted(": "), *brief_line(self.lisp, value, most)]

    def source(self, function: Function) -> Document:
        if form := function.node.form:
            return CodeWriter(self.lisp, 80).write(form)
        return Run(" ".join(["λ", *function.node.parameters.all_names]))

    def code(self, function: Function) -> Block:
        lines = lay_out(self.source(function), _CODE_COLUMNS)
        if len(lines) > _CODE_LINES:  # the beginnings of whole lines say more than a few words
            lines = lay_out(self.source(function), 2 * _CODE_COLUMNS)
        if len(lines) > _CODE_LINES:
            lines[_CODE_LINES - 1 :] = [[muted(f"  {ELLIPSIS}")]]
        return [shortened_line(line, _CODE_COLUMNS) for line in lines]

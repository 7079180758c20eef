"""The syntax tree view, and the core tree that lowering makes of it."""

from __future__ import annotations

import json as json_module
from collections import deque
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeVar

from pygments.lexers.data import JsonLexer

from interpreter import Interpreter
from interpreter.core import nodes
from interpreter.syntax.tree import CONSTANT, SYMBOL, Form
from lisp_kernel.views.picture import Picture
from lisp_kernel.views.shared.definitions import lower_only
from lisp_kernel.views.shared.drawing.highlighting import highlighted
from lisp_kernel.views.shared.drawing.html import code_html
from lisp_kernel.views.shared.drawing.text import Run, Style, muted, shortened_line
from lisp_kernel.views.shared.drawing.tree_figure import tree_image
from lisp_kernel.views.shared.drawing.trees import Tree, tree_text
from lisp_kernel.views.shared.framing import check_limit, left_out, picture, top_level_forms
from lisp_kernel.views.shared.notation import words
from lisp_kernel.views.shared.notation.code import CodeWriter
from lisp_kernel.views.shared.notation.documents import MAX_DEPTH
from lisp_kernel.views.shared.notation.values import brief_line

Item = TypeVar("Item", Form, nodes.Node)

_LONGEST_LABEL = 48


def ast(
    lisp: Interpreter,
    code: str | Form,
    *,
    lists: bool = False,
    core: bool = False,
    json: bool = False,
    limit: int = 300,
) -> Picture:
    """The tree, with each operator above its operands.

    `lists` draws it as the reader made it, where an operator is just a list's item. `core` draws
    the core nodes instead, and `json` writes either tree out.
    """
    check_limit(limit)
    forms = top_level_forms(lisp, code)
    with lisp.evaluator.activated():
        if core:
            lowered = [node for form in forms for node in lower_only(lisp, form)]
            if json:
                return _as_json(lowered, partial(_node_fields, lisp), nodes.children, limit)
            return _as_figure(lowered, partial(_node_label, lisp), nodes.children, limit)
        if json:
            return _as_json(forms, partial(_form_fields, lisp), _items, limit)
        if lists:
            return _as_figure(forms, partial(_item_label, lisp), _items, limit)
        abstraction = _Abstraction(lisp)
        return _as_figure(forms, abstraction.label, abstraction.operands, limit)


def _as_figure(
    roots: Sequence[Item],
    label: Callable[[Item], Tree],
    below: Callable[[Item], Sequence[Item]],
    limit: int,
) -> Picture:
    """Level by level, so that what is cut is the detail."""
    trees: list[Tree] = []
    pending = deque([(roots, trees)])
    room, beyond = limit, 0
    while pending:
        items, siblings = pending.popleft()
        kept, cut = items[:room], items[room:]
        room -= len(kept)
        for item in kept:
            siblings.append(label(item))
            pending.append((below(item), siblings[-1].children))
        if cut:
            beyond += (count := _size(cut, below))
            siblings.append(Tree([[muted(f"+{count:,}")]], Style.MUTED))
    if not trees:
        return picture("", "", ["There is no code to draw."])
    image = tree_image(trees, "A syntax tree")
    return picture(tree_text(trees), image, [left_out(beyond, "node", limit)])


def _as_json(
    roots: Sequence[Item],
    fields: Callable[[Item], dict[str, Any]],
    below: Callable[[Item], Sequence[Item]],
    limit: int,
) -> Picture:
    room, beyond = limit, 0

    def convert(items: Sequence[Item], depth: int) -> list[dict[str, Any]]:
        nonlocal room, beyond
        converted: list[dict[str, Any]] = []
        for index, item in enumerate(items):
            if not room or depth > MAX_DEPTH:
                beyond += (count := _size(items[index:], below))
                return [*converted, {"left out": count}]
            room -= 1
            children = convert(below(item), depth + 1)
            converted.append(fields(item) | ({"children": children} if children else {}))
        return converted

    text = _json_text(convert(roots, 0))
    html = code_html(highlighted(text, JsonLexer()))
    return picture(text, html, [left_out(beyond, "node", limit)])


def _json_text(items: Sequence[dict[str, Any]], indent: str = "") -> str:
    """One node a line, which shows the tree's shape better than one field a line."""
    lines = []
    for item in items:
        children = item.pop("children", None)
        text = json_module.dumps(item, ensure_ascii=False)
        if not text.isprintable():
            text = json_module.dumps(item)
        if children:
            text = f'{text[:-1]}, "children": {_json_text(children, indent + "  ")}}}'
        lines.append(f"{indent}  {text}")
    return "[\n" + ",\n".join(lines) + f"\n{indent}]" if lines else "[]"


def _size(items: Sequence[Item], below: Callable[[Item], Sequence[Item]]) -> int:
    pending, count = list(items), 0
    while pending:
        pending += below(pending.pop())
        count += 1
    return count


# Forms


def _items(form: Form) -> Sequence[Form]:
    return form.children


class _Abstraction:
    """Moves each operator up to its list's place, except in quoted data and lists of names."""

    def __init__(self, lisp: Interpreter) -> None:
        self.lisp = lisp
        self._quotes = {
            each.symbol for each in lisp.dialect.syntax.prefixes if each.kind == "Quote"
        }
        self._quoted: set[Form] = set()
        self._names: set[Form | None] = set()

    def label(self, form: Form) -> Tree:
        place = self._place(form)
        if place is None:
            return _item_label(self.lisp, form)
        name = form.children[place].value
        style = words.operator_style(self.lisp, name)
        return Tree([shortened_line([Run(name, style)], _LONGEST_LABEL)], style)

    def operands(self, form: Form) -> Sequence[Form]:
        place = self._place(form)
        if form in self._quoted or form.head in self._quotes:
            self._quoted.update(form.children)
        if place is None:
            return form.children
        self._names.add(words.names_operand(self.lisp, form))
        if place == 0:
            return form.children[1:]
        signature = self.lisp.dialect.declarations[form.children[1].value].signature.split()
        marks = {signature[1], *(word for word in signature[3::2] if not word[0].isalpha())}
        return [
            each
            for index, each in enumerate(form.children)
            if not (index % 2 and each.kind == SYMBOL and each.value in marks)
        ]

    def _place(self, form: Form) -> int | None:
        is_data = form in self._quoted or form in self._names or len(form.children) == 1
        return None if is_data else words.operator_place(self.lisp, form)


def _item_label(lisp: Interpreter, form: Form) -> Tree:
    if not form.is_atom:
        return Tree([[muted(form.kind)]], Style.MUTED)
    word = CodeWriter(lisp).atom(form)
    return Tree([shortened_line([word], _LONGEST_LABEL)], word.style, rounded=False)


def _form_fields(lisp: Interpreter, form: Form) -> dict[str, Any]:
    fields: dict[str, Any] = {"kind": form.kind}
    if form.is_atom:
        fields["value"] = _json_value(lisp, form.value) if form.kind == CONSTANT else form.value
    if span := form.span:
        fields |= {"line": span.line, "column": span.column}
    return fields


def _json_value(lisp: Interpreter, value: Any) -> object:
    """What JSON has no way to say is given as the dialect prints it."""
    exact = type(value) in (int, float) and abs(value) < 2**53
    if exact or value is None or type(value) in (str, bool):
        return value
    return lisp.dialect.printer.show(value, limit=1000)


# Core nodes


def _node_fields(lisp: Interpreter, node: nodes.Node) -> dict[str, Any]:
    fields: dict[str, Any] = {"kind": type(node).__name__}
    match node:
        case nodes.Constant(value):
            fields["value"] = _json_value(lisp, value)
        case nodes.Reference() | nodes.Define() | nodes.Assign() | nodes.Try():
            fields["name"] = node.name
        case nodes.Let(bindings):
            fields["names"] = [name for name, _ in bindings]
        case nodes.Lambda(parameters):
            fields["names"] = words.parameter_words(parameters)
    return fields


def _node_label(lisp: Interpreter, node: nodes.Node) -> Tree:
    kind = type(node).__name__
    if isinstance(node, nodes.Constant):
        detail = brief_line(lisp, node.value, _LONGEST_LABEL)
        return Tree([[muted(kind)], detail], words.value_style(node.value), rounded=False)
    fields = _node_fields(lisp, node)
    names = fields.get("name") or " ".join(fields.get("names", ()))
    details = [shortened_line([Run(names)], _LONGEST_LABEL)] if names else []
    if isinstance(node, nodes.Reference):
        return Tree([[muted(kind)], *details], rounded=False)
    style = Style.FUNCTION if isinstance(node, nodes.Call) else Style.KEYWORD
    return Tree([[Run(kind, style)], *details], style)

"""How Inky is read: `[...]` quotes, and a line is an S-expression without its parentheses."""

import re

from interpreter.syntax.table import Bracket, Syntax
from interpreter.syntax.tree import LIST, ROOT, Form, group

QUOTED = "quoted"

_LINE_END = re.compile(r"[\r\n]")


def _group_lines(form: Form) -> Form:
    """A line end inside a bracket or a string is inside a form, so only those between count."""
    if form.kind != ROOT or not form.source:
        return form
    lines: list[list[Form]] = []
    for item in form.children:
        if not lines or _LINE_END.search(form.source.text, lines[-1][-1].end, item.start):
            lines.append([])
        lines[-1].append(item)
    return form.rewritten(
        ROOT, None, [items[0] if len(items) == 1 else group(LIST, "", items) for items in lines]
    )


SYNTAX = Syntax(
    brackets=[Bracket("(", ")"), Bracket("[", "]", QUOTED, "Bracket")], finish=_group_lines
)


class _InTail(Form):
    """An S-expression whose value is its function's result."""

    __slots__ = ()


def in_tail(form: Form) -> bool:
    return type(form) is _InTail


def as_code(form: Form, tail: bool) -> Form:
    """The S-expression of a group's items, whichever its brackets."""
    make = _InTail if tail else Form
    return make(LIST, "(", form.children, form.source, form.start, form.end)

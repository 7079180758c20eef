"""The templates of `syntax-rules`: checking them, and filling them in."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from interpreter.dialects.scheme.code import joined, split
from interpreter.errors import ReadError
from interpreter.language.hygiene import Alias, Scope
from interpreter.language.quoting import VECTOR
from interpreter.limits import charge
from interpreter.runtime.environment import Environment
from interpreter.syntax.tree import LIST, SYMBOL, Expansion, Form

#: What each pattern variable matched: a form, or under an ellipsis a list of such matches.
Matches = dict[str, Any]


@dataclass(frozen=True)
class Templates:
    """What one macro's templates share."""

    #: The names that stand for `...`.
    ellipses: frozenset[str]
    scope: Scope | None
    environment: Environment
    #: By `id`, the repeated items that need no ellipsis but their own. An outer one copies them.
    self_contained: set[int] = field(default_factory=set)

    def is_ellipsis(self, form: Form) -> bool:
        return form.kind == SYMBOL and form.value in self.ellipses

    def check(self, template: Form, depths: dict[str, int], depth: int = 0) -> int:
        """How many of the `depth` ellipses around the template its variables need."""
        needed = depths.get(template.value, 0) if template.kind == SYMBOL else 0
        if needed > depth:
            reason = (
                f"{template.value} has an ellipsis after it in the pattern, so it needs one here"
            )
            raise ReadError(reason, template.span)
        if self.is_escape(template):
            return max(depths.get(each.value, 0) for each in template.walk() if each.kind == SYMBOL)
        for item, dots in self.repetitions(template.children):
            if dots and not any(
                each.kind == SYMBOL and depths.get(each.value) for each in item.walk()
            ):
                raise ReadError("there is nothing here for the ellipsis to repeat", item.span)
            left = self.check(item, depths, depth + dots) - dots
            if dots and left <= 0:
                self.self_contained.add(id(item))
            needed = max(needed, left)
        return needed

    def is_escape(self, template: Form) -> bool:
        """`(... template)`, in which an ellipsis is an ordinary name."""
        items = template.children
        return template.kind == LIST and len(items) == 2 and self.is_ellipsis(items[0])

    def repetitions(self, items: Sequence[Form]) -> list[tuple[Form, int]]:
        """Each item, and how many ellipses follow it."""
        found: list[tuple[Form, int]] = []
        for item in items:
            if found and self.is_ellipsis(item):
                found[-1] = found[-1][0], found[-1][1] + 1
            else:
                found.append((item, 0))
        return found


class Instance:
    """One use of a template. What the template brings stands in the place of the call."""

    def __init__(self, templates: Templates, call: Form, matches: Matches) -> None:
        self._templates, self._call, self._matches = templates, call, matches
        self._macro = call.macro if isinstance(call, Expansion) else str(call.children[0].value)
        self._aliases: dict[str, Alias] = {}

    def fill(self, template: Form, matches: Matches, escaped: bool = False) -> Form:
        templates, call = self._templates, self._call
        if template.kind == SYMBOL:
            return matches.get(template.value) or call.rewritten(
                SYMBOL, self._alias(template.value)
            )
        if template.kind not in (LIST, VECTOR):
            return call.rewritten(template.kind, template.value, template.children)
        if not escaped and templates.is_escape(template):
            return self.fill(template.children[1], matches, escaped=True)
        items, tail = split(template) if template.kind == LIST else (template.children, None)
        filled: Sequence[Form] = [
            self.fill(item, each, escaped)
            for item, dots in (
                [(each, 0) for each in items] if escaped else templates.repetitions(items)
            )
            for each in self._rounds(
                item, dots, self._matches if id(item) in templates.self_contained else matches
            )
        ]
        charge(len(filled))
        if tail:
            whole = joined(call, filled, self.fill(tail, matches, escaped))
            if not filled:
                return whole
            filled = whole.children
        opener = (
            template.value
            if len(filled) == len(template.children) or template.kind != LIST
            else "("
        )
        place = call.source, call.start, call.end
        return Expansion(template.kind, opener, tuple(filled), *place, self._macro)

    def _alias(self, name: str) -> Alias:
        if name not in self._aliases:
            self._aliases[name] = Alias(name, self._templates.scope, self._templates.environment)
        return self._aliases[name]

    def _names_to_repeat(self, template: Form) -> Iterator[str]:
        if template.kind == SYMBOL:
            yield template.value
        for item in template.children:
            if id(item) not in self._templates.self_contained:
                yield from self._names_to_repeat(item)

    def _rounds(self, item: Form, dots: int, matches: Matches) -> Iterator[Matches]:
        """The matches for each repetition of an item."""
        if not dots:
            yield matches
            return
        names = dict.fromkeys(self._names_to_repeat(item))
        repeated = {name: matches[name] for name in names if type(matches.get(name)) is list}
        if not repeated:
            raise ReadError(
                f"the template of {self._macro} has an ellipsis too many", self._call.span
            )
        if len({len(each) for each in repeated.values()}) > 1:
            reason = f"malformed {self._macro}: {' and '.join(repeated)} differ in number"
            raise ReadError(reason, self._call.span)
        for values in zip(*repeated.values(), strict=True):
            yield from self._rounds(
                item, dots - 1, matches | dict(zip(repeated, values, strict=True))
            )

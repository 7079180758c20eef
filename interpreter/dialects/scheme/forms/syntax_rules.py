"""Macros made of patterns and templates."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from interpreter.dialects.scheme.code import DOT, joined, split
from interpreter.dialects.scheme.forms.variables import items_in, name_in
from interpreter.dialects.scheme.primitives import is_eqv
from interpreter.errors import ReadError
from interpreter.language.expander import Expander
from interpreter.language.hygiene import Alias, Scope, resolve
from interpreter.language.lowering import Lowering
from interpreter.language.quoting import VECTOR
from interpreter.limits import charge
from interpreter.runtime.context import brief
from interpreter.runtime.environment import Environment
from interpreter.syntax.tree import CONSTANT, LIST, SYMBOL, Expansion, Form

#: What each pattern variable matched: a form, or under an ellipsis a list of such matches.
Matches = dict[str, Any]


@dataclass(frozen=True)
class SyntaxRules:
    form: Form
    ellipsis: str | None
    literals: frozenset[str]
    rules: Sequence[tuple[Form, Form]]
    scope: Scope | None
    environment: Environment

    @staticmethod
    def of(form: Form, scope: Scope | None, lowering: Lowering) -> SyntaxRules:
        operands = list(form.children[1:])
        ellipsis = operands.pop(0).value if operands and operands[0].kind == SYMBOL else None
        if not operands:
            raise lowering.malformed(form, "it needs a list of literals, and then its rules")
        literals = [name_in(each, form, lowering) for each in items_in(operands[0], form, lowering)]
        rules = []
        for rule in operands[1:]:
            if len(rule.children) != 2 or rule.children[0].kind != LIST:
                raise lowering.malformed(form, "a rule is a pattern and a template", at=rule)
            rules.append((_operands(rule.children[0]), rule.children[1]))
        made = SyntaxRules(form, ellipsis, frozenset(literals), rules, scope, lowering.environment)
        for pattern, template in rules:
            made._check_template(template, made._depths(pattern), 0)
        return made

    def __call__(self, call: Form, expander: Expander) -> Form:
        operands = _operands(call)
        for pattern, template in self.rules:
            matches: Matches = {}
            if self._match(pattern, operands, matches, expander):
                return _Instance(self, call).fill(template, matches)
        name = call.children[0].value
        shapes = [joined(call, call.children[:1], pattern) for pattern, _ in self.rules[:4]]
        wanted = " or ".join(brief(expander.quoter.to_data(each)) for each in shapes)
        more = " or another of its rules" * (len(self.rules) > len(shapes))
        inside = f" in the expansion of {call.macro}" if isinstance(call, Expansion) else ""
        raise ReadError(
            f"malformed {name}{inside}: expected {wanted or 'no use of it'}{more}", call.span
        )

    def is_ellipsis(self, form: Form) -> bool:
        if form.kind != SYMBOL or form.value in self.literals:
            return False
        return bool(form.value == self.ellipsis if self.ellipsis else str(form.value) == "...")

    def _depths(self, pattern: Form) -> dict[str, int]:
        """How many ellipses each pattern variable is under."""
        depths: dict[str, int] = {}
        for form, depth in self._variables(pattern, 0):
            if form.value in depths:
                raise ReadError(f"the pattern has the variable {form.value} twice", form.span)
            depths[form.value] = depth
        return depths

    def _variables(self, pattern: Form, depth: int) -> Iterator[tuple[Form, int]]:
        if pattern.kind == SYMBOL:
            is_word = pattern.value in self.literals or pattern.value is DOT
            if not (is_word or str(pattern.value) == "_"):
                yield pattern, depth
        dots = [index for index, each in enumerate(pattern.children) if self.is_ellipsis(each)]
        if len(dots) > 1 or 0 in dots:
            reason = "in a pattern, a list may have one ellipsis, after what it repeats"
            raise ReadError(reason, pattern.children[dots[-1]].span)
        for index, each in enumerate(pattern.children):
            if index not in dots:
                yield from self._variables(each, depth + (index + 1 in dots))

    def _check_template(self, template: Form, depths: dict[str, int], depth: int) -> None:
        if template.kind == SYMBOL and depths.get(template.value, 0) > depth:
            reason = (
                f"{template.value} has an ellipsis after it in the pattern, so it needs one here"
            )
            raise ReadError(reason, template.span)
        if self.is_escape(template):
            return
        for item, dots in self.repetitions(template.children):
            if dots and not any(
                each.kind == SYMBOL and depths.get(each.value) for each in item.walk()
            ):
                raise ReadError("there is nothing here for the ellipsis to repeat", item.span)
            self._check_template(item, depths, depth + dots)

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

    def _match(self, pattern: Form, form: Form, matches: Matches, expander: Expander) -> bool:
        if pattern.kind == SYMBOL:
            if pattern.value in self.literals:
                literal = resolve(pattern.value, self.scope, self.environment)
                return form.kind == SYMBOL and expander.binding(form.value).is_same(literal)
            if str(pattern.value) != "_":
                matches[pattern.value] = form
            return True
        if pattern.kind == CONSTANT:
            return form.kind == CONSTANT and _same_constant(pattern.value, form.value)
        if pattern.kind == LIST:
            return self._match_items(split(pattern), split(form), form, matches, expander)
        return form.kind == pattern.kind and self._match_items(
            (pattern.children, None), (form.children, None), form, matches, expander
        )

    def _match_items(
        self,
        wanted: tuple[Sequence[Form], Form | None],
        given: tuple[Sequence[Form], Form | None],
        whole: Form,
        matches: Matches,
        expander: Expander,
    ) -> bool:
        patterns, tail_pattern, (items, tail) = self.repetitions(wanted[0]), wanted[1], given
        repeats = any(dots for _, dots in patterns)
        spare = len(items) - len(patterns) + repeats
        if spare < 0 or (not tail_pattern and (tail or (spare and not repeats))):
            return False
        charge(len(items))
        position = 0
        for pattern, dots in patterns:
            if not dots:
                if not self._match(pattern, items[position], matches, expander):
                    return False
            elif not self._match_each(
                pattern, items[position : position + spare], matches, expander
            ):
                return False
            position += spare if dots else 1
        rest = joined(whole, items[position:], tail) if tail_pattern else whole
        return not tail_pattern or self._match(tail_pattern, rest, matches, expander)

    def _match_each(
        self, pattern: Form, forms: Sequence[Form], matches: Matches, expander: Expander
    ) -> bool:
        rounds: list[Matches] = [{} for _ in forms]
        for form, found in zip(forms, rounds, strict=True):
            if not self._match(pattern, form, found, expander):
                return False
        for name in rounds[0] if rounds else self._depths(pattern):
            matches[name] = [found[name] for found in rounds]
        return True


class _Instance:
    """One use of a template. What the template brings stands in the place of the call."""

    def __init__(self, rules: SyntaxRules, call: Form) -> None:
        self._rules, self._call = rules, call
        self._macro = call.macro if isinstance(call, Expansion) else str(call.children[0].value)
        self._aliases: dict[str, Alias] = {}

    def fill(self, template: Form, matches: Matches, escaped: bool = False) -> Form:
        rules, call = self._rules, self._call
        if template.kind == SYMBOL:
            return matches.get(template.value) or call.rewritten(
                SYMBOL, self._alias(template.value)
            )
        if template.kind not in (LIST, VECTOR):
            return call.rewritten(template.kind, template.value, template.children)
        if not escaped and rules.is_escape(template):
            return self.fill(template.children[1], matches, escaped=True)
        items, tail = split(template) if template.kind == LIST else (template.children, None)
        filled: Sequence[Form] = [
            self.fill(item, each, escaped)
            for item, dots in (
                [(each, 0) for each in items] if escaped else rules.repetitions(items)
            )
            for each in self._rounds(item, dots, matches)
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
            self._aliases[name] = Alias(name, self._rules.scope, self._rules.environment)
        return self._aliases[name]

    def _rounds(self, item: Form, dots: int, matches: Matches) -> Iterator[Matches]:
        """The matches for each repetition of an item."""
        if not dots:
            yield matches
            return
        names = dict.fromkeys(each.value for each in item.walk() if each.kind == SYMBOL)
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


def _operands(call: Form) -> Form:
    items, tail = split(call)
    return joined(call, items[1:], tail)


def _same_constant(left: object, right: object) -> bool:
    return left == right if type(left) is str else is_eqv(left, right)

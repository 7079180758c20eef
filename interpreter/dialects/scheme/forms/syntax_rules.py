"""Macros made of patterns and templates."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from interpreter.dialects.scheme.code import DOT, joined, split
from interpreter.dialects.scheme.forms.templates import Instance, Matches, Templates
from interpreter.dialects.scheme.forms.variables import is_word, items_in, name_in
from interpreter.dialects.scheme.primitives import is_eqv
from interpreter.errors import ReadError
from interpreter.language.expander import Expander
from interpreter.language.hygiene import Scope, resolve
from interpreter.language.lowering import Lowering
from interpreter.limits import charge
from interpreter.runtime.context import brief
from interpreter.syntax.tree import CONSTANT, LIST, SYMBOL, Expansion, Form


@dataclass(frozen=True)
class SyntaxRules:
    form: Form
    templates: Templates
    #: The names in the rules that stand for `_`.
    wildcards: frozenset[str]
    literals: frozenset[str]
    rules: Sequence[tuple[Form, Form]]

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
        names = {each.value: each for each in form.walk() if each.kind == SYMBOL}

        def meaning(word: str) -> frozenset[str]:
            return frozenset(name for name, each in names.items() if is_word(each, word, lowering))

        words = frozenset(literals)
        ellipses = (frozenset([ellipsis]) if ellipsis else meaning("...")) - words
        templates = Templates(ellipses, scope, lowering.environment)
        made = SyntaxRules(form, templates, meaning("_"), words, rules)
        for pattern, template in rules:
            templates.check(template, made._depths(pattern))
        return made

    def __call__(self, call: Form, expander: Expander) -> Form:
        operands = _operands(call)
        for pattern, template in self.rules:
            matches: Matches = {}
            if self._match(pattern, operands, matches, expander):
                return Instance(self.templates, call, matches).fill(template, matches)
        name = call.children[0].value
        shapes = [joined(call, call.children[:1], pattern) for pattern, _ in self.rules[:4]]
        wanted = " or ".join(brief(expander.quoter.to_data(each)) for each in shapes)
        more = " or another of its rules" * (len(self.rules) > len(shapes))
        inside = f" in the expansion of {call.macro}" if isinstance(call, Expansion) else ""
        raise ReadError(
            f"malformed {name}{inside}: expected {wanted or 'no use of it'}{more}", call.span
        )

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
            name = pattern.value
            if not (name in self.literals or name in self.wildcards or name is DOT):
                yield pattern, depth
        dots = [
            index for index, each in enumerate(pattern.children) if self.templates.is_ellipsis(each)
        ]
        if len(dots) > 1 or 0 in dots:
            reason = "in a pattern, a list may have one ellipsis, after what it repeats"
            raise ReadError(reason, pattern.children[dots[-1]].span)
        for index, each in enumerate(pattern.children):
            if index not in dots:
                yield from self._variables(each, depth + (index + 1 in dots))

    def _match(self, pattern: Form, form: Form, matches: Matches, expander: Expander) -> bool:
        if pattern.kind == SYMBOL:
            if pattern.value in self.literals:
                literal = resolve(pattern.value, self.templates.scope, self.templates.environment)
                return form.kind == SYMBOL and expander.binding(form.value).is_same(literal)
            if pattern.value not in self.wildcards:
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
        patterns = self.templates.repetitions(wanted[0])
        tail_pattern, (items, tail) = wanted[1], given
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


def _operands(call: Form) -> Form:
    items, tail = split(call)
    return joined(call, items[1:], tail)


def _same_constant(left: object, right: object) -> bool:
    return left == right if type(left) is str else is_eqv(left, right)

"""Finding a list's operator, which may stand first or second, and the operands around it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.dialects.lispish.symbols import Core
from interpreter.errors import ReadError
from interpreter.language.evaluator import active_evaluator
from interpreter.language.lowering import Lowering, SpecialForm
from interpreter.syntax.tree import LIST, SYMBOL, Form, group


@dataclass(frozen=True)
class Operator(SpecialForm):
    """A special form whose rule takes the list as it was written, with the name first or second."""


@dataclass(frozen=True)
class Pronoun(SpecialForm):
    """A variable that each function binds. It is declared so that it has help and completion."""


@dataclass(frozen=True)
class Grammar:
    core: Core
    #: Operators that are functions too, and so can be passed around and redefined.
    #: A chain of an arithmetic one folds from the left; one of a comparison is a single call.
    arithmetic: Collection[str] = ()
    comparisons: Collection[str] = ()
    unary: Collection[str] = ()

    def operator(
        self, name: str, signature: str, description: str, example: str
    ) -> Callable[[Callable[[Operation], Node]], Operator]:
        """Declare a rule that is given its list as an `Operation`."""

        def declare(lower: Callable[[Operation], Node]) -> Operator:
            def rule(form: Form, lowering: Lowering) -> Node:
                return lower(self.operation(form, lowering) or Operation(form, 0, self, lowering))

            return Operator(name, signature, description, example, rule)

        return declare

    def is_operator(self, form: Form, lowering: Lowering) -> bool:
        if form.kind != SYMBOL:
            return False
        if special := lowering.dialect.special_forms.get(form.value):
            return not isinstance(special, Pronoun)
        return any(form.value in each for each in (self.arithmetic, self.comparisons, self.unary))

    def operation(self, form: Form, lowering: Lowering) -> Operation | None:
        """The second place outranks the first, so that `(+ = f)` is a definition."""
        if form.kind != LIST:
            return None
        for place in (0,) if form.head == self.core.quote else (1, 0):
            if place < len(form.children) and self.is_operator(form.children[place], lowering):
                return Operation(form, place, self, lowering)
        return None


@dataclass(frozen=True)
class Operation:
    """A list that has an operator."""

    form: Form
    place: int
    grammar: Grammar
    lowering: Lowering

    @property
    def operator(self) -> Form:
        return self.form.children[self.place]

    @property
    def name(self) -> str:
        return str(self.operator.value)

    @property
    def is_lambda(self) -> bool:
        return self.name == self.grammar.core.lambda_

    @property
    def operands(self) -> Sequence[Form]:
        """Every item but the operator."""
        items = self.form.children
        return items[: self.place] + items[self.place + 1 :]

    def chain(self) -> Sequence[Form]:
        """The operands of `(+ a b c)` or of `(a + b + c)`."""
        if not self.place:
            self.refuse_operators(self.operands)
            return self.operands
        items = self.form.children
        if stray := next((each for each in items[1::2] if not each.is_symbol(self.name)), None):
            self.refuse_operators([each for each in items[2:] if not each.is_symbol(self.name)])
            reason = f"expected another {self.name} before this"
            if items[0].kind == SYMBOL and self.name not in self.special_forms:
                reason += f" (to pass {self.name} to {items[0].value}, give it a name first)"
            raise self.malformed(reason, stray)
        if len(items) % 2 == 0:
            raise self.malformed(f"{self.name} needs an operand after it", items[-1])
        return items[::2]

    def right_side(self) -> Sequence[Form]:
        """What follows the first operand. `(a = b = 1)` groups as `(a = (b = 1))`."""
        rest = self.operands[1:]
        if self.place and len(rest) > 2 and rest[1].is_symbol(self.name):
            return [self.grouped(rest)]
        if len(rest) > 1:
            self.refuse_operators(rest)
        return rest

    def grouped(self, items: Sequence[Form]) -> Form:
        """Part of the list, as if it had brackets of its own."""
        return group(LIST, self.form.value, items)

    def refuse_operators(self, items: Sequence[Form]) -> None:
        for item in items:
            if self.grammar.is_operator(item, self.lowering):
                raise ReadError(
                    f"{self.name} and {item.value} are mixed in one list; "
                    "add parentheses to say which comes first",
                    item.span,
                )

    def malformed(self, reason: str | None = None, at: Form | None = None) -> ReadError:
        declared = active_evaluator().dialect.declarations.get(self.name)
        usage = f"expected {declared.signature}" if declared else None
        detail = "; ".join(part for part in (reason, usage) if part)
        return ReadError(f"malformed {self.name}: {detail}", (at or self.form).span)

    def bound_name(self, form: Form) -> str:
        """The name that this operator is to bind."""
        if form.kind != SYMBOL:
            shown = active_evaluator().printer.show(self.lowering.quoter.to_data(form), limit=60)
            raise self.malformed(f"{shown} is not a name", form)
        if form.value in self.special_forms:
            raise ReadError(f"{form.value} belongs to the language, and cannot be bound", form.span)
        return str(form.value)

    @property
    def special_forms(self) -> Mapping[str, SpecialForm]:
        return self.lowering.dialect.special_forms

    def lower(self) -> Node:
        special = self.special_forms.get(self.name)
        if isinstance(special, Operator):
            return special.rule(self.form, self.lowering)
        if special:  # an ordinary rule, which expects its name first
            items = [self.operator, *self.operands]
            return special.rule(self.form.rewritten(LIST, self.form.value, items), self.lowering)
        return self._call()

    def _call(self) -> Node:
        lowering, items = self.lowering, self.form.children
        postfix = self.place and len(items) == 2 and self.name in self.grammar.unary
        operands = self.operands if postfix else self.chain()
        if not (self.place and self.name in self.grammar.arithmetic):
            return nodes.Call(lowering.lower(self.operator), lowering.lower_all(operands))
        node, so_far = lowering.lower(operands[0]), operands[0]
        for operator, operand in zip(items[1::2], operands[1:], strict=True):
            last = operand is items[-1]
            so_far = self.form if last else self.grouped([so_far, operator, operand])
            node = nodes.Call(
                lowering.lower(operator), [node, lowering.lower(operand)], form=so_far
            )
        return node

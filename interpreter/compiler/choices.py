"""Choosing among a builtin's inline rules, and guessing the types that a function is given."""

from collections.abc import Sequence
from contextlib import suppress

from interpreter.compiler import ir
from interpreter.compiler.effects import evaluated
from interpreter.data.types import BOOLEAN, INTEGER, NUMBER, Types, overlap, within
from interpreter.errors import LispError
from interpreter.runtime.builtins import Builtin, Inline
from interpreter.runtime.inline import OPERANDS

_MAX_CHOICES = 3
_NIL = (type(None),)


def operation_for(call: ir.Call, operands: Sequence[ir.Node], known: Sequence[Types]) -> ir.Node:
    """What does a builtin's work on operands of these types."""
    assert call.builtin
    constants = [operand.value for operand in operands if isinstance(operand, ir.Const)]
    if call.builtin.inline and call.builtin.gives == BOOLEAN and len(constants) == len(operands):
        with suppress(LispError):  # such as the `true` that ends a `cond`
            return ir.Const(call.builtin.implementation(*constants))
    choices = _choose_rules(call, known)
    match choices:
        case [(rule, [])] if rule.code in ("True", "False") and all(map(ir.is_stable, operands)):
            return ir.Const(rule.code == "True")
        case [(rule, [])] if rule.code == "a" and len(operands) == len(constants):
            return operands[0]
    return ir.Operation(call.origin, call.builtin, operands, choices)


def _choose_rules(call: ir.Call, known: Sequence[Types]) -> list[ir.Choice]:
    """One rule that needs no check, if there is one; or else the first few that may apply."""
    assert call.builtin
    possible = [
        (
            rule,
            [(at, types) for at, types in enumerate(rule.operands) if not within(known[at], types)],
        )
        for rule in _possible_rules(call, known)
    ]
    if sure := [rule for rule, checks in possible if not checks]:
        made_to_measure = [rule for rule in sure if rule not in call.builtin.inline]
        return [((made_to_measure or sure)[0], ())]
    choices: list[ir.Choice] = []
    for rule, checks in possible:
        if not any(_covers(tried, checks) for _, tried in choices):
            choices.append((rule, checks))
    return choices[:_MAX_CHOICES]


def _covers(earlier: Sequence[tuple[int, Types]], later: Sequence[tuple[int, Types]]) -> bool:
    """Whether all that passes the later checks has passed the earlier ones."""
    return all(within(dict(later).get(index), types) for index, types in earlier)


def _possible_rules(call: ir.Call, known: Sequence[Types]) -> list[Inline]:
    assert call.builtin
    last = call.arguments[-1] if call.arguments else None
    literal = last.value if isinstance(last, ir.Const) and type(last.value) is int else None
    more = call.builtin.inline_for if len(known) <= len(OPERANDS) else None
    return [
        rule
        for rule in (*call.builtin.inline, *(more(known) if more else ()))
        if len(rule.operands) == len(known) and all(map(overlap, known, rule.operands))
        if rule.literal in (None, literal)
    ]


def guess_types(function: ir.Function) -> dict[ir.Variable, Types]:
    """The likely types of the variables that are set on entry, from how the body uses them."""
    inside = list(evaluated(function.body))
    calls = [node for node in inside if isinstance(node, ir.Call) and node.builtin]
    same = _first_values(inside)
    guesses: dict[ir.Variable, Types] = {}
    varied: set[ir.Variable] = set()
    for call in calls * 2:  # the second time, `(= i n)` passes what is known of `i` on to `n`
        known = [_evident_types(argument, guesses, same) for argument in call.arguments]
        for argument, types in _wishes(call, known):
            if not isinstance(argument, ir.Local):
                continue
            variable = same.get(argument.variable, argument.variable)
            if types and not overlap(guesses.setdefault(variable, types), types):
                varied.add(variable)
            elif types and within(types, guesses[variable]):
                guesses[variable] = types  # such as a number that is also an index
            if _asks_for_type(call) and (_NIL in known or (not types and len(known) == 1)):
                varied.add(variable)
    return {
        variable: types
        for variable, types in guesses.items()
        if variable not in varied and _is_set_on_entry(variable, function)
    }


def _first_values(inside: Sequence[ir.Node]) -> dict[ir.Variable, ir.Variable]:
    """The variables that begin as copies of others, such as an inlined function's parameters."""
    copies: list[tuple[ir.Variable | None, ir.Node]] = []
    for node in inside:
        if isinstance(node, ir.SetLocal) and not node.variable.mutable:
            copies.append((node.variable, node.value))
        elif isinstance(node, ir.Call) and node.expansion:
            copies += zip(node.expansion.parameters, node.arguments, strict=True)
    same = {copy: v.variable for copy, v in copies if copy and isinstance(v, ir.Local)}
    for _ in range(3):
        same = {copy: same.get(original, original) for copy, original in same.items()}
    return same


def _evident_types(
    node: ir.Node, guesses: dict[ir.Variable, Types], same: dict[ir.Variable, ir.Variable]
) -> Types:
    match node:
        case ir.Const(value):
            return (type(value),)
        case ir.Local(variable):
            return guesses.get(same.get(variable, variable))
        case ir.Call(builtin=Builtin(gives=gives)):
            return gives
    return None


def _wishes(call: ir.Call, known: Sequence[Types]) -> list[tuple[ir.Node, Types]]:
    """The likely type of each operand. Where a sum must be an integer, so must its terms."""
    wishes = list(zip(call.arguments, _wanted_types(call, known), strict=True))
    for operand, types in wishes:
        if types == INTEGER and isinstance(operand, ir.Call) and operand.builtin:
            infer, count = operand.builtin.infer, len(operand.arguments)
            if infer and infer([INTEGER] * count) == INTEGER != infer([NUMBER] * count):
                wishes += [(term, INTEGER) for term in operand.arguments]
    return wishes


def _wanted_types(call: ir.Call, known: Sequence[Types]) -> Sequence[Types]:
    assert call.builtin
    if call.builtin.takes:
        return [call.builtin.takes] * len(known)
    rules = _possible_rules(call, known)
    takes_anything = any(not any(rule.operands) for rule in rules)
    if not rules or takes_anything or (len(rules) > 1 and len(known) > 1 and not any(known)):
        return [None] * len(known)
    return rules[0].operands


def _asks_for_type(call: ir.Call) -> bool:
    """Whether the program calls a predicate, such as `list?` or a comparison with nil."""
    builtin = call.builtin if isinstance(call.callee, ir.Global) else None
    return bool(builtin and builtin.inline and builtin.gives == BOOLEAN)


def _is_set_on_entry(variable: ir.Variable, function: ir.Function) -> bool:
    from_outside = variable.captured and variable.owner is not function.origin
    return variable in function.parameters or (from_outside and not variable.mutable)

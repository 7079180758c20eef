"""The builtins that collection literals and quasiquotes are lowered to."""

from collections.abc import Callable, Sequence

from interpreter.data import types
from interpreter.data.maps import Map, in_pairs
from interpreter.data.sequences import EMPTY, List, Vector, make_list, make_vector
from interpreter.data.types import Types
from interpreter.runtime.builtins import Builtin, Inline, primitive
from interpreter.runtime.inline import OPERANDS

#: So many operands have rules of their own, which also serve a builtin that is passed as a value.
_FEW = 4


def new_cell(first: str, rest: str) -> str:
    """Inline code for `cons`."""
    size = "1" if rest == "EMPTY" else f"{rest}.size + 1"
    return f"cell = List(); cell.first = {first}; cell.rest = {rest}; cell.size = {size}; cell"


def _cells(operands: str) -> Inline:
    """Makes a short list cell by cell, from its end."""
    code, rest = "", "EMPTY"
    for size, operand in enumerate(reversed(operands), 1):
        cell = f"cell{size}"
        code += f"{cell} = List(); {cell}.first = {operand}; {cell}.rest = {rest}; "
        code += f"{cell}.size = {size}; "
        rest = cell
    return Inline(code + rest, [types.ANY] * len(operands))


def _slots(operands: str) -> Inline:
    items, size = ", ".join(operands), len(operands)
    code = f"vector = Vector(); vector.items = ({items},); vector.size = {size}; vector"
    return Inline(code, [types.ANY] * size)


def _vector_of(*items: object) -> Vector:
    return make_vector(items)


def _list_of(*items: object) -> List:
    return make_list(items) if items else EMPTY


def _of_any_items(
    name: str, implementation: Callable[..., object], rule: Callable[[str], Inline], gives: Types
) -> Builtin:
    return primitive(
        name,
        implementation,
        inline=[rule(OPERANDS[:count]) for count in range(1, _FEW + 1)],
        inline_for=lambda known: [rule(OPERANDS[: len(known)])] if len(known) > _FEW else [],
        gives=gives,
    )


def _entries(known: Sequence[Types]) -> list[Inline]:
    if len(known) % 2:
        return []
    entries = ", ".join(f"{key}: {value}" for key, value in in_pairs(OPERANDS[: len(known)]))
    code = f"new = Map(); new.entries = {{{entries}}}; new"
    return [Inline(code, [types.PLAIN_KEY, types.ANY] * (len(known) // 2))]


LIST_OF = _of_any_items("list", _list_of, _cells, types.LIST)
VECTOR_OF = _of_any_items("vector", _vector_of, _slots, types.VECTOR)
MAP_OF = primitive(
    "hash-map", lambda *items: Map.of(in_pairs(items)), inline_for=_entries, gives=types.MAP
)

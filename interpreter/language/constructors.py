"""The builtins that collection literals and quasiquotes are lowered to."""

from interpreter.data import types
from interpreter.data.maps import Map, in_pairs
from interpreter.data.sequences import EMPTY, List, Vector, make_list, make_vector
from interpreter.runtime.builtins import Inline, primitive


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


LIST_OF = primitive(
    "list", _list_of, inline=[_cells("abcd"[:n]) for n in range(1, 5)], gives=types.LIST
)
VECTOR_OF = primitive(
    "vector", _vector_of, inline=[_slots("abcd"[:n]) for n in range(1, 5)], gives=types.VECTOR
)
MAP_OF = primitive("hash-map", lambda *items: Map.of(in_pairs(items)), gives=types.MAP)

"""The builtins that collection literals and quasiquotes are lowered to."""

from interpreter.runtime import types
from interpreter.runtime.builtins import Inline, primitive
from interpreter.runtime.maps import Map, in_pairs
from interpreter.runtime.sequences import EMPTY, List, make_list, make_vector


def _cells(operands: str) -> Inline:
    """Makes a short list cell by cell, from its end."""
    code, rest = "", "EMPTY"
    for size, operand in enumerate(reversed(operands), 1):
        cell = f"cell{size}"
        code += f"{cell} = List(); {cell}.first = {operand}; {cell}.rest = {rest}; "
        code += f"{cell}.size = {size}; "
        rest = cell
    return Inline(code + rest, [types.ANY] * len(operands))


def _list_of(*items: object) -> List:
    return make_list(items) if items else EMPTY


LIST_OF = primitive(
    "list", _list_of, inline=[_cells("abcd"[:n]) for n in range(1, 5)], gives=(List,)
)
VECTOR_OF = primitive("vector", lambda *items: make_vector(items), gives=types.VECTOR)
MAP_OF = primitive("hash-map", lambda *items: Map.of(in_pairs(items)), gives=types.MAP)

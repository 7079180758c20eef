"""Small things that SICP takes for granted."""

from typing import Any

from interpreter.data.pairs import NIL, make_pairs
from interpreter.data.types import ANY, BOOLEAN
from interpreter.dialects.scheme.library.data.keys import HashTable, Tokenizer, equal_token
from interpreter.dialects.scheme.library.data.pairs import as_pair
from interpreter.limits import checked
from interpreter.runtime.builtins import Inline, Library
from interpreter.runtime.context import active

BUILTINS = Library()
VALUES = {"true": True, "false": False, "nil": NIL, "the-empty-stream": NIL, "stream-nil": NIL}


@BUILTINS.add(
    "(identity value)", "The value itself.", "(identity 'a) → a", inline=[Inline("a", [ANY])]
)
def identity(value: object) -> object:
    return value


@BUILTINS.add("(void value ...)", "Does nothing, and has no result.", "(void)")
def void(*_: object) -> None:
    pass


@BUILTINS.add(
    "(test-and-set! cell)",
    "Whether the car of the cell is true. If not, it becomes #t. No process can come in between.",
    "(define cell (list #f)) (list (test-and-set! cell) (test-and-set! cell)) → (#f #t)",
    gives=BOOLEAN,
)
def test_and_set(cell: object) -> bool:
    pair = as_pair("test-and-set!", cell)
    if pair.car is not False:
        return True
    pair.car = True
    return False


def table_named(name: str, token: Tokenizer = equal_token) -> HashTable:
    """Each interpreter has its own, which lasts as long as it does."""
    attributes: dict[str, Any] = vars(active())
    if name not in attributes:
        attributes[name] = HashTable(token)
    table: HashTable = attributes[name]
    return table


def _two_keyed(suffix: str, keys: str, sample: str, table_name: str) -> None:
    @BUILTINS.add(
        f"(put{suffix} {keys} value)",
        f"Files the value under the two keys, for `get{suffix}`.",
        f"(put{suffix} {sample} 1) (get{suffix} {sample}) → 1",
    )
    def put(first: object, second: object, value: object) -> None:
        table = table_named(table_name)
        table.entries[equal_token(first), equal_token(second)] = make_pairs([first, second]), value
        checked(table)

    @BUILTINS.add(
        f"(get{suffix} {keys})",
        f"What `put{suffix}` filed under keys that are `equal?` to these, or #f.",
        f"(get{suffix} {sample}) → #f",
    )
    def get(first: object, second: object) -> object:
        entry = table_named(table_name).entries.get((equal_token(first), equal_token(second)))
        return entry[1] if entry else False


_two_keyed("", "operation type", "'area '(circle)", "operations")
_two_keyed("-coercion", "from to", "'integer 'rational", "coercions")

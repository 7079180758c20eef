"""Hash tables under MIT Scheme's names and SRFI 69's."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from interpreter.data.pairs import make_pair, make_pairs
from interpreter.data.types import ANY, BOOLEAN, INTEGER
from interpreter.data.values import Symbol
from interpreter.dialects.scheme.checks import list_items
from interpreter.dialects.scheme.library.data.keys import (
    HashTable,
    Tokenizer,
    equal_token,
    eqv_token,
    string_token,
)
from interpreter.dialects.scheme.library.data.mapping import count_true
from interpreter.dialects.scheme.library.data.searching import as_entry
from interpreter.dialects.scheme.library.data.walking import collect, discard, name_of_builtin
from interpreter.errors import LispError
from interpreter.limits import charge, checked
from interpreter.runtime.builtins import Implementation, Inline, Library
from interpreter.runtime.calls import tail_call
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.context import brief
from interpreter.runtime.continuations import call_then

BUILTINS = Library()

_TOKENS: dict[str | None, Tokenizer] = {
    "equal?": equal_token,
    "eqv?": eqv_token,
    "eq?": eqv_token,
    "=": eqv_token,
    "char=?": eqv_token,
    "string=?": string_token,
}
_SAMPLE = "(define t (alist->hash-table '((a . 1))))"
#: These keys are their own tokens, but a table of strings must refuse the first two. Limits
#: drop a rule that takes strings, so under them `put` still checks the table's size.
_PLAIN_KEY = (Symbol, int, str)


def _with_plain_key(code: str, otherwise: str, count: int) -> list[Inline]:
    call = f"{otherwise}({', '.join('abc'[:count])})"
    checked_code = f"if a.token is string_token: result = {call}\nelse: {code}\nresult"
    return [Inline(checked_code, [(HashTable,), _PLAIN_KEY, ANY][:count])]


def _add(
    signature: str, description: str, example: str, *aliases: str, **knowledge: Any
) -> Callable[[Implementation], Implementation]:
    """The signature and the example leave the name out, so that they serve each alias too."""

    def declare(implementation: Implementation) -> Implementation:
        for name in aliases:
            code = f"{_SAMPLE} {example.format(name)}"
            BUILTINS.add(f"({name} {signature})", description, code, **knowledge)(implementation)
        return implementation

    return declare


def _as_table(who: str, value: object) -> HashTable:
    if type(value) is not HashTable:
        raise wrong_type(who, "a hash table", value)
    return value


def _entries(who: str, table: object) -> list[tuple[Any, Any]]:
    entries = _as_table(who, table).entries
    charge(len(entries))
    return list(entries.values())


def _token_for(who: str, same: object) -> Tokenizer:
    if same is None or type(same) is int:  # a size, which is of no use here
        return equal_token
    if token := _TOKENS.get(name_of_builtin(same)):
        return token
    raise wrong_type(who, "one of equal?, eqv?, eq? and string=?", same)


@BUILTINS.add(
    "(make-hash-table same? hash?)",
    "An empty hash table. `same?` is `equal?`, unless it is `eqv?`, `eq?` or `string=?`.",
    "(hash-table-size (make-hash-table)) → 0",
)
def make_table(same: object = None, *_: object) -> HashTable:
    return HashTable(_token_for("make-hash-table", same))


def _maker(kind: str, test: str) -> None:
    @BUILTINS.add(
        f"(make-{kind}-hash-table size?)",
        f"An empty hash table, whose keys are compared by `{test}`.",
        f"(hash-table-size (make-{kind}-hash-table)) → 0",
    )
    def make(size: object = None) -> HashTable:
        return HashTable(_TOKENS[test])


_maker("equal", "equal?")
_maker("string", "string=?")
for _kind in ("eqv", "eq", "strong-eqv", "key-weak-eqv"):
    _maker(_kind, "eqv?")


@BUILTINS.add(
    "(alist->hash-table list same?)",
    "A hash table of the pairs' cars and cdrs. The first pair with a key counts.",
    "(hash-table->alist (alist->hash-table '((a . 1) (a . 2)))) → ((a . 1))",
)
def from_pairs(pairs: object, same: object = None, *_: object) -> HashTable:
    table = HashTable(_token_for("alist->hash-table", same))
    for item in list_items("alist->hash-table", pairs):
        pair = as_entry("alist->hash-table", item)
        table.entries.setdefault(table.token(pair.car), (pair.car, pair.cdr))
    return table


@_add("value", "Whether it is a hash table.", "({} t) → #t", "hash-table?", gives=BOOLEAN)
def is_table(value: object) -> bool:
    return type(value) is HashTable


@_add(
    "table key value",
    "Gives the key this value.",
    "({} t 'b 2) (hash-table-ref t 'b) → 2",
    *("hash-table-set!", "hash-table/put!"),
    inline=_with_plain_key("a.entries[b] = b, c; result = None", "put", 3),
)
def put(table: Any, key: object, value: object) -> None:
    _as_table("hash-table-set!", table).entries[table.token(key)] = key, value
    checked(table)


@_add(
    "table key default",
    "The key's value, or the default.",
    "({} t 'b 0) → 0",
    *("hash-table-ref/default", "hash-table/get"),
    inline=_with_plain_key(
        "entry = a.entries.get(b); result = entry[1] if entry else c", "get_or", 3
    ),
)
def get_or(table: Any, key: object, default: object) -> object:
    entry = _as_table("hash-table-ref/default", table).entries.get(table.token(key))
    return entry[1] if entry else default


def _missing(who: str, key: object) -> LispError:
    return LispError(f"{who}: the table has no key {brief(key)}")


@_add(
    "table key fail? succeed?",
    "The key's value, or what `succeed` makes of it. If it has none, `fail` is called.",
    "({} t 'b (lambda () 'none)) → none",
    "hash-table-ref",
)
def get(_hops: int, table: Any, key: object, fail: object = False, succeed: object = False) -> Any:
    if entry := _as_table("hash-table-ref", table).entries.get(table.token(key)):
        return entry[1] if succeed is False else tail_call(_hops, succeed, entry[1:])
    if fail is False:
        raise _missing("hash-table-ref", key)
    return tail_call(_hops, fail, ())


@_add(
    "table key procedure default",
    "Replaces the key's value, or else the default, with the procedure's result for it.",
    "({} t 'a - 0) (hash-table-ref t 'a) → -1",
    "hash-table-update!/default",
)
def update_or(_hops: int, table: Any, key: object, procedure: object, default: object) -> object:
    entry = _as_table("hash-table-update!/default", table).entries.get(table.token(key))
    return _change(table, key, procedure, entry[1] if entry else default)


def _change(table: HashTable, key: object, procedure: object, old: object) -> object:
    return call_then(procedure, (old,), partial(put, table, key))


@_add(
    "table key procedure fail?",
    "Replaces the key's value, or else what `fail` gives, with the procedure's result for it.",
    "({} t 'b - (lambda () 5)) (hash-table-ref t 'b) → -5",
    "hash-table-update!",
)
def update(_hops: int, table: Any, key: object, procedure: object, fail: object = False) -> object:
    if entry := _as_table("hash-table-update!", table).entries.get(table.token(key)):
        return _change(table, key, procedure, entry[1])
    if fail is False:
        raise _missing("hash-table-update!", key)
    return call_then(fail, (), partial(_change, table, key, procedure))


@_add(
    "table key",
    "Whether the key has a value.",
    "({} t 'a) → #t",
    *("hash-table-contains?", "hash-table-exists?"),
    inline=_with_plain_key("result = b in a.entries", "contains", 2),
    gives=BOOLEAN,
)
def contains(table: Any, key: object) -> bool:
    entries = _as_table("hash-table-contains?", table).entries
    return table.token(key) in entries


@_add(
    "table key",
    "Removes the key, if it is there.",
    "({} t 'a) (hash-table-size t) → 0",
    *("hash-table-delete!", "hash-table/remove!"),
)
def delete(table: Any, key: object) -> None:
    _as_table("hash-table-delete!", table).entries.pop(table.token(key), None)


@_add(
    "table",
    "How many keys it has.",
    "({} t) → 1",
    *("hash-table-size", "hash-table/count"),
    gives=INTEGER,
)
def size(table: object) -> int:
    return len(_as_table("hash-table-size", table))


@_add("table", "Whether it has no keys.", "({} t) → #f", "hash-table-empty?", gives=BOOLEAN)
def is_empty(table: object) -> bool:
    return not _as_table("hash-table-empty?", table)


@_add(
    "table",
    "Removes every key.",
    "({} t) (hash-table-size t) → 0",
    *("hash-table-clear!", "hash-table/clear!"),
)
def clear(table: object) -> None:
    _as_table("hash-table-clear!", table).entries.clear()


@_add("table", "A new table of the same entries.", "(eq? t ({} t)) → #f", "hash-table-copy")
def copy(table: Any, is_mutable: object = True) -> HashTable:
    entries = _entries("hash-table-copy", table)
    return HashTable(table.token, entries)


def _lister(what: str, result: str, item: Callable[[Any, Any], object], *names: str) -> None:
    @_add("table", f"A list of its {what}, oldest first.", f"({{}} t) → {result}", *names)
    def listed(table: object) -> object:
        return make_pairs([item(*entry) for entry in _entries(names[0], table)])


_lister("keys", "(a)", lambda key, _: key, "hash-table-keys", "hash-table/key-list")
_lister("values", "(1)", lambda _, value: value, "hash-table-values", "hash-table/datum-list")
_lister("entries as pairs", "((a . 1))", make_pair, "hash-table->alist")


def _across(who: str, table: object, procedure: object, finish: Callable[[Any], object]) -> object:
    """Libraries differ on which of the two comes first."""
    if type(procedure) is HashTable:
        table, procedure = procedure, table
    columns: Sequence[Sequence[object]] = list(zip(*_entries(who, table), strict=True))
    return collect(who, procedure, columns or [(), ()], finish)


@_add(
    "table procedure",
    "Calls the procedure with each key and its value.",
    "({} t (lambda (key value) (display key)))",
    *("hash-table-walk", "hash-table-for-each"),
)
def walk(_hops: int, table: object, procedure: object) -> object:
    return _across("hash-table-walk", table, procedure, discard)


@_add(
    "table test?",
    "How many keys it has, or for how many keys and values the test holds.",
    "({} t) → 1",
    "hash-table-count",
)
def count(_hops: int, table: object, test: object = None) -> object:
    if test is None:
        return len(_as_table("hash-table-count", table))
    return _across("hash-table-count", table, test, count_true)

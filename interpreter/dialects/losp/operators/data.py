"""Lists and objects."""

from collections.abc import Iterable
from types import FunctionType

from interpreter.data.equality import equal
from interpreter.data.maps import Map
from interpreter.data.sequences import Sequential
from interpreter.data.types import BOOLEAN, INTEGER, STRING, VECTOR
from interpreter.dialects.losp.emission import first_of
from interpreter.dialects.losp.operators.logic import holds
from interpreter.dialects.losp.values import MISSING, ONE_VALUE, Object, ScriptObject, key_with
from interpreter.errors import LispError, TooDeep
from interpreter.host.waiting import call_out
from interpreter.language.evaluator import active_evaluator
from interpreter.limits import charge, paced
from interpreter.runtime.builtins import Inline, Library
from interpreter.runtime.calls import caller_for
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.context import brief

BUILTINS = Library()


def _as_list(who: str, value: object) -> Sequential:
    if isinstance(value, Sequential):
        return value
    raise wrong_type(who, "a list", value)


@BUILTINS.add(
    "(COUNT collection)",
    "How many items a list has, keys an object, or characters a string.",
    "(COUNT [1 2 3]) → 3",
    inline=[Inline("a.size", [VECTOR]), Inline("len(a)", [(str, Object)])],
    gives=INTEGER,
)
def count(collection: object) -> int:
    if isinstance(collection, ScriptObject):
        return int(call_out(len, [collection]))
    if isinstance(collection, Sequential | Map | str):
        return len(collection)
    raise wrong_type("COUNT", "a list, an object or a string", collection)


@BUILTINS.add(
    "(IN list item)", "Whether the item is in the list.", "(IN [0 1] 1) → true", gives=BOOLEAN
)
def is_in(items: object, item: object) -> bool:
    sequence = _as_list("IN", items)
    charge(len(sequence))
    return any(equal(each, item) for each in paced(sequence))


@BUILTINS.add(
    "(ANY-IN list lambda)",
    "Whether, for some item, the lambda's first value is `true` or a list of such. It stops at "
    "the first. An item whose call fails does not count.",
    "(ANY-IN [1 2] #(> 1)) → true",
    gives=BOOLEAN,
)
def any_in(_hops: int, items: object, function: object) -> bool:
    sequence = _as_list("ANY-IN", items)
    if type(function) is not FunctionType:
        raise wrong_type("ANY-IN", "a lambda", function)
    test = caller_for(function, 1)
    for item in sequence:
        try:
            emission = test(0, item)
        except (RecursionError, MemoryError, TooDeep):
            raise  # no fault of this item's, and each level of a runaway would try the next
        except Exception as error:
            if isinstance(error, LispError) and not error.catchable:
                raise
            continue
        if emission is True or holds(first_of(emission)):
            return True
    return False


@BUILTINS.add(
    "(. object keys...)",
    "The value that the keys lead to, one after another. A missing key is an error.",
    '(. {{ { a { b 1 } } }} "a" "b") → 1',
    inline=[
        Inline("try: x = a.entries[b]\nexcept KeyError: x = follow(a, b)\nx", [(Object,), STRING])
    ],
    gives=ONE_VALUE,
)
def follow(value: object, *keys: object) -> object:
    for key in keys:
        if isinstance(value, Map):
            found = value.get(key, MISSING)
        elif isinstance(value, ScriptObject):
            found = _read(value, key) if type(key) is str else MISSING
        else:
            raise wrong_type(".", f"an object with the key {brief(key)}", value)
        if found is MISSING:
            raise LispError(f".: there is no key {brief(key)} in {brief(value)}")
        value = found
    return value


def _read(source: ScriptObject, key: str) -> object:
    if not call_out(source.__contains__, [key]):
        return MISSING
    value = active_evaluator().dialect.bridge.to_lisp(call_out(source.__getitem__, [key]))
    return key_with(key, value).value


@BUILTINS.add(
    "(MERGE objects...)",
    "A new object with all their tags and keys. Later keys win.",
    "(MERGE {{ {a 1} {b 2} }} {{ {b 3} }}) → {{ { a 1 } { b 3 } }}",
    gives=(Object,),
)
def merge(*objects: object) -> Object:
    pairs: list[tuple[object, object]] = []
    tags: list[str] = []
    for each in objects:
        pairs += _entries(each)
        tags += getattr(each, "tags", ())
    return Object.tagged(tags, paced(pairs))


def _entries(value: object) -> Iterable[tuple[object, object]]:
    if isinstance(value, Map):
        charge(len(value))
        return value.items()
    if isinstance(value, ScriptObject):
        return [(key, follow(value, key)) for key in call_out(list, [value])]
    raise wrong_type("MERGE", "an object", value)

"""Truth. Losp has a strict kind, in which only `true` counts, and a loose one, marked by `~`."""

from collections.abc import Callable

from interpreter.data.sequences import Sequential
from interpreter.data.trees import fold
from interpreter.data.types import ANY, BOOLEAN
from interpreter.dialects.losp.operators.keys import NO_KEYS, Keys, flag
from interpreter.runtime.builtins import Inline, Library, primitive

BUILTINS = Library()

#: The test of `IF` and `FOR`.
EXACTLY_TRUE = primitive(
    "is-true",
    lambda value: value is True,
    inline=[Inline("a", [BOOLEAN]), Inline("a is True", [ANY])],
    gives=BOOLEAN,
)


def _throughout(value: object, test: Callable[[object], bool]) -> bool:
    """The test of a value, or of every item of a list, however deep."""
    return fold(value, _items, test, lambda _, results: all(results))


def _items(value: object) -> Sequential | None:
    return value if isinstance(value, Sequential) else None


def _is_true(value: object) -> bool:
    return value is True


def holds(value: object) -> bool:
    """Whether `ALL` would count the value."""
    return _throughout(value, _is_true)


def _is_not_empty(value: object) -> bool:
    return value is not None and (type(value) not in (bool, int, float, str) or bool(value))


def _is_truthy(value: object) -> bool:
    return _throughout(value, _is_not_empty)


def _counts(who: str, value: object, keys: Keys) -> bool:
    return _throughout(value, _is_not_empty if flag(who, keys, "~") else _is_true)


def _joined_by(word: str) -> list[Inline]:
    """A rule's operands are all evaluated first, so nothing is cut short."""
    return [Inline(f" {word} ".join("abcd"[:count]), [BOOLEAN] * count) for count in (1, 2, 3, 4)]


_NEGATION = [Inline("not a", [BOOLEAN])]


def _conjunction(name: str, description: str, example: str) -> None:
    @BUILTINS.add(
        f"({name} {{~}}? values...)", description, example, inline=_joined_by("and"), gives=BOOLEAN
    )
    def every(*values: object, keys: Keys = NO_KEYS) -> bool:
        return all(_counts(name, value, keys) for value in values)


_conjunction(
    "ALL",
    "Whether every value is `true` or a list of such. With `{~}`, whether every one is truthy.",
    "(ALL true [true true]) → true",
)
_conjunction("?", "Another name for `ALL`, usual around a condition.", "(? {~} 1) → true")


@BUILTINS.add(
    "(ANY {~}? values...)",
    "Whether some value is `true` or a list of such. With `{~}`, whether some value is truthy.",
    "(ANY {~} 0 1) → true",
    inline=_joined_by("or"),
    gives=BOOLEAN,
)
def some(*values: object, keys: Keys = NO_KEYS) -> bool:
    return any(_counts("ANY", value, keys) for value in values)


@BUILTINS.add(
    "(! {~}? value)", "The opposite of `?`.", "(! 1) → true", inline=_NEGATION, gives=BOOLEAN
)
def negate(value: object, *, keys: Keys = NO_KEYS) -> bool:
    return not _counts("!", value, keys)


@BUILTINS.add(
    "(~! value)",
    'Whether the value is not truthy: it is `false`, `null`, zero, `""` or a list with such in it.',
    "(~! 0) → true",
    inline=_NEGATION,
    gives=BOOLEAN,
)
def negate_loosely(value: object) -> bool:
    return not _is_truthy(value)


def _of_every(
    name: str, test: Callable[[object], bool], wanted: bool, quality: str, sample: str
) -> None:
    @BUILTINS.add(
        f"({name} values...)",
        f"Whether every value is {quality}.",
        f"({name} {sample}) → true",
        inline=_joined_by("and") if wanted else _NEGATION,
        gives=BOOLEAN,
    )
    def every(*values: object) -> bool:
        return all(test(value) is wanted for value in values)


_of_every("1", _is_true, True, "`true`", "true true")
_of_every("0", _is_true, False, "something other than `true`", "false 1")
_of_every("~1", _is_truthy, True, "truthy", '1 "a"')
_of_every("~0", _is_truthy, False, "not truthy", '0 "" null')

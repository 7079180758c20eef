"""Matching Lisp's arguments to Python's parameters, and the other way round."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from inspect import Parameter, Signature, signature
from types import FunctionType

from interpreter.data.values import Keyword
from interpreter.errors import WrongType
from interpreter.runtime.functions import ANONYMOUS, definition_of, name_of
from interpreter.runtime.parameters import Arity

_POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)


@dataclass(frozen=True)
class Keywords:
    """Keyword arguments for a Python function, which may stand anywhere among the others."""

    arguments: Mapping[str, object]


def gather_keywords(
    arguments: Sequence[object], keywords: Mapping[str, object]
) -> tuple[list[object], dict[str, object]]:
    positional, named = [], dict(keywords)
    for argument in arguments:
        if type(argument) is Keywords:
            named |= argument.arguments
        else:
            positional.append(argument)
    return positional, named


def python_spelling(name: str) -> str:
    return name.replace("-", "_")


def in_order(
    function: FunctionType, arguments: Sequence[object], keywords: Mapping[str, object]
) -> list[object]:
    """Python's arguments for a Lisp function, with each keyword's value in its place."""
    who, node = name_of(function) or ANONYMOUS, definition_of(function)
    names = [python_spelling(name) for name in node.parameters.names] if node else []
    by_name = {python_spelling(name): value for name, value in keywords.items()}
    for name in by_name:
        if name not in names:
            raise WrongType(f"{who} has no parameter named {name}")
        if name in names[: len(arguments)]:
            raise WrongType(f"{who} was given two values for {name}")
    wanted = names[len(arguments) : len(arguments) + len(by_name)]
    for name in wanted:
        if name not in by_name:
            raise WrongType(f"too few arguments: {who} was given no value for {name}")
    return [*arguments, *(by_name[name] for name in wanted)]


def split_keywords(
    host: Callable[..., object], arguments: Sequence[object]
) -> tuple[Sequence[object], dict[str, object]]:
    """Final pairs such as `:scale 2` are keyword arguments, as far as the function takes them."""
    pairs: list[tuple[str, object]] = []
    for index in range(len(arguments) - 2, -1, -2):
        key = arguments[index]
        if type(key) is not Keyword or key.name.startswith(("_", "-")):
            break
        pairs.append((python_spelling(key.name), arguments[index + 1]))
    if pairs and (parameters := _signature(host)):
        count = _count_named(parameters, [name for name, _ in pairs])
        for taken in range(count, 0, -1):
            positional, named = arguments[: -2 * taken], dict(reversed(pairs[:taken]))
            if _mismatch(parameters, positional, named) is None:
                return positional, named
            if count - taken > len(parameters.parameters):
                break  # more positional arguments will not fit any better
    return arguments, {}


def _count_named(parameters: Signature, names: list[str]) -> int:
    """How many of the names, from the first on, the function has a place for."""
    known = parameters.parameters
    if any(each.kind is Parameter.VAR_KEYWORD for each in known.values()):
        return len(names)
    return next((index for index, name in enumerate(names) if name not in known), len(names))


def argument_error(
    host: Callable[..., object],
    who: str,
    arguments: Sequence[object],
    keywords: Mapping[str, object],
) -> WrongType | None:
    """Why a Python function does not take these arguments, if it does not."""
    arguments, keywords = gather_keywords(arguments, keywords)
    parameters = _signature(host)
    if parameters is None or (reason := _mismatch(parameters, arguments, keywords)) is None:
        return None
    declared = parameters.parameters.values()
    positional = [each for each in declared if each.kind in _POSITIONAL]
    unbounded = any(each.kind is Parameter.VAR_POSITIONAL for each in declared)
    least = sum(each.default is Parameter.empty for each in positional)
    arity = Arity(least, None if unbounded else len(positional))
    if not arity.allows(len(arguments)):
        return arity.error(who, len(arguments))
    for each in declared:
        if each.kind is Parameter.KEYWORD_ONLY and each.default is Parameter.empty:
            return WrongType(f"too few arguments: {who} needs a value for :{each.name}")
    return WrongType(f"{who}: {reason}")


def _signature(host: Callable[..., object]) -> Signature | None:
    try:
        return signature(host)
    except (TypeError, ValueError):  # some functions written in C have none
        return None


def _mismatch(
    parameters: Signature, arguments: Sequence[object], keywords: Mapping[str, object]
) -> str | None:
    try:
        parameters.bind(*arguments, **keywords)
    except TypeError as error:
        return str(error)
    return None

"""Warnings of code that runs, but does not mean here what it means in another Lisp."""

from collections.abc import Iterable, Sequence

from interpreter.language.mistakes import warn
from interpreter.library.advice.shapes import is_operator
from interpreter.syntax.tree import SYMBOL, Form

_PARAMETER_MARKS = (".", "&rest", "&body", "&optional", "&key")


def warn_of_dotted_pairs(quoted: Form) -> None:
    for form in quoted.walk() if quoted.source else ():
        if len(items := form.children) > 2 and items[-2].is_symbol("."):
            warn(
                f"there are no dotted pairs: the . is a symbol, so this has {len(items)} items",
                items[-2].span,
            )


def warn_of_parameter_marks(parameters: Iterable[Form]) -> None:
    """For a dialect in which `&` is the only mark among parameters."""
    for each in parameters:
        if each.kind == SYMBOL and each.value in _PARAMETER_MARKS:
            warn(
                f"{each.value} is an ordinary parameter here; "
                "a name after & takes the remaining arguments",
                each.span,
            )


def warn_of_idle_operators(body: Sequence[Form]) -> None:
    """`x + y` and `+ x y` are three forms, so they give `y`."""
    if idle := next(filter(is_operator, body[:-1]), None):
        warn(
            f"this {idle.value} is not called, so it does nothing; "
            f"a call has brackets, and its operator first: ({idle.value} a b)",
            idle.span,
        )

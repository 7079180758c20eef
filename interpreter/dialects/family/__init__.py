"""What mal and its descendant zLisp have in common, which is all but a few names and rules."""

import math
from collections.abc import Iterable

from interpreter.core.nodes import Node
from interpreter.data.sequences import EMPTY
from interpreter.dialects.family.forms import Spelling, special_forms
from interpreter.dialects.family.habits import habits_for
from interpreter.dialects.family.hints import hints_for, review, warn_of_lookalikes
from interpreter.dialects.family.macros import library_macros
from interpreter.dialects.family.shortcuts import lower_with_shortcut
from interpreter.dialects.family.syntax import PRINTER, SYNTAX
from interpreter.language.dialect import Dialect
from interpreter.language.lowering import Lowering
from interpreter.library import (
    building,
    code,
    functions,
    io,
    maps,
    maths,
    numbers,
    predicates,
    sequences,
    sorting,
    state,
    strings,
)
from interpreter.runtime.builtins import Builtin
from interpreter.syntax.tree import Form

_TOPICS = (
    numbers,
    maths,
    predicates,
    sequences,
    building,
    functions,
    sorting,
    maps,
    strings,
    state,
    code,
    io,
)


def family_member(
    name: str, title: str, extensions: Iterable[str], spelling: Spelling, own: Iterable[Builtin]
) -> Dialect:
    """`own` builtins replace the library's of the same name."""
    library = [builtin for topic in _TOPICS for builtin in topic.BUILTINS]
    aliases = [
        predicates.BUILTINS["list?"].redeclared("(isList value)", "(isList '(1)) → true"),
        sequences.BUILTINS["empty?"].redeclared("(isEmpty items)", "(isEmpty '()) → true"),
    ]

    def lower(form: Form, lowering: Lowering) -> Node | None:
        warn_of_lookalikes(form, spelling)
        return lower_with_shortcut(form, lowering)

    return Dialect(
        name=name,
        title=title,
        extensions=tuple(extensions),
        syntax=SYNTAX,
        printer=PRINTER,
        lower=lower,
        habits=habits_for(spelling),
        review=review,
        hints=hints_for(spelling),
        forms=special_forms(spelling),
        macros=library_macros(spelling),
        builtins={builtin.name: builtin for builtin in (*library, *aliases, *own)}.values(),
        values={"*ARGV*": EMPTY, "*host-language*": "python", "PI": math.pi},
    )

"""What mal and its descendant zLisp have in common, which is all but a few names and rules."""

import math
from collections.abc import Iterable

from interpreter.data.sequences import EMPTY
from interpreter.dialects.family.forms import Spelling, special_forms
from interpreter.dialects.family.macros import library_macros
from interpreter.dialects.family.shortcuts import lower_with_shortcut
from interpreter.dialects.family.syntax import PRINTER, SYNTAX
from interpreter.language.dialect import Dialect
from interpreter.library import (
    code,
    functions,
    io,
    maps,
    maths,
    numbers,
    predicates,
    sequences,
    state,
    strings,
)
from interpreter.runtime.builtins import Builtin

_TOPICS = (numbers, maths, predicates, sequences, functions, maps, strings, state, code, io)


def family_member(
    name: str, title: str, extensions: Iterable[str], spelling: Spelling, own: Iterable[Builtin]
) -> Dialect:
    """`own` builtins replace the library's of the same name."""
    library = [builtin for topic in _TOPICS for builtin in topic.BUILTINS]
    aliases = [
        predicates.BUILTINS["list?"].redeclared("(isList value)", "(isList '(1)) → true"),
        sequences.BUILTINS["empty?"].redeclared("(isEmpty items)", "(isEmpty '()) → true"),
    ]
    return Dialect(
        name=name,
        title=title,
        extensions=tuple(extensions),
        syntax=SYNTAX,
        printer=PRINTER,
        lower=lower_with_shortcut,
        forms=special_forms(spelling),
        macros=library_macros(spelling),
        builtins={builtin.name: builtin for builtin in (*library, *aliases, *own)}.values(),
        values={"*ARGV*": EMPTY, "*host-language*": "python", "PI": math.pi},
    )

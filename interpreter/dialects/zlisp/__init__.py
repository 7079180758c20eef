"""zLisp, by Samuel Asvanyi: mal with Clojure's spellings."""

from interpreter.data.sequences import EMPTY
from interpreter.dialects.family import family_member
from interpreter.dialects.family.forms import Spelling
from interpreter.library import code, functions, io
from interpreter.runtime.builtins import Library

_OWN = Library()


@_OWN.add(
    "(eval form)",
    "The form's value, in the global scope. A string is read first.",
    '(eval "(+ 1 2)") → 3',
)
def evaluate(_hops: int, form: object) -> object:
    return code.evaluate_text(form) if type(form) is str else code.evaluate(_hops, form)


_MEMBER = family_member(
    "zlisp",
    "zLisp",
    [".zlisp", ".zl"],
    Spelling("def", "let", "fn", "defmacro", "try", "catch"),
    [*_OWN, io.BUILTINS["print"].redeclared("(prn & values)", '(prn "x is" 1)')],
)

DIALECT = _MEMBER.derive(
    _MEMBER.name,
    title=_MEMBER.title,
    extensions=_MEMBER.extensions,
    builtins=[
        functions.BUILTINS["apply"].redeclared(
            "(Apply function & arguments)", "(Apply + 1 [2 3]) → 6", "Another name for `apply`."
        )
    ],
    values={"ARGV": EMPTY},
    argument_names=("*ARGV*", "ARGV"),
)

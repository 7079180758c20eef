"""The usual idea of truth."""

from interpreter.data.types import ANY, BOOLEAN
from interpreter.runtime.builtins import Inline, primitive

#: Only nil and false are false.
LISP_TRUTH = primitive(
    "is-true",
    lambda value: value is not None and value is not False,
    inline=[Inline("a", [BOOLEAN]), Inline("a is not False and a is not None", [ANY])],
    gives=BOOLEAN,
)

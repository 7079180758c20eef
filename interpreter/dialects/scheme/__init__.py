"""Scheme, as the R7RS report describes it, with what readers of SICP expect of MIT Scheme."""

from interpreter.dialects.scheme.bridge import SchemeBridge
from interpreter.dialects.scheme.forms import (
    binding,
    conditionals,
    dynamic,
    macros,
    primitive,
    quasiquote,
    records,
    several,
    shorthands,
    structures,
)
from interpreter.dialects.scheme.habits import HABITS
from interpreter.dialects.scheme.hints import HINTS
from interpreter.dialects.scheme.layout import BODY_AFTER
from interpreter.dialects.scheme.libraries import declarations
from interpreter.dialects.scheme.library import control, data, numbers, pictures, ports, text
from interpreter.dialects.scheme.primitives import TRUTH
from interpreter.dialects.scheme.printing import PRINTER
from interpreter.dialects.scheme.quoting import SchemeQuoter
from interpreter.dialects.scheme.syntax import SYNTAX
from interpreter.language.dialect import Dialect
from interpreter.library.advice.lookalikes import warn_of_idle_operators

_FORMS = (
    primitive,
    conditionals,
    binding,
    several,
    dynamic,
    quasiquote,
    records,
    macros,
    declarations,
)
_PARTS = (numbers, data, text, control, ports, pictures)

DIALECT = Dialect(
    name="scheme",
    title="Scheme",
    extensions=(".scm", ".sld", ".ss"),
    syntax=SYNTAX,
    printer=PRINTER,
    quoter=SchemeQuoter,
    bridge=SchemeBridge(),
    truth=TRUTH,
    lower=primitive.lower_expression,
    forms=[form for module in _FORMS for form in module.FORMS],
    builtins=[builtin for part in (*_PARTS, declarations) for builtin in part.BUILTINS],
    macros=[*declarations.MACROS, *shorthands.MACROS, *structures.MACROS],
    definitions=[definition for part in _PARTS for definition in part.DEFINITIONS],
    values={name: value for part in (*_PARTS, declarations) for name, value in part.VALUES.items()},
    equality="equal?",
    argument_names=(),
    habits=HABITS,
    hints=HINTS,
    review=warn_of_idle_operators,
    body_after=BODY_AFTER,
    hygienic=True,
    continuations=True,
    silent_nil=True,
)

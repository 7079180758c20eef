"""The parts of Losp, put together."""

from interpreter.dialects.losp.conversion import LospBridge
from interpreter.dialects.losp.habits import HABITS, HINTS
from interpreter.dialects.losp.lowering import loops, specials
from interpreter.dialects.losp.lowering.expressions import lower
from interpreter.dialects.losp.operator_table import unbound
from interpreter.dialects.losp.operators import arithmetic, data, emitting, logic, text
from interpreter.dialects.losp.printing import PRINTER
from interpreter.dialects.losp.quoting import LospQuoter
from interpreter.dialects.losp.syntax import SYNTAX
from interpreter.language.dialect import Dialect

_TOPICS = (arithmetic, logic, data, text, emitting)

DIALECT = Dialect(
    name="losp",
    title="Losp",
    extensions=(".losp",),
    equality="==",
    syntax=SYNTAX,
    forms=[*specials.FORMS, *loops.FORMS],
    builtins=[*arithmetic.SHARED, *(each for topic in _TOPICS for each in topic.BUILTINS)],
    printer=PRINTER,
    truth=logic.EXACTLY_TRUE,
    lower=lower,
    unbound=unbound,
    quoter=LospQuoter,
    bridge=LospBridge(),
    habits=HABITS,
    hints=HINTS,
    no_result="<success>",
)

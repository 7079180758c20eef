"""Inky: lines without outer parentheses, quoted lists in place of macros, and currying."""

from importlib.resources import files

from interpreter.dialects.inky.builtins import BUILTINS, TRUTH
from interpreter.dialects.inky.expressions import lower
from interpreter.dialects.inky.forms import FORMS
from interpreter.dialects.inky.habits import HABITS, HINTS
from interpreter.dialects.inky.printer import PRINTER
from interpreter.dialects.inky.syntax import SYNTAX
from interpreter.dialects.inky.values import InkyBridge, InkyQuoter
from interpreter.errors import UnboundName
from interpreter.language.dialect import Dialect

__all__ = ["DIALECT"]


def _unbound(name: str) -> object:
    raise UnboundName(f"unbound symbol: {name}", name)


DIALECT = Dialect(
    name="inky",
    title="Inky",
    extensions=(".inky", ".lsp"),
    equality="==",
    syntax=SYNTAX,
    forms=FORMS,
    builtins=BUILTINS,
    prelude=files(__name__).joinpath("prelude.inky").read_text(encoding="utf-8"),
    printer=PRINTER,
    truth=TRUTH,
    lower=lower,
    unbound=_unbound,
    quoter=InkyQuoter,
    bridge=InkyBridge(),
    habits=HABITS,
    hints=HINTS,
)

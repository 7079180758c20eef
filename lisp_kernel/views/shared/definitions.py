"""Lowering code without running it.

A form may need a macro from the form before it, and the macro may need a function. So those two
kinds of definition are made, and nothing else is run.
"""

from collections.abc import Iterator

from interpreter import Interpreter
from interpreter.core import nodes
from interpreter.data.values import Macro
from interpreter.language.lowering import Lowering, SpecialForm
from interpreter.syntax.tree import Form


def lower_only(
    lisp: Interpreter, form: Form, lowering: Lowering | None = None
) -> Iterator[nodes.Node]:
    for node in lisp.evaluator.lower(form, lowering):
        yield node
        if isinstance(node, nodes.Define) and _makes_function(node.value):
            lisp.evaluator.prepare(node)()


def _makes_function(node: nodes.Node) -> bool:
    match node:
        case nodes.Lambda() | nodes.Constant(Macro() | SpecialForm()):
            return True
        case nodes.Call(nodes.Constant(maker), [nodes.Lambda()]):  # as a macro is made
            return hasattr(maker, "builtin") and not maker.builtin.calls_back
    return False

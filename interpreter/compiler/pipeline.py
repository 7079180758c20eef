"""The compiler's passes, in order."""

import ast
from dataclasses import dataclass
from types import CodeType, FunctionType
from typing import Any

from interpreter.compiler.emit import emit
from interpreter.compiler.fallbacks import spell_out_fallbacks
from interpreter.compiler.inlining import mark_builtins
from interpreter.compiler.ir import Uncompilable
from interpreter.compiler.metering import add_metering, charge_for_code
from interpreter.compiler.scopes import resolve_scopes
from interpreter.compiler.specialise import specialise
from interpreter.compiler.tail_calls import mark_calls
from interpreter.compiler.unit import Unit
from interpreter.core.nodes import Node
from interpreter.runtime.environment import Environment
from interpreter.runtime.limits import Meter


@dataclass(frozen=True)
class Compiled:
    """One top-level form, ready to run any number of times."""

    function: FunctionType
    constants: tuple[object, ...]

    def run(self) -> Any:
        return self.function(self.constants)


def to_python(
    node: Node, environment: Environment, meter: Meter | None = None, *, optimise: bool = True
) -> tuple[ast.Module, Unit]:
    """The Python that a node becomes, and the constants and sites that go with it."""
    tree = mark_calls(resolve_scopes(node))
    relied_on = mark_builtins(tree, environment) if optimise else ()
    if optimise:
        tree = specialise(tree, relied_on)
    tree = spell_out_fallbacks(tree)
    if meter:
        tree = add_metering(tree, meter, node)
    unit = Unit(tree, environment, relied_on)
    return emit(tree, node, unit), unit


def compile_node(node: Node, environment: Environment, meter: Meter | None = None) -> Compiled:
    """Raises `Uncompilable` for the rare code that CPython's compiler cannot take."""
    if meter and not charge_for_code(node, meter):
        raise Uncompilable("compiling would overrun the time limit")
    try:
        module, unit = to_python(node, environment, meter)
        module_code = compile(module, "<lisp>", "exec", dont_inherit=True)
    except RecursionError:
        raise Uncompilable("it is nested too deeply") from None
    except SyntaxError as error:
        if "nested" not in error.msg:
            raise
        raise Uncompilable(error.msg) from None
    code = next(each for each in module_code.co_consts if isinstance(each, CodeType))
    environment.site_tables.register(code, unit.sites)
    return Compiled(FunctionType(code, environment.namespace), tuple(unit.constants.values()))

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
from interpreter.compiler.tail_calls import mark_calls
from interpreter.compiler.unit import Unit
from interpreter.compiler.versions import make_versions
from interpreter.core.frames import Frame
from interpreter.core.nodes import Node
from interpreter.limits import Meter
from interpreter.runtime.environment import Environment


@dataclass(frozen=True)
class Compiled:
    """One top-level form, ready to run any number of times."""

    code: CodeType
    unit: Unit

    def run(self, frame: Frame | None = None) -> Any:
        """Code that was compiled for one of the stepper's frames needs one like it."""
        unit = self.unit
        variables = [unit.outside[name] for name in self.code.co_freevars]
        cells = tuple(frame.cell(v.scope, v.name) for v in variables) if frame else None
        function = FunctionType(self.code, unit.environment.namespace, closure=cells)
        return function(tuple(unit.constants.values()))


def to_python(
    node: Node,
    environment: Environment,
    meter: Meter | None = None,
    frame: Frame | None = None,
    *,
    optimise: bool = True,
    identity: FunctionType | None = None,
) -> tuple[ast.Module, Unit]:
    """The Python that a node becomes, and the constants and sites that go with it."""
    tree, outside = resolve_scopes(node, frame.scopes() if frame else ())
    tree = mark_calls(tree)
    relied_on = mark_builtins(tree, environment) if optimise else ()
    if optimise:
        tree = make_versions(tree, relied_on, twins=meter is None)
    tree = spell_out_fallbacks(tree)
    if meter:
        tree = add_metering(tree, meter, node)
    unit = Unit(tree, environment, relied_on, outside, identity)
    return emit(tree, node, unit), unit


def compile_node(
    node: Node,
    environment: Environment,
    meter: Meter | None = None,
    frame: Frame | None = None,
    *,
    identity: FunctionType | None = None,
) -> Compiled:
    """Raises `Uncompilable` for the rare code that CPython's compiler cannot take.

    With `identity`, the node is a lambda whose code will be put into that function.
    """
    if meter and not charge_for_code(node, meter):
        raise Uncompilable("compiling would overrun the time limit")
    try:
        module, unit = to_python(node, environment, meter, frame, identity=identity)
        code = _function_in(compile(module, "<lisp>", "exec", dont_inherit=True))
    except RecursionError:
        raise Uncompilable("it is nested too deeply") from None
    except SyntaxError as error:
        if "nested" not in error.msg:
            raise
        raise Uncompilable(error.msg) from None
    code = _function_in(code) if unit.outside else code
    environment.site_tables.register(code, unit.sites)
    return Compiled(code, unit)


def _function_in(code: CodeType) -> CodeType:
    return next(each for each in code.co_consts if isinstance(each, CodeType))

"""The compiler's passes, in order."""

import ast
from collections.abc import Callable, Collection, Sequence
from types import CodeType

from interpreter.compiler import ir
from interpreter.compiler.arrays import pass_arrays
from interpreter.compiler.emit import emit
from interpreter.compiler.fallbacks import spell_out_fallbacks
from interpreter.compiler.inlining import mark_builtins
from interpreter.compiler.invariants import check_before_loops
from interpreter.compiler.ir import Uncompilable
from interpreter.compiler.local_loops import make_local_loops
from interpreter.compiler.metering import add_metering
from interpreter.compiler.nests import check_at_leaves
from interpreter.compiler.reentry import Reentry
from interpreter.compiler.resuming import Host, mark_resumable, share_assigned
from interpreter.compiler.scopes import resolve_scopes
from interpreter.compiler.tail_calls import mark_calls
from interpreter.compiler.unit import Graft, Unit
from interpreter.compiler.usual_path import usual_path
from interpreter.compiler.versions import make_versions
from interpreter.core.nodes import Node
from interpreter.limits import Meter
from interpreter.runtime.environment import Environment


def to_python(
    node: Node,
    environment: Environment,
    meter: Meter | None = None,
    *,
    optimise: bool = True,
    folded: bool = False,
) -> tuple[ast.Module, Unit]:
    """The Python that a node becomes, and the constants and sites that go with it."""
    tree = resolve(node, environment, meter, optimise=optimise)[0]
    return translate(tree, node, environment, meter, optimise=optimise, folded=folded)


def resolve(
    node: Node,
    environment: Environment,
    meter: Meter | None,
    around: Sequence[Node] = (),
    *,
    optimise: bool = True,
) -> tuple[ir.Node, Collection[ir.Variable]]:
    """The passes that decide what each function captures. Limits count every call."""
    tree, outside = resolve_scopes(node, around)
    if optimise and not meter:
        tree = make_local_loops(tree, resumable=environment.continuations)
    return tree, outside


def translate(
    tree: ir.Node,
    origin: Node,
    environment: Environment,
    meter: Meter | None,
    outside: Collection[ir.Variable] = (),
    graft: Graft | None = None,
    *,
    optimise: bool = True,
    folded: bool = False,
) -> tuple[ast.Module, Unit]:
    """All the other passes. The tree uses the variables `outside` of it."""
    tree = mark_calls(tree)
    if environment.continuations:
        share_assigned(tree)
    relied_on = mark_builtins(tree, environment, expand=not meter) if optimise else ()
    if optimise:
        # A grafted function has no spare cell, so its twin must be a global.
        tree = make_versions(tree, relied_on, twins=meter is None and not (graft and outside))
    if optimise and not meter:
        tree = pass_arrays(tree)
        tree = tree if folded else check_before_loops(check_at_leaves(tree))
    tree = spell_out_fallbacks(usual_path(tree) if folded else tree)
    if meter:
        tree = add_metering(tree, meter, origin)
    reentries: list[Reentry] = []

    def reentry(host: Host) -> Reentry:
        reentries.append(Reentry(host, to_code))
        return reentries[-1]

    if environment.continuations and not folded:
        tree = mark_resumable(tree, reentry)
    unit = Unit(tree, environment, relied_on, outside, graft)
    unit.folded = folded
    for each in reentries:
        each.unit = unit
    return emit(tree, origin, unit), unit


def to_code(translated: Callable[[], tuple[ast.Module, Unit]]) -> tuple[CodeType, Unit]:
    """Raises `Uncompilable` for the rare code that CPython's compiler cannot take."""
    try:
        module, unit = translated()
        code = _function_in(compile(module, "<lisp>", "exec", dont_inherit=True))
    except RecursionError:
        raise Uncompilable("it is nested too deeply") from None
    except SyntaxError as error:
        if "nested" not in error.msg:
            raise
        raise Uncompilable(error.msg) from None
    code = _function_in(code) if unit.outside else code
    unit.environment.site_tables.register(code, unit.sites)
    for each in code.co_consts:  # a twin is needed for as long as the code that calls it
        if isinstance(each, CodeType) and (key := unit.twins.get(each.co_firstlineno)):
            unit.environment.keep_for(each, key)
    return code, unit


def _function_in(code: CodeType) -> CodeType:
    return next(each for each in code.co_consts if isinstance(each, CodeType))

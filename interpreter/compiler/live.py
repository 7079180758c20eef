"""Compiled code that stays true to the globals.

Code relies on the values of the builtins that it does in place, and on the other names that it
calls not being macros. When one of them changes, each function with that code is compiled again
on its next call. It keeps its identity and its closure, since only its `__code__` is replaced.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from types import CellType, CodeType, FunctionType
from typing import Any, cast
from weakref import WeakValueDictionary

from interpreter.compiler import ir
from interpreter.compiler.ir import Uncompilable
from interpreter.compiler.metering import charge_for_code
from interpreter.compiler.pipeline import resolve, to_code, translate
from interpreter.compiler.stand_ins import StandIn
from interpreter.compiler.unit import Graft, Unit
from interpreter.core.frames import Frame
from interpreter.core.nodes import Lambda, Node
from interpreter.core.stepper import step_through
from interpreter.limits import Meter
from interpreter.runtime.environment import Environment
from interpreter.runtime.functions import copy_function
from interpreter.runtime.reliance import Dependent
from interpreter.runtime.sites import Site


@dataclass(frozen=True)
class Job:
    """All that it takes to compile a form, or any function in it, again."""

    root: Node
    environment: Environment
    meter: Meter | None = None
    #: The scopes of the stepper's frames that the form runs in.
    around: Sequence[Node] = ()


class Compiled:
    """One form, ready to run any number of times. Making one may raise `Uncompilable`."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._compile()

    def _compile(self) -> None:
        job = self._job
        _charge(job.root, job.meter)

        def translated() -> Any:
            tree, outside = resolve(job.root, job.environment, job.meter, job.around)
            return translate(tree, job.root, job.environment, job.meter, outside)

        self._code, unit = to_code(translated)
        self._constants = tuple(unit.constants.values())
        self._outside = [unit.outside[name] for name in self._code.co_freevars]
        self._basis = _Basis(job, unit)

    def run(self, frame: Frame | None = None) -> Any:
        """Code that was compiled for one of the stepper's frames needs one like it."""
        if self._basis.outdated:
            self._basis.outdated = False  # it is right as it is, should compiling fail
            with suppress(Uncompilable):
                self._compile()
        cells = tuple(frame.cell(v.scope, v.name) for v in self._outside if v) if frame else None
        function = FunctionType(self._code, self._job.environment.namespace, closure=cells)
        return function(self._constants)


def postponed_function(node: Lambda, environment: Environment, meter: Meter | None) -> FunctionType:
    """The function for a lambda in the global scope, to be compiled on its first call."""
    job, site = Job(node, environment, meter), Site(node)

    def make(function: FunctionType) -> FunctionType:
        try:
            return _compile_for(function, site, job)
        except Uncompilable:
            return cast(FunctionType, step_through(node, environment))

    stand_in = StandIn(site, (), environment, make)
    function = FunctionType(stand_in.code, environment.namespace)
    stand_in.take_over(function)
    return function


class _Basis(Dependent):
    """What the code of one compilation relies on."""

    def __init__(self, job: Job, unit: Unit) -> None:
        self._job = job
        # Weak, or the table of sites would keep alive the very code that it describes.
        self._stand_ins: WeakValueDictionary[Site, StandIn] = WeakValueDictionary()
        definitions = [site for site in unit.sites if site.itself]
        self.has_functions = bool(definitions)
        if len(definitions) == 1 and not definitions[0].scopes:
            self.holder = cast(Lambda, definitions[0].node).name
        for site in definitions:
            site.basis = self
        job.environment.reliances.on_values(unit.relied_on, self)
        job.environment.reliances.on_no_macro(unit.globals if definitions else (), self)

    def renew(self, function: FunctionType) -> None:
        job, code = self._job, function.__code__
        site = job.environment.site_tables.definition(code)
        if not (stand_in := self._stand_ins.get(site)):
            old = copy_function(function)

            def make(first: FunctionType) -> FunctionType:
                try:
                    return _compile_for(first, site, job)
                except Uncompilable:
                    site.basis = None  # the old code is slower, but still right
                    return old

            stand_in = StandIn(site, code.co_freevars, job.environment, make)
            self._stand_ins[site] = stand_in
        stand_in.take_over(function)


def _compile_for(function: FunctionType, site: Site, job: Job) -> FunctionType:
    """A function with new code for the site's lambda, and the given function's closure."""
    node = cast(Lambda, site.node)
    _charge(node, job.meter)

    def translated() -> Any:
        tree = _function_for(node, resolve(job.root, job.environment, job.meter, job.around)[0])
        graft = Graft(function, _cells(tree, site, function.__code__))
        return translate(tree, node, job.environment, job.meter, tree.free, graft)

    code, unit = to_code(translated)
    _Basis(job, unit)  # its sites keep it
    cells: tuple[CellType, ...] | None = function.__closure__
    return cast(FunctionType, FunctionType(code, job.environment.namespace, closure=cells)(()))


def _function_for(node: Lambda, tree: ir.Node) -> ir.Function:
    for each in ir.walk(tree):
        if isinstance(each, ir.Function) and each.origin is node:
            return each
    raise Uncompilable("a macro has replaced the form that it was written in")


def _cells(function: ir.Function, site: Site, code: CodeType) -> list[ir.Variable | None]:
    """The variable that each cell of the old code's closure holds."""
    free: dict[object, ir.Variable] = {(each.scope, each.name): each for each in function.free}
    cells = [
        function.itself if name == site.itself else free.pop(site.variables.get(name), None)
        for name in code.co_freevars
    ]
    if free:
        raise Uncompilable("a macro's expansion uses a variable that the closure does not hold")
    return cells


def _charge(node: Node, meter: Meter | None) -> None:
    if meter and not charge_for_code(node, meter):
        raise Uncompilable("compiling would overrun the time limit")

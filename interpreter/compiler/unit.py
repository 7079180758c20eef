"""The names, constants and sites of one top-level form while it is being emitted."""

import ast
from collections.abc import Collection, Sequence
from copy import copy
from dataclasses import dataclass
from types import FunctionType

from interpreter.compiler import ir, python
from interpreter.data.values import Interned, Marker
from interpreter.runtime.environment import Environment
from interpreter.runtime.names import unused_name
from interpreter.runtime.sites import Site

_MAX_LITERAL_BITS = 256


@dataclass(frozen=True)
class Graft:
    """Where code is to go into a function that exists already, and must fit its closure."""

    function: FunctionType
    #: What each of the closure's cells holds, where that is still of use.
    cells: Sequence[ir.Variable | None]


class Unit:
    def __init__(
        self,
        root: ir.Node,
        environment: Environment,
        relied_on: Collection[str],
        outside: Collection[ir.Variable],
        graft: Graft | None = None,
    ) -> None:
        self.environment = environment
        self.relied_on = relied_on
        self._flag = environment.intact_flag(relied_on) if relied_on else None
        self.sites: list[Site] = []
        #: Whether the code is only to be read, and so may leave out what seldom happens.
        self.folded = False
        #: Values that Python has no literal for, by the name of the local that will hold each.
        self.constants: dict[str, object] = {}
        self._constant_names: dict[int, str] = {}
        self._variables: dict[ir.Variable, str] = {}
        #: The twins that are globals, each by the line of the function that calls it.
        self.twins: dict[int, str] = {}
        #: The globals that it uses.
        self.globals = dict.fromkeys(
            node.origin.name for node in ir.walk(root) if isinstance(node, ir.Global | ir.SetGlobal)
        )
        self._taken = set(map(environment.key, self.globals))
        #: Its free variables, by their Python names.
        self.outside: dict[str, ir.Variable | None] = {}
        #: The function whose code is to be grafted. Its constants can only be globals.
        self.grafted = root if graft and isinstance(root, ir.Function) else None
        if graft and self.grafted:
            self._fit(self.grafted, graft)
        else:
            self.outside = {self.variable(variable): variable for variable in outside}

    def _fit(self, function: ir.Function, graft: Graft) -> None:
        # Python orders a closure's cells by their names.
        self.outside = {f"_{index:05}": each for index, each in enumerate(graft.cells)}
        self._variables = {each: name for name, each in self.outside.items() if each}
        if function.itself not in self._variables:
            self._variables[function.itself] = self.helper(graft.function, function.origin.name).id

    def make_global(self, twin: ir.Variable, caller_line: int) -> str:
        """Python calls a global more quickly than what is in a closure."""
        key = self._variables[twin] = self.environment.spare_key(twin.name)
        self.twins[caller_line] = key
        return key

    def resumed(self, shared: Collection[ir.Variable]) -> "Unit":
        """For the rest of one of its calls: the same names and flag, but sites of its own."""
        unit = copy(self)
        unit.sites, unit.constants, unit._constant_names, unit.twins = [], {}, {}, {}
        unit.outside = {self.variable(variable): variable for variable in shared}
        return unit

    def fresh(self, hint: str = "t") -> str:
        return unused_name(hint, self._taken)

    def variable(self, variable: ir.Variable) -> str:
        if variable not in self._variables:
            self._variables[variable] = self.fresh(variable.name)
        return self._variables[variable]

    def helper(self, value: object, name: str | None = None) -> ast.Name:
        """Something of the runtime's own, which lives as long as the environment does."""
        name = name or getattr(value, "__name__", "helper")
        return python.name(self.environment.helper(str(name), value))

    def intact(self) -> ast.expr:
        return python.name(self._flag) if self._flag else ast.Constant(True)

    def constant(self, value: object) -> ast.expr:
        if (
            value is None
            or value is ...
            or (isinstance(value, str | float) and type(value) in (str, float))
        ):
            return ast.Constant(value)
        if (type(value) is int or type(value) is bool) and value.bit_length() <= _MAX_LITERAL_BITS:
            return ast.Constant(value)
        if isinstance(value, Marker):
            return self.helper(value, value.text.strip("<>") or "nothing")
        builtin = getattr(value, "builtin", None) if isinstance(value, FunctionType) else None
        if builtin and builtin.function is value and not builtin.calls_back:
            return self.helper(value, f"builtin-{builtin.name}")
        if self.grafted:
            return self.helper(value, _hint(value))
        if id(value) not in self._constant_names:
            name = self._constant_names[id(value)] = self.fresh(_hint(value))
            self.constants[name] = value
        return python.name(self._constant_names[id(value)])

    def line_of(self, site: Site) -> int:
        self.sites.append(site)
        return len(self.sites)


def _hint(value: object) -> str:
    if isinstance(value, FunctionType) and (builtin := getattr(value, "builtin", None)):
        return f"builtin-{builtin.name}"
    if isinstance(value, Interned):
        return f"{type(value).__name__.lower()}-{value.name}"
    return "constant"

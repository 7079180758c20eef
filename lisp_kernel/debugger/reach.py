"""Whether a call could come to a breakpoint. One that cannot is run compiled, at full speed.

Code can only call a function that it can get hold of: from its arguments, the variables that it
has captured, the globals that it names, and whatever all of those hold. So this searches them,
and gives up at anything that could lead further, such as `eval` or a Python object.
"""

import gc
from collections import deque
from collections.abc import Iterable, Sized
from fractions import Fraction
from types import BuiltinFunctionType, FunctionType, ModuleType, NoneType
from typing import Any, NamedTuple

from interpreter.core import nodes
from interpreter.core.frames import Frame, closure_of
from interpreter.core.rules import Evaluate
from interpreter.data.text import Char, MutableString
from interpreter.data.values import Keyword, Macro, Symbol
from interpreter.runtime.builtins import Builtin
from interpreter.runtime.context import Context
from interpreter.runtime.environment import Environment
from interpreter.runtime.segments import running_segment
from lisp_kernel.debugger.breakpoints import Breakpoints, users_spans
from lisp_kernel.debugger.doorways import can_run_other_code

_ATOMS = frozenset(
    [NoneType, bool, int, float, complex, str, Fraction, Symbol, Keyword, Char, MutableString]
)
#: The packages whose objects hold nothing but what the collector can see.
_CONTAINERS = ("builtins", "immutables", "pyrsistent", "pvectorc")
_TRANSPARENT = (*_CONTAINERS, "interpreter", "functools", "fractions")
#: Searching is paid for by stepping, so that it never costs much more than it can save.
#: These count the objects that it may look at.
_FREE_SEARCH, _FIRST_CREDIT, _CREDIT_FOR_A_CALL = 400, 1_000_000, 50
_ITEMS_FOR_AN_OBJECT = 4


class _Code(NamedTuple):
    has_breakpoint: bool
    names: set[str]
    constants: list[object]


class Reach:
    def __init__(self, breakpoints: Breakpoints) -> None:
        self._breakpoints = breakpoints
        self._lines = breakpoints.lines
        self._codes: dict[nodes.Node, _Code] = {}
        self._credit = _FIRST_CREDIT
        #: After a search has run out, the next long one waits until it can be twice as long.
        self._credit_needed = 0

    def is_clear(self, values: Iterable[object]) -> bool:
        """Whether no breakpoint can be reached from these values."""
        if not self._breakpoints.lines:
            return True
        if self._lines is not self._breakpoints.lines:
            self._lines, self._codes = self._breakpoints.lines, {}
        self._credit += _CREDIT_FOR_A_CALL
        credit = self._credit if self._credit >= self._credit_needed else 0
        segment = running_segment.get(None)  # its handlers of errors can be called from anywhere
        clear, cost = self._search([*values, segment and segment.extent], _FREE_SEARCH + credit)
        self._credit -= min(max(cost - _FREE_SEARCH, 0), credit)
        if cost > _FREE_SEARCH + credit:
            self._credit_needed = max(self._credit_needed, 2 * credit)
        return clear

    def _search(self, roots: list[object], budget: int) -> tuple[bool, int]:
        pending, cost = deque(roots), 0
        seen: dict[int, object] = {}
        while pending:
            value = pending.popleft()
            if type(value) in _ATOMS or id(value) in seen:
                continue
            seen[id(value)] = value
            cost += 1 + _length(value) // _ITEMS_FOR_AN_OBJECT
            if cost > budget or (parts := self._parts(value)) is None:
                return False, cost
            pending += parts
        return True, cost

    def _parts(self, value: Any) -> Iterable[object] | None:
        """What the value leads to, or None if that is a breakpoint or cannot be known."""
        if type(value) is FunctionType:
            if closure := closure_of(value):
                return self._parts_of_code(closure.node, closure.frame)
            return _parts_of_python(value)
        if type(value) is Evaluate:
            return self._parts_of_code(value.node, value.frame)
        if isinstance(value, Builtin):
            return [value.implementation]
        if isinstance(value, type):
            return () if _is_transparent(value.__module__) else None
        if type(value) is BuiltinFunctionType and value not in (eval, exec):
            return () if isinstance(value.__self__, ModuleType) else None  # such as `math.sqrt`
        if isinstance(value, Macro | Environment | Context | ModuleType):
            return None
        if not _is_transparent(type(value).__module__):
            return None
        return [each for each in gc.get_referents(value) if each is not type(value)]

    def _parts_of_code(self, node: nodes.Node, frame: Frame) -> list[object] | None:
        code = self._codes.get(node) or self._codes.setdefault(node, self._examine(node))
        if code.has_breakpoint:
            return None
        parts = [*code.constants, *map(frame.environment.get, code.names)]
        while frame.parent:
            cells = frame.cells
            parts += [cells[name].cell_contents for name in code.names.intersection(cells)]
            frame = frame.parent
        return parts

    def _examine(self, root: nodes.Node) -> _Code:
        is_function = isinstance(root, nodes.Lambda)
        own = root.parameters.all_names if isinstance(root, nodes.Lambda) else ()
        names: set[str] = set()
        constants: list[object] = []
        for node in nodes.walk(root):
            # A breakpoint on a definition's first line is for the defining, not for each call.
            spans = () if is_function and node is root else users_spans(node)
            if any(map(self._breakpoints.cover, spans)):
                return _Code(True, names, constants)
            if type(node) is nodes.Reference and (node.globally or node.name not in own):
                names.add(node.name)
            elif type(node) is nodes.Constant:
                constants.append(node.value)
            elif type(node) is nodes.Call and node.otherwise:
                constants.append(node.otherwise)
        return _Code(False, names, constants)


def _length(value: object) -> int:
    """Of a container that gives up all its items at once."""
    is_container = type(value).__module__.partition(".")[0] in _CONTAINERS
    return len(value) if is_container and isinstance(value, Sized) else 0


def _is_transparent(module: str | None) -> bool:
    return (module or "").partition(".")[0] in _TRANSPARENT


def _parts_of_python(function: FunctionType) -> Iterable[object] | None:
    """For a builtin, a host's function, or one that a builtin has made."""
    if host := getattr(function, "host", None):
        return [host]
    if builtin := getattr(function, "builtin", None):
        return [builtin]
    if not _is_transparent(function.__module__):
        return None
    if can_run_other_code(function):
        return None
    return [*(function.__closure__ or ()), *(function.__defaults__ or ())]

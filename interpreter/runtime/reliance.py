"""What code took for granted about the globals, and who must hear when that ceases to hold."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from types import FunctionType
from weakref import WeakSet

#: A global that changes so often within one run is a variable, and code does not rely on it.
_MAX_UPSETS = 3


class Dependent:
    """Code that was made on an assumption about some globals."""

    outdated = False
    #: The global that should hold the only function with this code, if there is just one.
    holder: str | None = None
    #: Whether there are functions with this code at all.
    has_functions = False

    def renew(self, function: FunctionType) -> None:
        """See to a function whose code this describes, once it is outdated."""


class Reliances:
    """The dependents of each name. They are held weakly, so that unused code can go."""

    def __init__(self) -> None:
        self._on_value: defaultdict[str, WeakSet[Dependent]] = defaultdict(WeakSet)
        self._on_no_macro: defaultdict[str, WeakSet[Dependent]] = defaultdict(WeakSet)
        self._upsets: Counter[str] = Counter()
        self._variables: set[str] = set()

    def on_values(self, names: Iterable[str], dependent: Dependent) -> None:
        for name in names:
            self._on_value[name].add(dependent)

    def on_no_macro(self, names: Iterable[str], dependent: Dependent) -> None:
        for name in names:
            self._on_no_macro[name].add(dependent)

    def is_steady(self, name: str) -> bool:
        """Whether new code may rely on the name's present value."""
        return name not in self._variables and self._upsets[name] < _MAX_UPSETS

    def note_variable(self, name: str) -> None:
        self._variables.add(name)

    def begin_run(self) -> None:
        self._upsets.clear()

    def outdate(self, name: str, *, is_macro: bool) -> list[Dependent]:
        """Mark the dependents of a name that has changed, and give those that have functions."""
        dependents = [*self._on_value.pop(name, ())]
        if dependents:
            self._upsets[name] += 1
        if is_macro:
            dependents += self._on_no_macro.pop(name, ())
        # Those that were outdated already have been seen to.
        affected = [each for each in set(dependents) if each.has_functions and not each.outdated]
        for dependent in dependents:
            dependent.outdated = True
        return affected

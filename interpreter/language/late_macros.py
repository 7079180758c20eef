"""Macros that are defined, or redefined, after the functions that call them."""

from collections.abc import Callable, Iterator
from types import FunctionType

from interpreter.core import nodes
from interpreter.core.frames import lambda_of
from interpreter.core.nodes import Node
from interpreter.data.values import Macro
from interpreter.limits import unmetered
from interpreter.runtime.environment import Environment
from interpreter.runtime.reliance import Dependent

_MAX_NAMED = 8

#: Lowers a call afresh, in its own scope, if its head has become a macro.
Relower = Callable[[], Node | None]


class MacroNotes(Dependent):
    """What the functions of one lowering took for granted about macros."""

    def __init__(self, environment: Environment) -> None:
        self._environment = environment
        self._calls: dict[Node, Relower] = {}
        self._expansions: list[tuple[Macro, Node]] = []
        self.outermost: list[nodes.Lambda] = []

    def note_call(self, name: str, call: Node, relower: Relower) -> None:
        self._calls[call] = relower
        self._environment.reliances.on_no_macro([name], self)

    def note_expansion(self, macro: Macro, node: Node) -> None:
        macro.used = True
        self._expansions.append((macro, node))

    def holds_expansion(self, function: nodes.Lambda, macro: Macro) -> bool:
        expansions = {node for each, node in self._expansions if each is macro}
        return bool(expansions) and not expansions.isdisjoint(nodes.walk(function))

    def revise(self) -> None:
        """This waits until a function is needed: the macro's helpers may come later still."""
        if not self.outdated:
            return
        replacements: dict[Node, Node] = {}

        def replacement(node: Node) -> Node:
            if (relower := self._calls.get(node)) and (expansion := relower()):
                del self._calls[node]
                replacements[node] = expansion
            return replacements.get(node, node)

        self.outdated = False
        try:
            for function in list(self.outermost):
                nodes.substitute(function, replacement)
        except BaseException:
            self.outdated = True  # so that the next call fails in the same way, or does better
            raise


def stale_expansion_warnings(environment: Environment) -> Iterator[str]:
    """One for each macro that has been redefined while global functions hold its expansion."""
    replaced, environment.replaced_macros = environment.replaced_macros, []
    holders: dict[str, dict[str, None]] = {}
    with unmetered():
        for name, macro in replaced:
            if environment.get(name) is not macro:
                holders.setdefault(name, {}).update(dict.fromkeys(_holders(environment, macro)))
    for name, functions in holders.items():
        if functions:
            yield _warning(name, list(functions))


def _holders(environment: Environment, macro: Macro) -> Iterator[str]:
    for name in environment.user_names():
        value = environment.get(name)
        value = value.function if type(value) is Macro else value
        node = lambda_of(value) if type(value) is FunctionType else None
        if node and isinstance(node.notes, MacroNotes) and node.notes.holds_expansion(node, macro):
            yield name


def _warning(macro: str, functions: list[str]) -> str:
    *others, last = functions[:_MAX_NAMED]
    if len(functions) > _MAX_NAMED:
        others, last = [*others, last], f"{len(functions) - _MAX_NAMED} more"
    who = f"{', '.join(others)} and {last} still hold" if others else f"{last} still holds"
    which = "their definitions" if others else "its definition"
    return f"warning: {macro} was redefined, but {who} its old expansion; run {which} again\n"

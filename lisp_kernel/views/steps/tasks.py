"""The nodes that are under evaluation, and which forms they stand for."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from types import FunctionType

from interpreter.core import nodes
from interpreter.core.frames import Frame, lambda_of
from interpreter.data.values import UNBOUND
from interpreter.language.hygiene import Alias
from interpreter.runtime.functions import name_of
from interpreter.syntax.tree import SYMBOL, Form
from lisp_kernel.views.steps.terms import Term


@dataclass(slots=True)
class Task:
    node: nodes.Node
    frame: Frame
    #: None while it is out of sight, inside a builtin or the library.
    term: Term | None
    #: How many builtins, such as `map`, are waiting for it.
    level: int = 0
    owns_term: bool = False
    #: Whether the term is this very node's form, and not that of a node that it replaced.
    is_term: bool = False
    #: It has called a builtin or a library function, whose insides are not shown.
    opaque: bool = False
    #: It has called one of the program's functions, whose body begins next.
    entering: bool = False
    #: Out of sight, but directly under a builtin that is in sight, so code that it runs is shown.
    called_back: bool = False
    #: Why the term is about to be rewritten.
    reason: str = ""
    #: Its value will be that of a call of one of the program's functions.
    has_entered: bool = False
    #: It has called a continuation, and so will never finish.
    jumps: bool = False
    rounds: int = 0
    #: The operand of a lowering's check, which gives its operand back.
    checking: object = UNBOUND
    #: The term that its value is for, if it has gone on in a part and left the rest standing.
    whole: Term | None = None


def written_form(node: nodes.Node) -> Form | None:
    """The form that the node stands for. A lowering's temporary only borrows its place."""
    form = node.written or node.form
    if isinstance(node, nodes.Reference) and node.form and not node.form.is_symbol(node.name):
        return None if node.form.kind != SYMBOL or not node.written else form
    return form


def outermost_forms(root: nodes.Node, whole: Form | None) -> Iterator[Form]:
    """The parts of `whole` that are lowered somewhere below a node."""
    pending, seen = list(reversed(nodes.children(root))), {whole}
    while pending:
        form = written_form(node := pending.pop())
        if form is None or form is whole:
            pending += reversed(nodes.children(node))
        elif form not in seen:
            seen.add(form)
            yield form


def defines_function(node: nodes.Node) -> bool:
    if not isinstance(node, nodes.Define):
        return False
    parts: Sequence[nodes.Node] = [node.value, *nodes.children(node.value)]
    lambdas = [each for each in parts if isinstance(each, nodes.Lambda)]
    return bool(lambdas) and (parts[0] is lambdas[0] or lambdas[0].name == node.name)


def only_defines(task: Task, value: object) -> bool:
    """Whether its value is not worth a row: the function just defined, or a definition's none."""
    gives_nothing = value is None and task.reason.startswith("define ")
    return gives_nothing or defines_function(task.node)


def stands_for_itself(name: str, value: object, frame: Frame) -> bool:
    """Looking up a function by its own name, or one that has no other, would show nothing."""
    if type(value) is not FunctionType:
        return False
    return name_of(value) in (str(name), None) or frame.environment.get(name) is value


def is_made_by(value: object, term: Term) -> bool:
    """Whether the value is the function that the term is the source of."""
    node = lambda_of(value) if type(value) is FunctionType else None
    is_definition = node is not None and node.name is not None and term.parent is None
    return node is not None and node.form is term.form and not is_definition


def clashing_aliases(expansion: nodes.Node) -> Iterator[Alias]:
    """The variables that a macro has bound, which are spelt like another name in the same code."""
    forms = expansion.form.walk() if expansion.form else ()
    names = {each.value for each in forms if each.kind == SYMBOL}
    for node in nodes.walk(expansion):
        bound: Sequence[str] = ()
        if isinstance(node, nodes.Let):
            bound = [name for name, _ in node.bindings]
        elif isinstance(node, nodes.Lambda):
            bound = node.parameters.all_names
        for name in bound:
            if type(name) is Alias and name in names and str(name) in map(str, names - {name}):
                yield name

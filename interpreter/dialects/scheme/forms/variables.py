"""Binding names, and referring to them, hygienically."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from weakref import WeakSet

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.pairs import make_pairs
from interpreter.data.values import UNBOUND, Macro
from interpreter.dialects.scheme.code import joined, split
from interpreter.dialects.scheme.values import DEFAULT, OPTIONAL, REST
from interpreter.errors import LispError, ReadError
from interpreter.language.hygiene import Alias, Binding, resolve
from interpreter.language.lowering import Lowering, SpecialForm
from interpreter.runtime.builtins import primitive
from interpreter.runtime.context import brief
from interpreter.runtime.environment import Environment
from interpreter.syntax.tree import LIST, SYMBOL, Form

#: The environments that `environment` has made.
IMMUTABLE: WeakSet[Environment] = WeakSet()


def _read_in(environment: Environment, name: str) -> object:
    binding = resolve(name, None, environment)
    return binding.environment.lookup(binding.name)


def _assign_in(_hops: int, environment: Environment, name: str, value: object) -> None:
    binding = resolve(name, None, environment)
    binding.environment.assign(binding.name, value)


_READ_IN = primitive("library-variable", _read_in)
_ASSIGN_IN = primitive("set-library-variable!", _assign_in)


def name_in(form: Form, whole: Form, lowering: Lowering) -> str:
    """The name that a part of the special form `whole` must be. An alias stays one."""
    if form.kind != SYMBOL:
        raise lowering.malformed(whole, f"{shown(form, lowering)} is not a name", at=form)
    name: str = form.value
    return name


def items_in(form: Form, whole: Form, lowering: Lowering) -> Sequence[Form]:
    items, tail = split(form)
    if tail:
        raise lowering.malformed(whole, f"{shown(form, lowering)} is not a list", at=form)
    return items


def shown(form: Form, lowering: Lowering) -> str:
    return brief(lowering.quoter.to_data(form))


def standard_name(special: SpecialForm) -> str:
    """A name that means this special form, whatever the program has bound."""
    return Alias(special.name, None, Environment({special.name: special}))


def standard_form(place: Form, special: SpecialForm, *operands: Form) -> Form:
    """A use of this very special form, in the place of another form."""
    return joined(place, [place.rewritten(SYMBOL, standard_name(special)), *operands])


def is_word(form: Form, word: str, lowering: Lowering) -> bool:
    """Whether it is a word such as `else`, and not a local variable that is spelt so."""
    if form.kind != SYMBOL:
        return False
    binding = lowering.binding(form.value)
    value = None if binding.scope else binding.value()
    return not binding.scope and word == (
        value.name if type(value) is SpecialForm else binding.name
    )


def starts_with(form: Form, word: str, lowering: Lowering) -> bool:
    return form.kind == LIST and bool(form.children) and is_word(form.children[0], word, lowering)


def bind(name: str, lowering: Lowering) -> str:
    """Add a variable to the innermost scope, and give the name that the core knows it by."""
    scope = lowering.current_scope
    assert scope is not None
    if name not in scope.names and lowering.is_local(name) and lowering.has_local_macros():
        scope.renamed[name] = Alias(name, None, lowering.environment)
    lowering.declare(name)
    return scope.renamed.get(name, name)


@contextmanager
def new_scope(names: Sequence[Form], whole: Form, lowering: Lowering) -> Iterator[list[str]]:
    """A scope with these variables. It gives the names that the core knows them by."""
    with lowering.scope(()):
        bound: dict[str, str] = {}
        for form in names:
            if (name := name_in(form, whole, lowering)) in bound:
                raise lowering.malformed(whole, f"{name} is bound twice", at=form)
            bound[name] = bind(name, lowering)
        yield list(bound.values())


def formals_in(formals: Form) -> tuple[list[Form], bool]:
    """The names, and whether the last takes the remaining arguments."""
    items, tail = split(formals)
    return ([*items, tail], True) if tail else (list(items), False)


def procedure_formals(formals: Form) -> tuple[list[Form], bool, int | None]:
    """The same for a procedure, and how many names come before `#!optional`, if that is there."""
    names, has_rest = formals_in(formals)
    if not has_rest and len(names) > 1 and names[-2].value is REST:
        names, has_rest = [*names[:-2], names[-1]], True
    for at, name in enumerate(names[: -1 - has_rest]):
        if name.value is OPTIONAL:
            return [*names[:at], *names[at + 1 :]], has_rest, at
    return names, has_rest, None


def parameters(names: Sequence[str], has_rest: bool, required: int | None) -> nodes.Parameters:
    plain = (
        nodes.Parameters(names[:-1], names[-1], gather=make_pairs)
        if has_rest
        else nodes.Parameters(names)
    )
    if required is None:
        return plain
    return replace(
        plain, too_few="pad", padding=DEFAULT, required=required, optional_mark=repr(OPTIONAL)
    )


def reference(form: Form, lowering: Lowering) -> Node:
    binding = lowering.binding(form.value)
    if binding.scope:
        return nodes.Reference(_local(binding, form))
    environment, name = binding.environment, binding.name
    if environment is lowering.environment:
        return nodes.Reference(name, globally=True)
    # It is a library's own, and came here in the expansion of that library's macro.
    if name not in environment.assigned and (value := binding.value()) is not UNBOUND:
        return nodes.Constant(value)
    return lowering.call(_READ_IN, _place(binding, form))


def assignment(target: Form, value: Node, lowering: Lowering) -> Node:
    binding = lowering.binding(target.value)
    if binding.scope:
        return nodes.Assign(_local(binding, target), value, gives_value=False)
    environment, name = binding.environment, binding.name
    _require_mutable(environment, name, target)
    environment.assigned.add(name)
    if environment is lowering.environment:
        return nodes.Assign(name, value, globally=True, gives_value=False)
    return lowering.call(_ASSIGN_IN, [*_place(binding, target), value])


def _place(binding: Binding, form: Form) -> list[Node]:
    """A name that the library lacks stays an alias, since its expansion may yet define it."""
    name = binding.name if binding.name in binding.environment else form.value
    return [nodes.Constant(binding.environment), nodes.Constant(name)]


def definition(name: str, value: Node, lowering: Lowering) -> nodes.Define:
    if lowering.current_scope:
        return nodes.Define(bind(name, lowering), value, gives_value=False)
    _require_mutable(lowering.environment, name, value.form)
    return nodes.Define(global_name(name, lowering), value, globally=True, gives_value=False)


def _require_mutable(environment: Environment, name: str, form: Form | None) -> None:
    if environment in IMMUTABLE:
        reason = f"cannot define or change {name}: what `environment` makes is immutable"
        raise LispError(reason, form.span if form else None)


def global_name(name: str, lowering: Lowering) -> str:
    """A macro that defines one of its own names at the top level defines the plain name."""
    if type(name) is Alias:
        name.original, name.scope, name.environment = str(name), None, lowering.environment
    return str(name)


def _local(binding: Binding, form: Form) -> str:
    assert binding.scope is not None
    if type(binding.value()) is Macro:
        raise ReadError(f"{binding.name} is a macro here, and has no value", form.span)
    return binding.scope.renamed.get(binding.name, binding.name)

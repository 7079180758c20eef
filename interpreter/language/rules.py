"""Lowering rules that many dialects share. Each dialect declares them under its own names."""

from collections.abc import Sequence

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.maps import in_pairs
from interpreter.language.lowering import Lowering
from interpreter.language.quoting import MAP
from interpreter.runtime.context import brief
from interpreter.syntax.tree import SYMBOL, Form


def lower_quote(form: Form, lowering: Lowering) -> Node:
    """(quote form)"""
    match form.children:
        case [_, quoted]:
            return nodes.Constant(lowering.quoter.to_data(quoted))
    raise lowering.malformed(form)


def lower_if(form: Form, lowering: Lowering) -> Node:
    """(if test then else?)"""
    match form.children:
        case [_, test, then, *otherwise] if len(otherwise) <= 1:
            return lowering.if_(
                lowering.lower(test), lowering.lower(then), lowering.body(otherwise)
            )
    raise lowering.malformed(form)


def lower_do(form: Form, lowering: Lowering) -> Node:
    """(do form...)"""
    return lowering.body(form.children[1:])


def lower_define(form: Form, lowering: Lowering) -> Node:
    """(def name value)"""
    match form.children:
        case [_, name, value]:
            return lowering.define(name_of(name, form, lowering), value)
    raise lowering.malformed(form)


def lower_assign(form: Form, lowering: Lowering) -> Node:
    """(set! name value)"""
    match form.children:
        case [_, name, value]:
            return nodes.Assign(name_of(name, form, lowering), lowering.lower(value))
    raise lowering.malformed(form)


def lower_while(form: Form, lowering: Lowering) -> Node:
    """(while test body...)"""
    match form.children:
        case [_, test, *body]:
            return nodes.Loop(lowering.lower(test), lowering.body(body), lowering.dialect.truth)
    raise lowering.malformed(form)


def lower_let(form: Form, lowering: Lowering) -> Node:
    """(let (name value ...) body...)"""
    match form.children:
        case [_, bindings, *body]:
            items = items_of(bindings, form, lowering)
            if len(items) % 2:
                raise lowering.malformed(form, "each name needs a value", at=bindings)
            pairs = [(name_of(name, form, lowering), value) for name, value in in_pairs(items)]
            return lowering.let(pairs, body)
    raise lowering.malformed(form)


def lower_lambda(form: Form, lowering: Lowering) -> Node:
    """(fn (name ... & rest) body...)"""
    match form.children:
        case [_, parameters, *body]:
            return lowering.function(parameters_of(parameters, form, lowering), body)
    raise lowering.malformed(form)


def parameters_of(parameters: Form, whole: Form, lowering: Lowering) -> nodes.Parameters:
    names = [name_of(each, whole, lowering) for each in items_of(parameters, whole, lowering)]
    if "&" not in names:
        return nodes.Parameters(names)
    if names.index("&") != len(names) - 2:
        raise lowering.malformed(whole, "& must be followed by exactly one name", at=parameters)
    return nodes.Parameters(names[:-2], rest=names[-1])


def name_of(form: Form, whole: Form, lowering: Lowering) -> str:
    """The name that a part of the special form `whole` must be."""
    if form.kind != SYMBOL:
        raise lowering.malformed(whole, f"{_shown(form, lowering)} is not a name", at=form)
    return str(form.value)


def items_of(form: Form, whole: Form, lowering: Lowering) -> Sequence[Form]:
    """The items of what must be a list, in any brackets."""
    if form.is_atom or form.kind == MAP:
        raise lowering.malformed(whole, f"{_shown(form, lowering)} is not a list", at=form)
    return form.children


def _shown(form: Form, lowering: Lowering) -> str:
    return brief(lowering.quoter.to_data(form))

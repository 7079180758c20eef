"""Giving a new interpreter its dialect's library."""

from collections.abc import Callable, Iterable
from functools import partial

from interpreter.compiler.live import postponed_function
from interpreter.core import nodes
from interpreter.data.values import Macro
from interpreter.language.definitions import Definition, OnDemand
from interpreter.language.dialect import is_public
from interpreter.language.evaluator import Evaluator
from interpreter.language.expander import Rewriting, form_macro
from interpreter.limits import unmetered
from interpreter.runtime.builtins import Builtin, primitive
from interpreter.runtime.environment import Environment
from interpreter.spans import Source
from interpreter.syntax.reader import read

Makers = dict[str, Callable[[], object]]


def load_library(evaluator: Evaluator, granted: Iterable[Builtin]) -> None:
    """What is written in Lisp gets globals of its own, which no program can redefine."""
    dialect = evaluator.dialect
    public: Makers = {each.name: partial(_function, each) for each in (*granted, *dialect.builtins)}
    public |= {each.name: partial(_macro, each) for each in dialect.macros}
    if dialect.hygienic:
        public |= {each.name: partial(_itself, each) for each in dialect.forms}
    with evaluator.activated():
        public |= {
            n: partial(_itself, dialect.bridge.to_lisp(v)) for n, v in dialect.values.items()
        }
        if dialect.definitions:
            public = _with_definitions(evaluator, public)
        if dialect.prelude:
            own = evaluator.environment = evaluator.new_environment(OnDemand(public))
            source = Source(dialect.prelude, f"<{dialect.name} prelude>", library=True)
            evaluator.run(read(source, dialect.syntax))
            public = {name: partial(own.get, name) for name in own.names()}
    evaluator.environment = evaluator.new_environment(OnDemand(public))


def _with_definitions(evaluator: Evaluator, public: Makers) -> Makers:
    def make(definition: Definition | Builtin) -> object:
        return (
            _function(definition)
            if isinstance(definition, Builtin)
            else _read(definition, evaluator, own)
        )

    definitions = evaluator.dialect.definitions
    makers: Makers = {each.name: partial(make, each) for each in definitions}
    own = evaluator.new_environment(OnDemand(public | makers))
    return public | {
        each.name: partial(own.get, each.name) for each in filter(is_public, definitions)
    }


def _read(definition: Definition, evaluator: Evaluator, library: Environment) -> object:
    source = Source(definition.code, f"<{evaluator.dialect.name} library>", library=True)
    with evaluator.activated(), unmetered():
        [form] = read(source, evaluator.dialect.syntax).children
        node = evaluator.lowering(library).top_level(form)
    assert isinstance(node, nodes.Define) and isinstance(node.value, nodes.Lambda)
    function = postponed_function(node.value, library, evaluator.meter)
    vars(function)["waits"] = True
    if definition.traversals:
        vars(function)["in_place"] = primitive(
            definition.name, function, traversals=definition.traversals
        )
    return function


def _function(builtin: Builtin) -> object:
    return builtin.function


def _macro(builtin: Builtin) -> object:
    if isinstance(builtin, Rewriting):
        return form_macro(builtin, builtin.implementation)
    return Macro(builtin.function)


def _itself(value: object) -> object:
    return value

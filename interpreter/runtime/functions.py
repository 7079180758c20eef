"""What a Lisp function is.

Each is a plain Python function with one extra parameter in front, `_hops`, which `calls`
explains. Anything more that is known of one is found from its code or kept in its attributes:

    builtin   the declaration of a function written in Python
    closure   the lambda and frame of a function that the stepper made
    partial   the function and arguments of a partial application
    meta      metadata
    shown     the Python object that it calls, if that has a look of its own
    waits     set on the library's functions that are written in Lisp
    in_place  a builtin with the rules by which the compiler may do such a function's work
"""

from __future__ import annotations

from inspect import CO_VARARGS
from types import FunctionType
from typing import Any, TypeGuard, cast

from interpreter.runtime.environment import ENVIRONMENT_KEY
from interpreter.runtime.parameters import Arity
from interpreter.runtime.sites import Definition, Site

HOPS = "_hops"
ANONYMOUS = "anonymous function"


def python_arity(function: Any) -> Arity:
    """How many arguments a Python function takes, not counting `_hops`."""
    code = function.__code__
    named = code.co_argcount - takes_hops(function)
    least = named - len(function.__defaults__ or ())
    return Arity(least, None if code.co_flags & CO_VARARGS else named)


def takes_hops(value: object) -> TypeGuard[FunctionType]:
    """Whether this is a Lisp function, as against any other Python value."""
    return type(value) is FunctionType and value.__code__.co_varnames[:1] == (HOPS,)


def definition_site(function: FunctionType) -> Site | None:
    """Where a compiled function was defined."""
    environment = function.__globals__.get(ENVIRONMENT_KEY)
    return environment.site_tables.definition(function.__code__) if environment else None


def definition_of(function: FunctionType) -> Definition | None:
    """None unless the function was written in Lisp."""
    if closure := getattr(function, "closure", None):
        return cast(Definition, closure.node)
    site = definition_site(function)
    return cast(Definition, site.node) if site else None


def name_of(function: FunctionType) -> str | None:
    if builtin := getattr(function, "builtin", None):
        return str(builtin.name)
    node = definition_of(function)
    return node.name if node else None


def shown_as(value: object) -> object:
    """The value, or the callable Python object that it stands for."""
    return getattr(value, "shown", value) if type(value) is FunctionType else value


def arity_of(function: FunctionType) -> Arity:
    if builtin := getattr(function, "builtin", None):
        return cast(Arity, builtin.arity)
    node = definition_of(function)
    return node.parameters.arity if node else python_arity(function)


def copy_function(function: Any, **attributes: object) -> FunctionType:
    """Another function that does the same, with these attributes added."""
    copy = FunctionType(
        function.__code__,
        function.__globals__,
        function.__name__,
        function.__defaults__,
        function.__closure__,
    )
    copy.__kwdefaults__ = function.__kwdefaults__
    vars(copy).update(vars(function), **attributes)
    return copy

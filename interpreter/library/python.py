"""Python from Lisp. Every dialect gets these, and `display`, when the host grants Python."""

from collections.abc import Iterator, Sequence
from importlib import import_module
from itertools import islice
from operator import attrgetter, getitem
from typing import Any

from interpreter.data.maps import in_pairs
from interpreter.data.values import Interned
from interpreter.errors import LispError, WrongType
from interpreter.host.arguments import Keywords, python_spelling
from interpreter.host.waiting import call_out
from interpreter.language.evaluator import active_evaluator
from interpreter.library import display
from interpreter.limits import charge
from interpreter.runtime.builtins import Library
from interpreter.runtime.calls import call
from interpreter.runtime.checks import as_string, wrong_type

_OWN = Library()
_ITEMS_AT_ONCE = 1_000


def _to_python(value: object) -> Any:
    return active_evaluator().dialect.bridge.to_argument(value)


def _to_lisp(value: object) -> object:
    return active_evaluator().dialect.bridge.to_lisp(value)


def _name(who: str, name: object) -> str:
    return name.name if isinstance(name, Interned) else as_string(who, name)


def _attribute(who: str, target: object, name: object) -> Any:
    """A copy is asked first, so that changing it still changes nothing in Python."""
    path, owner = _name(who, name), _to_python(target)
    original = active_evaluator().dialect.bridge.original_of(target)
    if original is not None and not hasattr(owner, path.partition(".")[0]):
        owner = original
    return call_out(attrgetter(path), [owner])


def _call(who: str, function: Any, arguments: Sequence[object]) -> object:
    if not callable(function):
        raise wrong_type(who, "something that can be called", _to_lisp(function))
    return call(active_evaluator().dialect.bridge.host_function(function), arguments)


@_OWN.add(
    "(py-import name)",
    "The Python module with this name.",
    '(py-get (py-import "math") "pi") → 3.141592653589793',
)
def import_python(_hops: int, name: object) -> object:
    display.current_screen.get().expect_python()
    return call_out(import_module, [_name("py-import", name)])


@_OWN.add(
    "(py-get object name)",
    "An attribute of a Python object. The name may have dots in it.",
    '(py-get (py-import "string") "digits") → "0123456789"',
)
def get_attribute(_hops: int, target: object, name: object) -> object:
    return _to_lisp(_attribute("py-get", target, name))


@_OWN.add(
    "(py-set object name value)",
    "Changes an attribute of a Python object, and gives the value.",
    '(py-set (py-method (py-import "types") "SimpleNamespace") "size" 3) → 3',
)
def set_attribute(_hops: int, target: object, name: object, value: object) -> object:
    call_out(setattr, [_to_python(target), _name("py-set", name), _to_python(value)])
    return value


@_OWN.add(
    "(py-item object key & keys)",
    "What Python's `object[key]` gives, or with several keys, `object[key, key]`.",
    '(py-item "abc" 1) → "b"',
)
def get_item(_hops: int, target: object, key: object, *keys: object) -> object:
    index = make_tuple(key, *keys) if keys else _to_python(key)
    return _to_lisp(call_out(getitem, [_to_python(target), index]))


@_OWN.add(
    "(py-tuple & items)",
    "A Python tuple, for where Python will not take a list.",
    '(py-item (py-tuple "a" "b") 1) → "b"',
)
def make_tuple(*items: object) -> tuple[object, ...]:
    return tuple(map(_to_python, items))


@_OWN.add(
    "(py-call function & arguments)",
    "Calls a Python function or class.",
    '(py-call (py-get (py-import "builtins") "len") "abc") → 3',
)
def call_function(_hops: int, function: object, *arguments: object) -> object:
    return _call("py-call", _to_python(function), arguments)


@_OWN.add(
    "(py-method object name & arguments)",
    "Calls a Python object's method, or a module's function.",
    '(py-method "lisp" "upper") → "LISP"',
)
def call_method(_hops: int, target: object, name: object, *arguments: object) -> object:
    return _call("py-method", _attribute("py-method", target, name), arguments)


@_OWN.add(
    "(py-keywords name value ...)",
    "Keyword arguments, to put among those of a call to Python. One map will do for the pairs.",
    '(py-method "{a}!" "format" (py-keywords "a" "hi")) → "hi!"',
)
def make_keywords(*items: object) -> Keywords:
    if len(items) == 1 and isinstance(mapping := _to_python(items[0]), dict):
        pairs = list(mapping.items())
    elif len(items) % 2:
        raise LispError("py-keywords: each name needs a value")
    else:
        pairs = [(_name("py-keywords", name), _to_python(each)) for name, each in in_pairs(items)]
    if not all(isinstance(name, str) for name, _ in pairs):
        raise WrongType("py-keywords: each name must be a string")
    return Keywords({python_spelling(name): value for name, value in pairs})


@_OWN.add(
    "(py-list iterable)",
    "The items of a Python generator, array or the like.",
    '(py-item (py-list (py-method (py-import "builtins") "reversed" "abc")) 0) → "c"',
)
def list_items(_hops: int, iterable: object) -> object:
    remaining: Iterator[object] = call_out(iter, [_to_python(iterable)])
    items: list[object] = []
    # In batches, because neither an interrupt nor a limit reaches into an endless loop in C.
    while batch := call_out(list, [islice(remaining, _ITEMS_AT_ONCE)]):
        charge(len(batch))
        items += batch
    return _to_lisp(items)


BUILTINS = (*_OWN, *display.BUILTINS)

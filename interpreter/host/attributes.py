"""Reading the attributes of a host's object, without opening a way into the rest of Python."""

from types import CodeType, FrameType, ModuleType, TracebackType

from interpreter.data.values import Interned
from interpreter.errors import LispError, WrongType

#: From any of these, public attributes alone lead to the whole process.
_DOORS = (ModuleType, FrameType, CodeType, TracebackType)
#: `"{0._secret}".format` reads any attribute, and `mro` leads to classes that were not handed in.
_READERS = ("format", "format_map", "mro")
_NOT_THE_HOSTS = ("builtins", "interpreter")


def public_attribute(target: object, name: object) -> object:
    """An attribute whose name has no underscore in front. A host may hand this to a script."""
    name = name.name if isinstance(name, Interned) else name
    if not isinstance(name, str):
        raise WrongType("an attribute's name must be a string")
    if not _is_the_hosts(target):
        raise WrongType(f"cannot read '{name}': only the host's objects have attributes")
    if name.startswith("_") or (isinstance(target, type) and name in _READERS):
        raise LispError(f"the attribute '{name}' is private")
    try:
        value = getattr(target, name)
    except AttributeError:
        raise LispError(f"this {type(target).__name__} has no attribute '{name}'") from None
    if isinstance(value, _DOORS):
        raise LispError(f"the attribute '{name}' is a {type(value).__name__}, which is private")
    return value


def _is_the_hosts(target: object) -> bool:
    """A script can make strings, lists and functions itself, so theirs are not for it to read."""
    if isinstance(target, str | list | tuple | dict):
        return False
    owner = target if isinstance(target, type) else type(target)
    return isinstance(target, ModuleType) or owner.__module__.split(".")[0] not in _NOT_THE_HOSTS

"""Values whose parts a printer may not show. They are known by their shape, not their dialect."""

from typing import Any, NamedTuple


class Record(NamedTuple):
    type_name: str
    fields: dict[str, object]


class Promise(NamedTuple):
    is_forced: bool
    #: Its value, or until then the function that will find that.
    content: Any


def as_record(value: Any) -> Record | None:
    """Its class has a `type_name`, and `fields` to give the slot of each field."""
    kind = type(value)
    if not (_is_lisps(value) and hasattr(kind, "type_name") and hasattr(kind, "fields")):
        return None
    return Record(
        kind.type_name, {name: getattr(value, slot) for name, slot in kind.fields.items()}
    )


def as_promise(value: Any) -> Promise | None:
    """Its `box` has its content, and then None once that is the value."""
    if not (_is_lisps(value) and hasattr(value, "box")):
        return None
    content, pending = value.box
    return Promise(pending is None, content)


def _is_lisps(value: object) -> bool:
    return type(value).__module__.startswith("interpreter.")

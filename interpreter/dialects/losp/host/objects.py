"""Three ways to show a host's object to scripts as an object."""

from collections.abc import Callable, Iterable, Iterator, Mapping, MutableMapping
from inspect import getattr_static
from types import ModuleType
from typing import Any

from interpreter.dialects.losp.values import ScriptObject
from interpreter.host.attributes import public_attribute

Getter = Callable[[], object]
Setter = Callable[[Any], object]


class MappingObject(ScriptObject):
    """A live view of a mapping. A dictionary that is handed over by itself is copied."""

    def __init__(self, mapping: Mapping[str, Any], tags: Iterable[str] = ()) -> None:
        self._mapping, self.tags = mapping, tuple(tags)

    def __getitem__(self, key: str) -> Any:
        return self._mapping[key]

    def __setitem__(self, key: str, value: object) -> None:
        if not isinstance(self._mapping, MutableMapping):
            raise TypeError(f"{key} is read-only")
        self._mapping[key] = value

    def __contains__(self, key: object) -> bool:
        return key in self._mapping

    def __iter__(self) -> Iterator[str]:
        return iter(self._mapping)

    def __len__(self) -> int:
        return len(self._mapping)


class PropertyObject(ScriptObject):
    """Each key has a getter, and may have a setter."""

    def __init__(
        self,
        getters: Mapping[str, Getter],
        setters: Mapping[str, Setter] | None = None,
        tags: Iterable[str] = (),
    ) -> None:
        self._getters, self._setters, self.tags = dict(getters), dict(setters or {}), tuple(tags)

    def __getitem__(self, key: str) -> Any:
        return self._getters[key]()

    def __setitem__(self, key: str, value: object) -> None:
        if key in self._getters and key not in self._setters:
            raise TypeError(f"{key} is read-only")
        self._setters[key](value)

    def __contains__(self, key: object) -> bool:
        return key in self._getters

    def __iter__(self) -> Iterator[str]:
        return iter(self._getters)

    def __len__(self) -> int:
        return len(self._getters)


class ReflectedObject(ScriptObject):
    """The keys are the target's public attributes: fields, properties and methods."""

    def __init__(self, target: object, tags: Iterable[str] = ()) -> None:
        self._target, self.tags = target, tuple(tags)

    def __getitem__(self, key: str) -> Any:
        if key not in self:
            raise KeyError(key)
        return public_attribute(self._target, key)

    def __setitem__(self, key: str, value: object) -> None:
        if key not in self:
            raise KeyError(key)
        setattr(self._target, key, value)

    def __contains__(self, key: object) -> bool:
        return key in self._keys()

    def __iter__(self) -> Iterator[str]:
        return iter(self._keys())

    def __len__(self) -> int:
        return len(self._keys())

    def _keys(self) -> list[str]:
        """Found without running any property. A module is no key, since it may not be read."""
        target = self._target
        return [
            name
            for name in dir(target)
            if not name.startswith("_")
            and not isinstance(getattr_static(target, name, None), ModuleType)
        ]

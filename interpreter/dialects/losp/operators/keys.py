"""A standard operator that heeds keyed arguments has a keyword-only parameter, `keys`."""

from collections.abc import Mapping
from types import MappingProxyType

from interpreter.runtime.checks import wrong_type

Keys = Mapping[str, object]

NO_KEYS: Keys = MappingProxyType({})


def flag(who: str, keys: Keys, key: str, default: bool = False) -> bool:
    value = keys.get(key, default)
    if type(value) is not bool:
        raise wrong_type(who, f"true or false for the key {key}", value)
    return value

"""Losp's trees as data. No program can quote, but the views and the host can."""

from interpreter.data.values import Symbol
from interpreter.dialects.losp.shapes import KEYED, OBJECT
from interpreter.dialects.losp.values import Keyed, Object, key_with, make_object
from interpreter.language.quoting import Quoter
from interpreter.runtime.builtins import Builtin, primitive
from interpreter.syntax.tree import Form


def _quoted_object(*items: object) -> Object:
    tags = [item.name[1:] for item in items if type(item) is Symbol and item.name[0] == "#"]
    return make_object(tags, *(item for item in items if type(item) is Keyed))


def _quoted_key(key: str | Symbol, *items: object) -> Keyed:
    name, inner = key.name if isinstance(key, Symbol) else key, _quoted_object(*items)
    return Keyed(name, inner) if inner or inner.tags else key_with(name, *items)


_BUILDERS = {OBJECT: primitive("object", _quoted_object), KEYED: primitive("key", _quoted_key)}


class LospQuoter(Quoter):
    def builder(self, form: Form) -> Builtin:
        return _BUILDERS.get(form.kind) or super().builder(form)

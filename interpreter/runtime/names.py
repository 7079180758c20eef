"""Python identifiers for Lisp names, so that compiled code can be read, and run, as Python."""

import keyword
import re
import unicodedata
from collections.abc import Container
from functools import lru_cache

_WORDS = {
    "+": "plus", "-": "minus", "*": "star", "/": "slash", "%": "percent", "^": "caret",
    "<": "lt", ">": "gt", "=": "eq", "?": "p", "!": "bang", "&": "and", "|": "or", ".": "dot",
}  # fmt: skip


def unused_name(name: str, taken: set[str], *, prefix: str = "", avoid: Container[str] = ()) -> str:
    """An identifier like `name` that is in neither set, and is added to `taken`."""
    candidate = stem = prefix + _identifier(name)
    number = 1
    while candidate in taken or candidate in avoid:
        number = number + 1 if number < 9 else max(number + 1, len(taken))
        candidate = f"{stem}_{number}"
    taken.add(candidate)
    return candidate


@lru_cache(maxsize=4096)
def _identifier(name: str) -> str:
    """It never starts with an underscore: those names are the compiler's own."""
    name = unicodedata.normalize("NFKC", name)  # as Python does when it reads source
    name = re.sub(r"(?<=\w)-(?=\w)", "_", name)
    spelt = "".join(c if f"_{c}".isidentifier() else f"_{_WORDS.get(c, '')}_" for c in name)
    spelt = re.sub("_+", "_", spelt).strip("_")
    if not spelt.isidentifier():
        spelt = f"v{spelt}"
    return f"{spelt}_" if keyword.iskeyword(spelt) else spelt

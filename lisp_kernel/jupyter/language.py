"""What a client is told of a kernel's language."""

from interpreter.dialects import BUILT_IN
from interpreter.language.dialect import Dialect
from interpreter.syntax.table import Syntax
from lisp_kernel import __version__
from lisp_kernel.editing import USERS_PREFIX

#: Pygments would prefer its own lexer for Scheme, which knows no magics, to one of the same name.
_ENTRY_POINTS = frozenset(BUILT_IN) - {"scheme"}
_MODES_BY_COMMENT = {"//": "javascript", "#": "python", "--": "haskell"}


def language_info(dialect: Dialect) -> dict[str, object]:
    name = dialect.name
    return {
        "name": name,
        "version": __version__,
        "mimetype": f"text/x-{name}",
        "file_extension": next(iter(dialect.extensions), f".{name}"),
        "pygments_lexer": name if name in _ENTRY_POINTS else USERS_PREFIX + name.lower(),
        "codemirror_mode": codemirror_mode(dialect.syntax),
    }


def codemirror_mode(syntax: Syntax) -> str:
    """The nearest of JupyterLab's modes. Getting comments right matters most."""
    if syntax.block_comment == ("#|", "|#"):
        return "scheme"
    return _MODES_BY_COMMENT.get(syntax.comment or "", "clojure")

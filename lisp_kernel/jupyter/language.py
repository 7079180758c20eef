"""What a client is told of a kernel's language."""

from pygments.lexers import get_all_lexers

from interpreter.dialects import BUILT_IN
from interpreter.language.dialect import Dialect
from interpreter.syntax.table import Syntax
from lisp_kernel import __version__
from lisp_kernel.editing import USERS_PREFIX

_MODES_BY_COMMENT = {"//": "javascript", "#": "python", "--": "haskell"}


def language_info(dialect: Dialect) -> dict[str, object]:
    name = dialect.name
    return {
        "name": name,
        "version": __version__,
        "mimetype": f"text/x-{name}",
        "file_extension": next(iter(dialect.extensions), f".{name}"),
        "pygments_lexer": _lexer_name(name),
        "codemirror_mode": codemirror_mode(dialect.syntax),
    }


def _lexer_name(name: str) -> str:
    """Pygments prefers a lexer of its own to ours of the same name, and that knows no magics."""
    is_taken = any(name in aliases for _, aliases, _, _ in get_all_lexers(plugins=False))
    return name if name in BUILT_IN and not is_taken else USERS_PREFIX + name.lower()


def codemirror_mode(syntax: Syntax) -> str:
    """The nearest of JupyterLab's modes. Getting comments right matters most."""
    if syntax.block_comment == ("#|", "|#"):
        return "scheme"
    return _MODES_BY_COMMENT.get(syntax.comment or "", "clojure")

"""What a client is told of a kernel's language."""

from interpreter.language.dialect import Dialect
from interpreter.syntax.table import Syntax
from lisp_kernel import __version__
from lisp_kernel.editing.highlighting import lexer_name

_MODES_BY_COMMENT = {"//": "javascript", "#": "python", "--": "haskell"}


def language_info(dialect: Dialect) -> dict[str, object]:
    return {
        "name": dialect.name,
        "version": __version__,
        "mimetype": f"text/x-{dialect.name}",
        "file_extension": next(iter(dialect.extensions), f".{dialect.name}"),
        "pygments_lexer": lexer_name(dialect.name),
        "codemirror_mode": codemirror_mode(dialect.syntax),
    }


def codemirror_mode(syntax: Syntax) -> str:
    """The nearest of JupyterLab's modes. Getting comments right matters most."""
    return _MODES_BY_COMMENT.get(syntax.comment or "", "clojure")

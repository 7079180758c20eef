"""What a client is told of a kernel's language."""

import json

from interpreter.dialects import BUILT_IN
from interpreter.language.dialect import Dialect
from interpreter.syntax.table import Syntax
from lisp_kernel.editing import USERS_PREFIX
from lisp_kernel.version import __version__

#: Pygments would prefer its own lexer for Scheme, which knows no magics, to one of the same name.
_ENTRY_POINTS = frozenset(BUILT_IN) - {"scheme"}
_MODES_BY_COMMENT = {"//": "javascript", "#": "python", "--": "haskell"}


def language_info(dialect: Dialect) -> dict[str, object]:
    name = dialect.name
    info: dict[str, object] = {
        "name": name,
        "version": __version__,
        "mimetype": f"text/x-{name}",
        "file_extension": next(iter(dialect.extensions), f".{name}"),
        "pygments_lexer": name if name in _ENTRY_POINTS else USERS_PREFIX + name.lower(),
        "codemirror_mode": codemirror_mode(dialect.syntax),
    }
    if name not in BUILT_IN:  # the editor comes with the tables of those
        from lisp_kernel.editing.editor_table import editor_table

        # As text it takes one line of a notebook's metadata, where Jupyter will save it.
        info["lisp_kernel_editor"] = json.dumps(editor_table(dialect), separators=(",", ":"))
    return info


def codemirror_mode(syntax: Syntax) -> str:
    """The nearest of JupyterLab's modes, for where our editor is missing. Comments matter most."""
    if syntax.block_comment == ("#|", "|#"):
        return "scheme"
    return _MODES_BY_COMMENT.get(syntax.comment or "", "clojure")

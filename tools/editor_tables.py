"""Write the built-in dialects' tables for JupyterLab's editor: `python -m tools.editor_tables`."""

import json
from pathlib import Path

from interpreter import dialects
from lisp_kernel.editing.editor_table import editor_table

TABLES = Path(__file__).parents[1] / "labextension" / "static" / "dialects.json"


def tables_text() -> str:
    """A field to a line, which keeps both the file and its changes small."""
    tables = (editor_table(dialects.load(name)).items() for name in dialects.BUILT_IN)
    bodies = (",\n".join(f'"{key}": {json.dumps(value)}' for key, value in t) for t in tables)
    return "[{\n" + "\n}, {\n".join(bodies) + "\n}]\n"


if __name__ == "__main__":
    TABLES.write_text(tables_text(), "utf-8", newline="\n")

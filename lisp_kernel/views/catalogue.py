"""Every view, declared once. Its Python function, Lisp function and magics follow from this.

A declaration names its module and does not import it, so that a kernel starts without the drawing.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import Literal

from lisp_kernel.views.picture import Picture


@dataclass(frozen=True)
class View:
    #: Python has it as `views.NAME`, and Lisp as `view-NAME`.
    name: str
    #: Where in this package the function of that name is.
    module: str
    #: The help on the Lisp function.
    description: str
    #: Each magic's usage line, which is also the grammar of its options, and its help.
    magics: Mapping[str, str] = field(default_factory=dict)
    #: What it is a picture of. Text is not parsed first. For a value, the module has a `draw` too.
    subject: Literal["code", "text", "value"] = "code"

    def of_code(self) -> Callable[..., Picture]:
        return self._load(self.name)

    def of_value(self) -> Callable[..., Picture]:
        return self._load("draw")

    def _load(self, name: str) -> Callable[..., Picture]:
        module = import_module(f"{__package__}.{self.module}")
        function: Callable[..., Picture] = getattr(module, name)
        return function


VIEWS = (
    View(
        "tokens",
        "token_table",
        "The tokens of a string, or of quoted code as it prints.",
        {"%%tokens [--trivia] [--limit N]": "Shows the cell's tokens."},
        subject="text",
    ),
    View(
        "ast",
        "syntax_tree",
        "The syntax tree of quoted code, or of the code in a string.",
        {"%%ast [--lists] [--core] [--json] [--limit N]": "Draws the cell's syntax tree."},
    ),
    View(
        "expand",
        "expansion",
        "The macro expansion of quoted code, or of the code in a string.",
        {"%%expand [--limit N]": "Shows the cell's macros expanding, one step at a time."},
    ),
    View(
        "step",
        "steps.view",
        "Runs quoted code, or the code in a string, and shows each rewriting.",
        {
            "%%step [--calls] [--limit N]": (
                "Runs the cell, and shows each rewriting on the way to its value."
            )
        },
    ),
    View(
        "trace",
        "call_tree.view",
        "Runs quoted code, or the code in a string, and shows its calls.",
        {
            "%%trace [--tree] [--builtins] [--depth N] [--limit N]": (
                "Runs the cell, and shows its calls."
            )
        },
    ),
    View(
        "env",
        "environment_diagram.view",
        "Runs quoted code, or the code in a string, and draws the environment.",
        {
            "%%env [--all] [--live] [--limit N] [NAME ...]": (
                "Runs the cell, and draws what it defined or used."
            ),
            "%env [--limit N] [NAME ...]": "Draws the environment as it stands.",
        },
    ),
    View(
        "play",
        "player.view",
        "Runs quoted code, or the code in a string, and gives a player that steps through it.",
        {"%%play [--limit N]": "Runs the cell, and lets you step forwards and back through it."},
    ),
    View(
        "boxes",
        "box_diagram.view",
        "A value as a box-and-pointer diagram.",
        {"%%boxes [--limit N]": "Runs the cell, and draws its result as boxes and pointers."},
        subject="value",
    ),
    View(
        "compiled",
        "python_code",
        "The Python that quoted code, or the code in a string, is compiled to.",
        {"%%compiled [--all] [--plain] [--limit N]": "Shows the Python that the cell becomes."},
    ),
    View("value", "value_sheet.view", "A value, pretty-printed or as a table.", subject="value"),
)

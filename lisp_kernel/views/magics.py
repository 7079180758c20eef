"""The views as magics. A magic's options are its function's keywords."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

from interpreter import LispError
from interpreter.spans import Source
from lisp_kernel import views
from lisp_kernel.frontend import Output
from lisp_kernel.magics.registry import Magics
from lisp_kernel.views.picture import Interrupted, Picture

if TYPE_CHECKING:
    from lisp_kernel.cells import Code
    from lisp_kernel.session import Session

MAGICS = Magics()


def _declare(usage: str, description: str) -> None:
    name = usage.split()[0].lstrip("%")

    @MAGICS.add(usage, description)
    def show(session: Session, arguments: str, body: Code) -> Output:
        lisp, options = session.lisp, _options(usage, arguments)
        source = Source(body.padded, body.name)
        code = source if name == "tokens" else lisp.parse(source.text, source.name)
        try:
            picture = getattr(views, name)(lisp, code, **options)
        except Interrupted as interrupt:
            session.frontend.show(_output(interrupt.picture))
            raise
        if picture.error:
            session.frontend.show(_output(picture))
            raise picture.error
        return _output(picture)


def _output(picture: Picture) -> Output:
    return Output(picture._repr_mimebundle_())


def _options(usage: str, arguments: str) -> dict[str, Any]:
    """The usage line is the grammar: `[--flag]`, `[--number N]` and `[NAME ...]`."""
    takes_number = {name: bool(n) for name, n in re.findall(r"\[--(\w+)( N)?]", usage)}
    options: dict[str, Any] = {}
    remaining = iter(re.sub(r"(--\w+)=", r"\1 ", arguments).split())
    for word in remaining:
        name = word.removeprefix("--")
        if name == word and "NAME" in usage:
            options.setdefault("names", []).append(word)
        elif name == word:
            raise LispError(f"unexpected {word}: the code goes on the next line; usage: {usage}")
        elif name not in takes_number:
            raise LispError(f"there is no option {word}; usage: {usage}")
        elif not takes_number[name]:
            options[name] = True
        elif re.fullmatch(r"0*[1-9][0-9]{0,8}", number := next(remaining, "")):
            options[name] = int(number)
        else:
            raise LispError(f"{word} needs a whole number, 1 or more; usage: {usage}")
    return options


_declare("%%tokens [--trivia] [--limit N]", "Shows the cell's tokens.")
_declare("%%ast [--lists] [--core] [--json] [--limit N]", "Draws the cell's syntax tree.")
_declare("%%expand [--limit N]", "Shows the cell's macros expanding, one step at a time.")
_declare("%%step [--limit N]", "Runs the cell, and shows each rewriting on the way to its value.")
_declare(
    "%%trace [--tree] [--builtins] [--depth N] [--limit N]", "Runs the cell, and shows its calls."
)
_declare("%%env [--live] [--limit N] [NAME ...]", "Runs the cell, and draws the environment.")
_declare("%env [--limit N] [NAME ...]", "Draws the environment as it stands.")
_declare("%%boxes [--limit N]", "Runs the cell, and draws its result as boxes and pointers.")
_declare("%%compiled [--plain] [--limit N]", "Shows the Python that the cell is compiled to.")

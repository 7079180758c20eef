"""The views as magics. A magic's options are its function's keywords."""

from __future__ import annotations

import re
from typing import Any

from interpreter import LispError
from interpreter.spans import Source
from lisp_kernel.cells import Code
from lisp_kernel.frontend import Output
from lisp_kernel.magics.registry import Action, Magic
from lisp_kernel.session import Session
from lisp_kernel.views.catalogue import VIEWS, View
from lisp_kernel.views.picture import Interrupted, Picture


def _action(view: View, usage: str) -> Action:
    def show(session: Session, arguments: str, body: Code) -> Output:
        lisp, options = session.lisp, _options(usage, arguments)
        source = Source(body.padded, body.name)
        code = source if view.subject == "text" else lisp.parse(source.text, source.name)
        try:
            picture = view.of_code()(lisp, code, **options)
        except Interrupted as interrupt:
            session.frontend.show(_output(interrupt.picture))
            raise
        if picture.error:
            if (drawing := picture.before_error or picture).text:
                session.frontend.show(_output(drawing))
            raise picture.error
        return _output(picture)

    return show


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


MAGICS = [
    Magic(usage, description, _action(view, usage))
    for view in VIEWS
    for usage, description in view.magics.items()
]

"""The view of the Python that code is compiled to."""

import ast
from collections.abc import Iterator

from pygments.lexers.python import PythonLexer

from interpreter import Interpreter
from interpreter.compiler.ir import Uncompilable
from interpreter.compiler.pipeline import to_python
from interpreter.core.nodes import Node
from interpreter.syntax.tree import Form
from lisp_kernel.views.picture import Picture
from lisp_kernel.views.shared.definitions import lower_only
from lisp_kernel.views.shared.drawing.highlighting import highlighted
from lisp_kernel.views.shared.drawing.html import code_html
from lisp_kernel.views.shared.drawing.text import shortened, shortened_line, unstyled
from lisp_kernel.views.shared.framing import check_limit, left_out, picture, top_level_forms
from lisp_kernel.views.shared.notation.code import CodeWriter
from lisp_kernel.views.shared.notation.documents import one_line
from lisp_kernel.views.shared.notation.values import brief_line

_LONGEST_COMMENT = 86
_LONGEST_LINE = 1000
_FOLDED = (
    "",
    "# This is the usual path. The fallbacks, for other types, for redefined names",
    "# and for long runs of tail calls, are folded away; --all shows them.",
)


def compiled(
    lisp: Interpreter, code: str | Form, *, plain: bool = False, all: bool = False, limit: int = 200
) -> Picture:
    """The Python that runs for each top-level form, along the path that is usually taken.

    `all` adds the fallbacks, and `plain` leaves out the optimisations.
    """
    check_limit(limit)
    lines: list[str] = []
    folded = 0
    with lisp.evaluator.activated():
        for form in top_level_forms(lisp, code):
            source = shortened_line(one_line(CodeWriter(lisp).write(form)), _LONGEST_COMMENT)
            lines += [*[""] * bool(lines), f"# {unstyled(source)}"]
            for node in lower_only(lisp, form):
                whole = list(_python(lisp, node, plain=plain, folded=False))
                shown = (
                    whole if plain or all else list(_python(lisp, node, plain=False, folded=True))
                )
                lines += shown
                folded += shown != whole
    lines += _FOLDED if folded else ()
    text = "\n".join(shortened(line, _LONGEST_LINE) for line in lines[:limit])
    notes = [left_out(len(lines[limit:]), "line", limit)] if lines else ["There is no code."]
    return picture(text, code_html(highlighted(text, PythonLexer())), notes)


def _python(lisp: Interpreter, node: Node, *, plain: bool, folded: bool) -> Iterator[str]:
    try:
        module, unit = to_python(
            node, lisp.environment, lisp.evaluator.meter, optimise=not plain, folded=folded
        )
        text = ast.unparse(module)
    except (Uncompilable, RecursionError) as error:
        reason = error if isinstance(error, Uncompilable) else "it is nested too deeply"
        yield f"# This form runs on the stepper, because {reason}."
        return
    for name, value in unit.constants.items():
        yield f"#   {name} is {unstyled(brief_line(lisp, value, 60))}"
    yield from filter(None, text.split("\n"))

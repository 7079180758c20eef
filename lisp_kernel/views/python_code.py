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


def compiled(
    lisp: Interpreter, code: str | Form, *, plain: bool = False, limit: int = 200
) -> Picture:
    """The Python that runs for each top-level form. `plain` leaves out the optimisations."""
    check_limit(limit)
    lines: list[str] = []
    with lisp.evaluator.activated():
        for form in top_level_forms(lisp, code):
            source = shortened_line(one_line(CodeWriter(lisp).write(form)), _LONGEST_COMMENT)
            lines += [*[""] * bool(lines), f"# {unstyled(source)}"]
            for node in lower_only(lisp, form):
                lines += _python(lisp, node, plain)
    text = "\n".join(shortened(line, _LONGEST_LINE) for line in lines[:limit])
    notes = [left_out(len(lines[limit:]), "line", limit)] if lines else ["There is no code."]
    return picture(text, code_html(highlighted(text, PythonLexer())), notes)


def _python(lisp: Interpreter, node: Node, plain: bool) -> Iterator[str]:
    try:
        module, unit = to_python(node, lisp.environment, lisp.evaluator.meter, optimise=not plain)
        text = ast.unparse(module)
    except (Uncompilable, RecursionError) as error:
        reason = error if isinstance(error, Uncompilable) else "it is nested too deeply"
        yield f"# This form runs on the stepper, because {reason}."
        return
    for name, value in unit.constants.items():
        yield f"#   {name} is {unstyled(brief_line(lisp, value, 60))}"
    yield from filter(None, text.split("\n"))

"""A session in the test's own process. `‸` marks the cursor in code."""

import pytest

from interpreter import dialects
from lisp_kernel.cells import Code
from lisp_kernel.dispatch import execute
from lisp_kernel.editing.completion import complete
from lisp_kernel.editing.indentation import readiness
from lisp_kernel.editing.inspection import help_at
from lisp_kernel.frontend import Frontend
from lisp_kernel.session import Session
from lisp_kernel.tracebacks import report


class RecordingFrontend(Frontend):
    rich = True

    def __init__(self):
        super().__init__()
        self.printed, self.shown = "", []

    def output_count(self):
        return len(self.printed) + len(self.shown)

    def write(self, text):
        self.printed += text

    def show(self, output):
        self.shown.append(output.data)


def at_cursor(marked):
    return marked.replace("‸", ""), marked.index("‸") if "‸" in marked else len(marked)


class Notebook:
    def __init__(self, dialect="zlisp", *cells):
        self.frontend = RecordingFrontend()
        dialect = dialects.load(dialect) if isinstance(dialect, str) else dialect
        self.session = Session(dialect, self.frontend)
        self.count = 0
        for cell in cells:
            self.run(cell)

    def run(self, text):
        """The cell's result as text, or None."""
        self.count += 1
        result = execute(self.session, Code(text, f"Cell In[{self.count}]"))
        return result.text if result else None

    def error(self, text):
        with pytest.raises(Exception) as caught:
            self.run(text)
        return "\n".join(report(caught.value, colour=False).lines)

    def completions(self, marked):
        return complete(self.session, *at_cursor(marked))

    def matches(self, marked):
        return self.completions(marked).matches

    def help(self, marked):
        found = help_at(self.session, *at_cursor(marked))
        return found.text if found else None

    def readiness(self, text):
        return readiness(self.session, text)

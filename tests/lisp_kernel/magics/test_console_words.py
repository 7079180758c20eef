import pytest

from interpreter import dialects
from lisp_kernel.cells import Code
from lisp_kernel.dispatch import execute
from lisp_kernel.magics.console_words import Farewell


@pytest.mark.parametrize("dialect", dialects.BUILT_IN)
def test_with_or_without_brackets(notebook, dialect):
    book = notebook(dialect)
    for text in ("exit", "(exit)", "exit()", " quit\n", "(quit)", "quit()", "(exit 0)"):
        assert isinstance(execute(book.session, Code(text)), Farewell), text
    for text in ("help", "(help)", "help()"):
        assert book.run(text) == book.run("%help")
    for text in ("help +", "(help +)", "help(+)"):
        assert book.run(text) == book.run("?+")


def test_a_definition_comes_first(notebook):
    book = notebook("zlisp", "(defn exit () 1) (def help 2)")
    assert (book.run("(exit)"), book.run("help")) == ("1", "2")
    assert "'quits' not found" in book.error("(quits)")

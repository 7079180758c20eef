"""What must hold of reading any text. The property tests and the fuzzer both check it."""

from interpreter import LispError, ReadError
from interpreter.syntax.tokens import Category
from tests.support.transcripts import PYTHON_SHOWING


def check_tokens_cover(lisp, text):
    *tokens, end = lisp.tokenize(text, trivia=True)
    assert (end.category, end.start, end.end) == (Category.END, len(text), len(text))
    assert "".join(token.value for token in tokens) == text
    assert [token.start for token in [*tokens, end]] == [0, *(token.end for token in tokens)]
    assert all(token.value for token in tokens)
    trivia = (Category.WHITESPACE, Category.COMMENT)
    kept = [
        (token.kind, token.start, token.end) for token in tokens if token.category not in trivia
    ]
    assert [(token.kind, token.start, token.end) for token in lisp.tokenize(text)[:-1]] == kept


def check_tree_or_located_error(lisp, text):
    try:
        tree = lisp.parse(text)
    except ReadError as error:
        assert error.message
        assert 0 <= error.span.start < error.span.end <= len(text)
        assert error.span.source.line_text(error.span.line) in text
        return None
    for form in tree.walk():
        assert form.source.text is text
        assert 0 <= form.start <= form.end <= len(text)
        for child in form.children:
            assert form.start <= child.start < child.end <= form.end
    return tree


def check_runs(lisp, text):
    """The text gives a value that can be shown, or an error in Lisp's own words."""
    try:
        lisp.show(lisp.eval(text))
    except LispError as error:
        assert error.__cause__ is None
        assert PYTHON_SHOWING.search(text) or not PYTHON_SHOWING.search(error.message)
    finally:  # so that no text depends on an earlier one
        for name in lisp.environment.user_names():
            del lisp[name]
            if name in lisp.environment.builtins:
                lisp.environment.define(name, lisp.environment.builtins[name])

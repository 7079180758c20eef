"""Each bracket of a well-indented program is removed, and doubled."""

from pathlib import Path

import pytest

from interpreter import Interpreter, dialects
from interpreter.errors import ReadError, UnfinishedInput
from interpreter.syntax.tokens import Category

#: Lines on which some slip fits the indentation as well elsewhere: a body that hangs to the
#: left of its bracket, or a key that is left a column further in when its brace is removed.
MISLEADING = {"zlisp": {20}, "inky": {10}, "losp": {2, 3}}


def program(dialect):
    folder = Path(__file__).with_name("indented")
    if (own := folder / f"shop.{dialect}").exists():
        return own.read_text()
    text = (folder / "shop.zlisp").read_text()
    return text if dialect == "mal" else text.translate(str.maketrans("[]{}", "()()"))


def pairs(lisp, text):
    opened = []
    for token in lisp.tokenize(text):
        if token.category is Category.GROUPING and token.kind.startswith("Left"):
            opened.append(token)
        elif token.category is Category.GROUPING:
            yield opened.pop(), token


@pytest.mark.parametrize("dialect", dialects.BUILT_IN)
@pytest.mark.parametrize("copies", [0, 2])
def test_the_line_of_a_slip_is_named(dialect, copies):
    lisp, text = Interpreter(dialect), program(dialect)
    lisp.parse(text)
    wrong = []
    for opener, closer in pairs(lisp, text):
        for token in (opener, closer):
            with pytest.raises(ReadError) as caught:
                lisp.parse(text[: token.start] + token.value * copies + text[token.end :])
            line = token.span.line
            right = {line}
            if token is opener:  # the same indentation may fit a slip at its other end
                right.add(closer.span.line)
            elif not text.splitlines()[line - 1][: token.span.column - 1].strip(" }"):
                right.add(line - 1)  # a closer that starts its line may as well end the last
            if caught.value.span.line not in right:
                wrong.append(line)
    assert {*wrong} <= MISLEADING.get(dialect, MISLEADING["zlisp"])


@pytest.mark.parametrize("dialect", dialects.BUILT_IN)
def test_the_first_lines_of_a_program_only_ask_for_more(dialect):
    lisp, lines = Interpreter(dialect), program(dialect).splitlines()
    unfinished = 0
    for count in range(len(lines)):
        try:
            lisp.parse("\n".join(lines[:count]))
        except UnfinishedInput:
            unfinished += 1
    assert unfinished > 15


def test_what_is_said():
    lisp = Interpreter()
    with pytest.raises(UnfinishedInput, match="line 2 probably lacks a closing bracket"):
        lisp.parse("(defn f (x)\n  (if (< x 0\n    1\n    2))")
    with pytest.raises(UnfinishedInput, match="line 2 probably lacks 2 closing brackets"):
        lisp.parse("(defn f (x)\n  (g (h x\n  (g x))")
    with pytest.raises(ReadError, match=r":2:14: .*\(line 4\).*line 2 .* bracket too many"):
        lisp.parse("(defn f (x)\n  (if (< x 0))\n    1\n    2))")
    caught = lisp.eval('(try (read-string "(a\\n  (b\\n  c)") (catch e e))')
    assert caught == "unexpected end of input: this '(' is never closed by ')'"


@pytest.mark.parametrize("slip", ["(empty? items", "(empty? items))"])
def test_in_the_middle_of_a_long_source(slip):
    text = program("zlisp")
    with pytest.raises(ReadError) as caught:
        Interpreter().parse(text * 20 + text.replace("(empty? items)", slip) + text * 20)
    assert caught.value.span.line == 20 * text.count("\n") + 6

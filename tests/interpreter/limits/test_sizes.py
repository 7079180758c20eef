"""The stated limits on source size and nesting: work below them, a quick refusal above."""

import pytest

from interpreter import Interpreter, ReadError
from interpreter.syntax.integers import MAX_DIGITS
from tests.support.phrases import PHRASES, every_dialect, every_dialect_with_lists
from tests.support.processes import run_python


def test_too_much_is_refused_within_a_memory_cap(tmp_path):
    huge = tmp_path / "huge.zlisp"
    with huge.open("wb") as stream:
        stream.truncate(2**30)
    code = f"""
        from interpreter import Interpreter, LispError
        from interpreter.dialects import BUILT_IN
        from interpreter.host.files import read_text

        def refusal(action, argument):
            try:
                action(argument)
            except LispError as error:
                return error.message

        long, deep = "1 " * 2**24, "(" * 2**23
        for name in BUILT_IN:
            lisp = Interpreter(name)
            print(refusal(lisp.eval, long), refusal(lisp.tokenize, long), sep="\\n")
            print(refusal(lisp.eval, deep))
        print(refusal(read_text, {str(huge)!r}).rpartition(": ")[2])
    """
    too_long = "the source is too long: 33,554,432 characters, and the limit is 16,777,216"
    each = [too_long, too_long, "nesting is deeper than 100,000 levels"]
    expected = [*each * len(PHRASES), "the limit is 64 MiB"]
    assert run_python(code, memory_mib=400).splitlines() == expected


def test_ten_megabytes_run_within_a_memory_cap():
    code = """
        from interpreter import Interpreter
        from tests.support.phrases import PHRASES

        for name, phrases in PHRASES.items():
            line = phrases.define("text", '"' + "word " * 1000 + '"') + phrases.comment * 2500
            source = f"{line}\\n" * 1400 + "(+ 1 2)"
            print(len(source) > 10**7, Interpreter(name).eval(source))
    """
    assert run_python(code, memory_mib=400) == "True 3\n" * len(PHRASES)


@every_dialect_with_lists
def test_data_ten_thousand_deep_is_read_printed_compared_and_converted(dialect):
    lisp, phrases = Interpreter(dialect), PHRASES[dialect]
    quote, opener, closer = phrases.nest
    text = opener * 10_000 + "1" + closer * 10_000
    lisp.eval(phrases.define("a", quote + text) + phrases.define("b", quote + text))
    assert lisp.show(lisp["a"]) == text
    assert lisp.eval(f"({lisp.dialect.equality} a b)")


@every_dialect
def test_code_ten_thousand_deep_runs(dialect):
    assert Interpreter(dialect).eval("(+ 1 " * 10_000 + "0" + ")" * 10_000) == 10_000


@every_dialect
def test_a_call_may_have_ten_thousand_operands(dialect):
    assert Interpreter(dialect).eval("(+" + " 1" * 10_000 + ")") == 10_000


def test_a_literal_of_too_many_digits_is_refused():
    with pytest.raises(ReadError, match="1,000,001 digits"):
        Interpreter("zlisp").parse("7" * (MAX_DIGITS + 1))

import traceback

import pytest

from interpreter import Interpreter, Keyword, LispError, ReadError
from tests.support.phrases import PHRASES, every_dialect


@pytest.fixture
def lisp():
    return Interpreter("zlisp")


@every_dialect
def test_functions_cross_both_ways(dialect):
    lisp = Interpreter(dialect)
    lisp["twice"] = lambda f, x: f(f(x))
    square = PHRASES[dialect].function("x", "(* x x)")
    assert lisp.eval(f"(twice {square} 3)") == 81
    assert lisp.eval(square)(4) == 16


@every_dialect
def test_a_function_runs_in_the_interpreter_that_made_it(dialect):
    home, away = Interpreter(dialect), Interpreter("mal")
    home["rate"], away["rate"] = 2, 100
    away["scale"] = home.eval(PHRASES[dialect].function("x", "(* x rate)"))
    assert away.eval("(map scale [1 2])") == [2, 4]


@every_dialect
def test_python_may_name_a_lisp_functions_arguments(dialect):
    less = Interpreter(dialect).eval(PHRASES[dialect].function("whole part", "(- whole part)"))
    assert less(part=1, whole=10) == less(10, part=1) == 9


@pytest.mark.parametrize(
    ("arguments", "keywords", "message"),
    [
        ((1, 2, 3), {}, "too many arguments: area takes 2, but got 3"),
        ((1,), {"depth": 2}, "area has no parameter named depth"),
        ((1,), {"width": 2}, "area was given two values for width"),
        ((), {"full_height": 2}, "area was given no value for width"),
    ],
)
def test_a_wrong_call_from_python_says_what_is_wrong(lisp, arguments, keywords, message):
    area = lisp.eval("(defn area (width full-height) (* width full-height))")
    with pytest.raises(LispError, match=message):
        area(*arguments, **keywords)


def test_final_pairs_are_keyword_arguments_where_the_function_takes_them(lisp):
    lisp["pad"] = lambda text, width=0, *, fill_with=" ": text.rjust(width, fill_with)
    lisp["put"] = lambda key, value: [key, value]
    lisp["options"] = lambda *given, **named: [list(given), named]
    assert lisp.eval('(pad "a" :fill-with "." :width 3)') == "..a"
    assert lisp.eval("(put :key 1)") == [Keyword("key"), 1]
    assert lisp.eval("(put :other 1)") == [Keyword("other"), 1]
    assert lisp.eval("(options 1 :a [2])") == [[1], {"a": [2]}]
    assert lisp.eval("(options :_a 2)") == [[Keyword("_a"), 2], {}]


@every_dialect
def test_a_wrong_count_for_a_host_function_is_in_lisps_words(dialect):
    def clamp(x, low=0):
        return max(x, low)

    lisp = Interpreter(dialect)
    lisp["clamp"] = clamp
    with pytest.raises(LispError) as caught:
        lisp.eval("(clamp 1 2 3)")
    assert caught.value.message == "too many arguments: clamp takes 1 to 2, but got 3"


def test_a_missing_keyword_argument_is_named(lisp):
    lisp["f"] = lambda *, unit: unit
    with pytest.raises(LispError, match="needs a value for :unit"):
        lisp.eval("(f)")


@every_dialect
@pytest.mark.parametrize("kind", [ValueError, TypeError, ZeroDivisionError, StopIteration])
def test_a_host_exception_is_the_cause_of_a_located_error(dialect, kind):
    exception = kind("no stock")

    def order(_):
        raise exception

    lisp = Interpreter(dialect)
    lisp["order"] = order
    with pytest.raises(LispError, match=f"rules:2:1: {kind.__name__}: no stock") as caught:
        lisp.eval("\n(order 1)", "rules")
    assert caught.value.__cause__ is exception
    assert traceback.extract_tb(exception.__traceback__)[-1].name == "order"


def test_lisp_catches_a_host_exception(lisp):
    lisp["parse"] = int
    assert lisp.eval('(try (parse "x") (catch e e))').startswith("ValueError: invalid literal")


@pytest.mark.parametrize("kind", [KeyboardInterrupt, SystemExit])
def test_lisp_does_not_catch_the_hosts_way_out(lisp, kind):
    def leave():
        raise kind

    lisp["leave"] = leave
    with pytest.raises(kind):
        lisp.eval("(def before 1) (try (leave) (catch e nil))")
    assert lisp.eval("before") == 1


def test_a_thrown_value_is_converted(lisp):
    with pytest.raises(LispError) as caught:
        lisp.eval("(throw {:code 404 :retry inc})")
    assert caught.value.value["code"] == 404
    assert caught.value.value["retry"](1) == 2


def test_a_thrown_value_passes_through_the_host_unchanged(lisp):
    lisp["call"] = lambda f: f()
    code = "(try (call (fn () (throw {:a '(1)}))) (catch e (pr-str e)))"
    assert lisp.eval(code) == "{:a (1)}"


def test_an_error_has_its_kind_place_and_calls(lisp):
    lisp.eval("(defn inner (x) (+ x nil))\n(defn outer (x) (inc (inner x)))", "lib")
    with pytest.raises(LispError) as caught:
        lisp["outer"](1)
    error = caught.value
    assert (error.kind, error.span.line, error.span.text) == ("TypeError", 1, "(+ x nil)")
    assert [entry.function for entry in error.stack] == ["inner", "outer"]


@every_dialect
def test_a_syntax_error_runs_nothing(dialect):
    lisp = Interpreter(dialect)
    with pytest.raises(ReadError):
        lisp.eval(PHRASES[dialect].define("x", "1") + "(+ 1")
    assert "x" not in lisp


@every_dialect
def test_recursion_past_the_hosts_limit_is_a_lisp_error(dialect):
    lisp = Interpreter(dialect)
    lisp["call"] = lambda f: f(f)
    with pytest.raises(LispError, match="too deep"):
        lisp.eval(PHRASES[dialect].descend() + "(down -1)")
    with pytest.raises(LispError, match="too deep"):
        lisp.eval(f"(call {PHRASES[dialect].function('f', '(call f)')})")
    assert lisp.eval("(down 50)") == 50

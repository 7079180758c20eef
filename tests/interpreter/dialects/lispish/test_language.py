"""What a transcript cannot show: warnings, stack use, large code, and the way to Python."""

import pytest

from interpreter import Interpreter, Limits, LispError
from interpreter.core import nodes
from interpreter.dialects.lispish import Symbol
from tests.support.agreement import stepped

BOTH_WAYS = pytest.mark.parametrize("run", [Interpreter.run, stepped])


def test_an_undefined_name_warns_on_stderr(capsys):
    assert Interpreter("lispish").eval("(() => nope) missing") is Symbol.UNKNOWN
    assert capsys.readouterr() == ("", "warning: <input>:1:14: 'missing' is not defined\n")


@BOTH_WAYS
def test_the_warning_has_the_names_own_place(run, capsys):
    run(Interpreter("lispish"), "(f = (x =>\n  (list x lost\n    (gone x))))\n(f 1)")
    lost, gone = capsys.readouterr().err.splitlines()
    assert lost.endswith(":2:11: 'lost' is not defined")
    assert gone.endswith(":3:6: 'gone' is not defined")


def test_a_missing_argument_does_not_warn(capsys):
    assert Interpreter("lispish").eval("(((a (r)) => (a || r)))") is Symbol.UNKNOWN
    assert capsys.readouterr().err == ""


@BOTH_WAYS
@pytest.mark.parametrize(
    "again",
    [
        "(this (n - 1))",
        "(other (n - 1))",
        "((m => (loop m)) (n - 1))",
        "(let ((m (n - 1))) (loop m))",
        "(true && (false || (loop (n - 1))))",
        "(0 (loop (n - 1)))",
        "(n (loop (n - 1)))",
        "(seen (loop (n - 1)))",
        "((seen = n) (count ()) (loop (n - 1)))",
        "((seen = n) ((n > 0) ? (other (n - 1) params) : 0))",
        "((seen = n) " * 12 + "(loop (n - 1))" + ")" * 12,
    ],
)
def test_tail_calls_take_no_stack(run, again):
    lisp = Interpreter("lispish", limits=Limits(depth=10))
    lisp.run("(seen = 0) (other = (n => (loop n)))")
    assert run(lisp, f'(loop = (n => ((n == 0) ? "done" : {again}))) (loop 200)') == "done"


def lowered(code):
    lisp = Interpreter("lispish")
    with lisp.evaluator.activated():
        return next(lisp.evaluator.lower(lisp.parse(code)))


def test_nested_sequences_do_not_double_the_code_at_each_level():
    def size(levels):
        code = "(x => ((print x) (f " * levels + "1" + ")))" * levels
        return sum(1 for _ in nodes.walk(lowered(code)))

    assert size(60) < 2.2 * size(30)


def test_this_and_params_are_bound_only_where_they_are_used():
    function = lowered("((a b) => (c => (this params)))")
    assert isinstance(function, nodes.Lambda)
    assert list(function.parameters.all_names) == ["a", "b"]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("(" + " + ".join(["x"] * 3000) + ")", 21000),
        ("(" + " && ".join(["x"] * 3000) + ")", 7),
        ("(" + "".join(f"(x == {n}) ? {n * 2} : " for n in range(500, 0, -1)) + "0)", 14),
        ("(1 + " * 2000 + "(first params)" + ")" * 2000, 2007),
        ("(0 " * 2000 + "(this == this)" + ")" * 2000, True),
    ],
    ids=["sum", "logic", "choice", "params", "this"],
)
def test_long_and_deep_code_runs(body, expected):
    assert Interpreter("lispish").eval(f"((x => {body}) 7)") == expected


def test_deep_data_is_read_compared_and_printed():
    lisp, text = Interpreter("lispish"), "(`" * 5000 + "a" + ")" * 5000
    assert lisp.show(lisp.run("`" + text)) == text
    assert lisp.eval(f"(`{text} == `{text})") is True


@pytest.mark.parametrize(
    ("code", "place"),
    [("(1 + 2 * 3)", "*"), ('(1 + "a" + 3)', '1 + "a"'), ("(let ((1 2)) 3)", "1")],
)
def test_an_error_points_at_its_cause(code, place):
    with pytest.raises(LispError) as raised:
        Interpreter("lispish").run(code)
    assert raised.value.span.text == place


def test_python_values_cross_both_ways():
    lisp = Interpreter("lispish")
    lisp["items"], lisp["pair"], lisp["table"] = [1, [2]], (3, 4), {"k": [5]}
    lisp["twice"] = lambda f, x: f(f(x))
    assert lisp.show(lisp.run("(list items pair table)")) == '((1 (2)) (3 4) {"k" (5)})'
    assert lisp.eval("(items == `(1 (2)))") is True
    assert lisp.eval("(twice (x => (cons 0 x)) pair)") == [0, 0, 3, 4]
    assert lisp.eval("((a b) => (b || a))")(8) == 8


def test_a_hosts_object_is_an_atom():
    lisp, thing = Interpreter("lispish"), object()
    lisp["thing"] = thing
    assert lisp.eval("(eval (list 1 (thing)))") is thing
    assert lisp.show(thing) == repr(thing)


def test_interpreters_share_nothing():
    Interpreter("lispish").run("(+ = -)")
    assert Interpreter("lispish").eval("(5 + 3)") == 8


@pytest.mark.parametrize(
    ("code", "name"),
    [("(x => (thi", "this"), ("(x => (para", "params"), ("(wide => (2 * wi", "wide")],
)
def test_a_functions_own_names_complete(notebook, code, name):
    assert notebook("lispish").matches(code) == [name]

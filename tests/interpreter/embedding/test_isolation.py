"""Interpreters keep apart from one another, and from the process that they are in."""

import gc
import io
import sys
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor
from importlib.resources import files

import pytest

from interpreter import Interpreter, LimitExceeded, Limits
from tests.support.phrases import PHRASES, every_dialect
from tests.support.processes import run_python


@pytest.fixture
def frequent_switches():
    before = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(before)


def test_using_every_dialect_leaves_the_process_as_it_was():
    code = """
        import decimal, gc, random, signal, sys, threading

        def state():
            return (
                sys.getrecursionlimit(), sys.get_int_max_str_digits(), sys.gettrace(),
                signal.getsignal(signal.SIGINT), gc.isenabled(), gc.get_threshold(),
                threading.active_count(), threading.stack_size(), random.getstate(),
                repr(decimal.getcontext()), sys.stdout, sys.excepthook,
            )

        before = state()
        from interpreter import Interpreter, Limits
        from interpreter.dialects import BUILT_IN

        for name in BUILT_IN:
            lisp = Interpreter(name, limits=Limits(seconds=60))
            lisp.show(lisp.eval("(* 2 " + "9" * 5000 + ")"))
        Interpreter("zlisp").eval("(rand)" + " " * 200_000)
        heavy = ("IPython", "ipykernel", "jupyter", "zmq", "lisp_kernel", "pygments", "asyncio")
        print(state() == before, [name for name in sys.modules if name.startswith(heavy)])
    """
    assert run_python(code) == "True []\n"


def test_a_host_may_opt_in_to_more_depth():
    code = """
        from interpreter import Interpreter, LispError, allow_deep_recursion
        from tests.support.phrases import PHRASES

        allow_deep_recursion(20_000)
        for name, phrases in PHRASES.items():
            lisp = Interpreter(name)
            lisp["call"] = lambda f: f(f)
            try:
                lisp.eval(f"(call {phrases.function('f', '(call f)')})")
            except LispError as error:
                print(lisp.eval(phrases.descend() + "(down 20000)"), error.kind)
    """
    assert run_python(code) == "20000 RecursionError\n" * len(PHRASES)


def test_the_package_says_that_it_is_typed():
    assert files("interpreter").joinpath("py.typed").is_file()


@every_dialect
def test_definitions_stay_in_their_interpreter(dialect):
    first, second = Interpreter(dialect), Interpreter(dialect)
    first["+"] = lambda a, b: "mine"
    first.eval(PHRASES[dialect].define("x", "1"))
    assert (first.eval("(+ 1 2)"), second.eval("(+ 1 2)")) == ("mine", 3)
    assert "x" not in second


@every_dialect
def test_an_interpreter_that_is_dropped_is_freed(dialect):
    lisp = Interpreter(dialect)
    lisp.eval(PHRASES[dialect].descend() + "(down 3)")
    environment = weakref.ref(lisp.environment)
    del lisp
    gc.collect()
    assert environment() is None


@every_dialect
def test_output_goes_to_a_function_a_file_or_the_current_stdout(dialect, capsys):
    pieces, stream = [], io.StringIO()
    for output in (pieces.append, stream, None):
        Interpreter(dialect, output=output).eval(PHRASES[dialect].greeting)
    assert "".join(pieces) == stream.getvalue() == capsys.readouterr().out == "hi\n"


@every_dialect
@pytest.mark.usefixtures("frequent_switches")
def test_interpreters_in_threads_keep_their_own_output_and_limits(dialect):
    phrases = PHRASES[dialect]

    def work(number):
        output = io.StringIO()
        lisp = Interpreter(dialect, output=output, limits=Limits(steps=5000) if number else None)
        lisp.eval(phrases.repeated(1000 if number else 50_000, "0", f"(+ x {number})"))
        for _ in range(number):
            lisp.eval(phrases.greeting)
        return lisp["x"], output.getvalue()

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(4))) == [(1000 * n, "hi\n" * n) for n in range(4)]


@pytest.mark.usefixtures("frequent_switches")
def test_threads_that_share_an_interpreter_take_turns():
    lisp = Interpreter("zlisp")
    bump = lisp.eval("(def n (atom 0)) (fn (_) (swap! n (fn (x) (range 50) (inc x))))")
    with ThreadPoolExecutor(4) as pool:
        assert sorted(pool.map(bump, range(400))) == list(range(1, 401))


def test_threads_that_share_an_interpreter_each_have_the_whole_of_the_limits():
    lisp = Interpreter("zlisp", limits=Limits(steps=1000))
    lisp["meet"] = threading.Barrier(2, timeout=60).wait
    with ThreadPoolExecutor(2) as pool:
        modest = pool.submit(lisp.eval, "(range 400) (meet) (count (range 400))")
        greedy = pool.submit(lisp.eval, "(range 600) (meet) (count (range 600))")
    assert modest.result() == 400
    assert isinstance(greedy.exception(), LimitExceeded)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"dialect": 1}, "dialect must be"),
        ({"limits": {"steps": 1}}, "limits must be a Limits"),
        ({"files": "data/"}, "files must be True or False"),
        ({"python": "no"}, "python must be True or False"),
        ({"output": "log.txt"}, "output must be a function or have a write method"),
        ({"input": "yes"}, "input must be a function"),
    ],
)
def test_a_mistaken_option_is_refused(options, message):
    with pytest.raises(TypeError, match=message):
        Interpreter(**options)


@pytest.mark.parametrize("method", ["eval", "parse", "tokenize", "compile"])
def test_code_must_be_text(method):
    with pytest.raises(TypeError, match=r"must be a str.*not bytes"):
        getattr(Interpreter("zlisp"), method)(b"1")

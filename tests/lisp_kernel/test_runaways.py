"""Runaway recursion and allocation, as the kernel and the command line meet them."""

import gc
import re
import sys

import pytest

from interpreter import LispError
from interpreter.errors import OutOfMemory, TooDeep
from lisp_kernel.cells import Code
from tests.support.commands import lisp_kernel
from tests.support.recursion import deep_recursion

CHAIN = " ".join(f"(defn t{i} (n) (t{i + 1} n))" for i in range(7))


@pytest.fixture
def run(notebook):
    session = notebook("zlisp").session
    with deep_recursion():
        settings = sys.getrecursionlimit(), gc.isenabled()
        yield lambda code: session.evaluate(Code(code))
        assert (sys.getrecursionlimit(), gc.isenabled()) == settings


@pytest.mark.parametrize(
    "step",
    [
        "(f (- n 1))",
        "(first (map f [(- n 1)]))",
        "(first (map (fn (m) (+ 0 (f m))) [(- n 1)]))",
        "(t0 (- n 1))",
        "(spin 2 (- n 1))",
    ],
)
def test_the_promised_depth_works_and_a_runaway_stops_soon_after(run, step):
    run(f"{CHAIN} (defn t7 (n) (f n))")
    run("(defn spin (k n) (if (= k 0) (f n) (apply spin [(- k 1) n]))) (def deepest (atom 0))")
    run(f"(defn f (n) (if (= n 0) 0 (do (reset! deepest n) (+ 1 {step}))))")
    with pytest.raises(TooDeep):
        run("(f -1)")
    assert -600_000 < run("@deepest") < -100_000
    assert run("(f 100000)") == 100_000


def test_it_can_be_caught_and_the_depth_is_there_again(run):
    run("(defn f (n) (if (= n 0) 0 (+ 1 (f (- n 1)))))")
    assert run("(try (f -1) (catch e (f 100000)))") == 100_000


def test_a_deep_error_counts_every_call(run):
    run("(defn f (n) (if (= n 0) (throw 1) (+ 1 (g (- n 1))))) (defn g (n) (first (map f [n])))")
    with pytest.raises(LispError) as raised:
        run("(f 20000)")
    assert [entry.function for entry in raised.value.stack] == ["f", *["g", "f"] * 20_000, None]


@pytest.mark.parametrize(
    "loop",
    [
        "(defn grow (xs) (grow (cons [xs] xs))) (grow ())",
        "(defn grow (xs) (grow (cons (str text 1) xs))) (try (grow ()) (catch e :caught))",
    ],
)
def test_endless_allocation_stops_and_definitions_survive(run, monkeypatch, loop):
    monkeypatch.setenv("LISP_KERNEL_MEMORY", "100")
    run('(def kept 42) (def text (join (repeat 100000 "x")))')
    with pytest.raises(OutOfMemory, match="LISP_KERNEL_MEMORY") as raised:
        run(loop)
    assert raised.value.span.source.text == loop
    assert run("kept") == 42


def test_what_python_takes_is_not_counted(monkeypatch, tmp_path):
    monkeypatch.setenv("LISP_KERNEL_MEMORY", "50")
    (tmp_path / "hog.py").write_text(
        "import time\nkept = []\nfor _ in range(20): kept.append(b'x' * 10**7); time.sleep(0.02)"
    )
    monkeypatch.chdir(tmp_path)
    code = '(py-import "hog") (defn spin (n) (if (> n 0) (spin (- n 1)))) (spin 5000000) (prn 1)'
    assert lisp_kernel("run", "-", input=code) == (0, "1", "")


def test_a_bad_allowance_is_refused(run, monkeypatch):
    monkeypatch.setenv("LISP_KERNEL_MEMORY", "4 GB")
    with pytest.raises(LispError, match=re.escape("whole number of megabytes, not '4 GB'")):
        run("1")

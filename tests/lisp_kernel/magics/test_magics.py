import re

import pytest

from lisp_kernel.magics.lookup import declared_magics
from lisp_kernel.magics.timing import duration
from tests.support.phrases import PHRASES, every_dialect


@every_dialect
def test_who_and_reset(notebook, dialect):
    say = PHRASES[dialect]
    book = notebook(dialect, say.define("size", "3") + say.defun("f", "x", "(+ x 1)") + "%who")
    assert book.frontend.printed == "f     function  (f x)\nsize  variable  3\n"
    book.run("%reset\n%who")
    assert book.frontend.printed.endswith("Nothing is defined yet.\n")


def test_reset_brings_back_builtins_and_spares_other_dialects(notebook):
    book = notebook("zlisp", "(def + -)", "%%mal\n(def! x 1)", "%reset -f")
    assert (book.run("(+ 1 2)"), book.run("%%mal\nx")) == ("3", "1")


@every_dialect
def test_help_lists_every_magic_and_name(notebook, dialect):
    book = notebook(dialect)
    text = book.run("%help")
    assert all(magic.description in text for magic in declared_magics().values())
    assert set(book.session.lisp.dialect.declarations) <= set(text.split())


def test_each_dialect_keeps_its_environment(notebook):
    book = notebook()
    for number, (name, say) in enumerate(PHRASES.items()):
        book.run(f"%%{name}\n{say.define('x', number)}")
    assert book.run("%dialect") == "zlisp"
    for number, name in enumerate(PHRASES):
        book.run(f"%dialect {name}")
        assert book.run("x") == str(number)


def test_the_dialect_comes_back_after_an_error(notebook):
    book = notebook()
    assert "Cell In[1], line 3" in book.error("\n%%mal\n(nope)")
    assert book.run("%dialect") == "zlisp"


@pytest.mark.parametrize("spelling", ["{}", '"{}"', "'{}'"])
def test_load(notebook, tmp_path, spelling):
    path = tmp_path / "my café.ZL"
    path.write_bytes('#!/bin/lisp\r\n(def a "é")\r\n(defn f () (nope))\r\na'.encode("utf-16"))
    book = notebook()
    assert book.run(f"%load {spelling.format(path)}") == '"é"'
    assert f"{path}:3:13" in book.error("(f)")


def test_time_gives_the_result_too(notebook):
    book = notebook()
    assert book.run("%%time\n%%inky\n+ 1 2") == "3"
    assert re.fullmatch(r"CPU time: \S+ .?s\nWall time: \S+ .?s\n", book.frontend.printed)


@every_dialect
def test_quiet_shows_what_is_printed_but_no_result(notebook, dialect):
    book = notebook(dialect)
    assert book.run(f"%%quiet\n%%time\n{PHRASES[dialect].define('size', '3')}\nsize") is None
    assert (book.frontend.printed[:3], book.run("size")) == ("CPU", "3")


def test_quiet_hides_a_magics_result_but_not_an_error(notebook):
    book = notebook()
    assert book.run("%%quiet\n%%python\n1 + 1") is None
    assert "line 2" in book.error("%%quiet\n(nope)")
    assert book.run("7") == "7"


def test_timeit_runs_the_cell_as_often_as_it_says(notebook):
    book = notebook("scheme", "(define n 0)")
    cell = "(define-syntax bump! (syntax-rules () ((_) (set! n (+ n 1))))) (bump!)"
    assert book.run(f"%%timeit -n 20 -r3\n{cell}") is None
    assert re.fullmatch(
        r"\S+ .?s ± \S+ .?s a loop .* 3 runs of 20 loops\)\n", book.frontend.printed
    )
    assert book.run("n") == "60"


def test_timeit_chooses_the_number_of_loops(notebook):
    book = notebook("zlisp", "(def n (atom 0))", "%%timeit -r 1\n(swap! n inc)")
    loops = re.search(r"1 run of ([\d,]+) loop", book.frontend.printed)[1]
    assert int(book.run("@n")) >= int(loops.replace(",", "")) > 1


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("%%timeit -n 0\n1", "unexpected -n 0"),
        ("%%timeit (+ 1 2)", "the code on the next line"),
        ("%%timeit\n%%mal\n1", "put %%mal before it"),
        ("%%timeit\n1\n(/ 1 0)", "division by zero\nat Cell In[1], line 3"),
    ],
)
def test_timeit_with_a_mistake(notebook, cell, message):
    assert message in notebook().error(cell)


def test_durations():
    times = [0.0000123, 0.0009996, 0.25, 12.34, 61]
    assert list(map(duration, times)) == ["12.3 µs", "1 ms", "250 ms", "12.3 s", "1 min 1 s"]


def test_python_shares_the_interpreter_and_keeps_its_globals(notebook):
    book = notebook("zlisp", "(def n 4)", "%%python\ndef twice(x): return 2 * x")
    assert book.run("%%python\nlisp['twice'] = twice\n[twice(lisp['n'])]") == "[8]"
    assert book.run("(twice 21)") == "42"
    assert book.run("%%mal\n%%python\nlisp.dialect.name") == "'mal'"
    assert book.run("%%python\n1;") is None


def test_python_can_define_a_dialect_and_define_it_again(notebook, monkeypatch):
    monkeypatch.setattr("interpreter.registry._registered", {})
    define = "%%python\nfrom interpreter import dialects\n"
    define += "dialects.register(lisp.dialect.derive('mine', values={{'answer': {}}}))"
    book = notebook("zlisp", define.format(1))
    assert book.run("%%mine\nanswer") == "1"
    book.run(define.format(2))
    assert book.run("%%mine\nanswer") == "2"


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ('(count "\n%who\n")', "6"),
        ("(def %who 2) (+ 1\n%who)", "3"),
        ("; a comment first\n%%mal\n(def! a 1)", "1"),
        ("%dialect mal\r\n(def! a 1)\r\n", "1"),
    ],
)
def test_where_a_magic_may_stand(notebook, code, expected):
    assert notebook().run(code) == expected


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("%hlep", "did you mean %help?"),
        ("%time (+ 1 2)", "did you mean %%time or %%timeit?"),
        ("%%zlsip\n1", "did you mean %%zlisp"),
        ("%qqqq", "%help, %who"),
        ("%dialect cobol", "there are zlisp, mal"),
        ("%%mal (+ 1 2)", "put the code on the next line"),
        ("%load", "needs the path"),
        ("%load gone.zl", "cannot read gone.zl"),
    ],
)
def test_mistakes_name_the_cause_and_the_line(notebook, code, message):
    report = notebook().error(f"\n{code}")
    assert message in report
    assert "Cell In[1], line 2, column 1" in report

"""What holds for all the views."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from interpreter import LispError
from interpreter.kit import Bracket, Dialect, Syntax, rules, special_form, standard
from interpreter.syntax.tree import CONSTANT, Form
from lisp_kernel import views
from lisp_kernel.views.picture import Interrupted
from lisp_kernel.views.shared import watching
from lisp_kernel.views.steps.rewriting import Rewriter
from tests.lisp_kernel.views.pictures import (
    FIB,
    Figure,
    Page,
    countdown,
    factorial,
    interpreter,
    steps,
)
from tests.support.phrases import PHRASES, every_dialect
from tests.support.transcripts import Player, read_sections

OF_CODE = ["tokens", "ast", "expand", "step", "trace", "env", "compiled"]
every_view = pytest.mark.parametrize("view", [*OF_CODE, "boxes", "value"])
every_running_view = pytest.mark.parametrize("view", ["step", "trace", "env"])
TRANSCRIPTS = sorted((Path(__file__).parents[2] / "interpreter/dialects/transcripts").glob("*.txt"))


def readable(picture):
    page = Page(picture)
    return page.text + ("\n".join(Figure(picture).labels) if page.all("img") else "")


@every_view
def test_a_users_text_stays_text(view):
    code = '(defn <i> (<b>) (list <b>)) (def s (<i> "<script>&lt;\'\x01"))'
    picture = getattr(views, view)(interpreter(), code)
    assert not {"script", "i", "b"} & {tag for tag, _ in Page(picture).elements}
    assert "<script>&lt;" in readable(picture) or view == "expand"
    assert "\x01" not in readable(picture) + picture.text


@every_view
def test_no_code(view):
    picture = getattr(views, view)(interpreter(), "; nothing")
    assert picture.text and readable(picture)


@every_view
@pytest.mark.parametrize(
    "code",
    [
        "'" + "(" * 3000 + ")" * 3000,
        "(inc " * 600 + "1" + ")" * 600,
        "(list " + "(inc 1) " * 3000 + ")",
        '(def s (str "' + "x" * 100_000 + '"))',
        "(def " + "n" * 100_000 + " 1)",
    ],
    ids=["deep data", "deep code", "wide", "long string", "long name"],
)
def test_large_code_gives_a_small_picture(view, code):
    picture = getattr(views, view)(interpreter(), code)
    assert picture.error is None
    assert len(picture.html) + len(picture.text) < 1_000_000


@every_dialect
@every_running_view
@pytest.mark.parametrize("limit", [1, 100])
def test_effects_happen_once_and_definitions_last(dialect, view, limit):
    lisp = interpreter(dialect)
    greeting = PHRASES[dialect].greeting
    getattr(views, view)(lisp, f"{factorial(dialect)}(fact 3)\n{greeting}", limit=limit)
    assert ("".join(lisp.printed), lisp.eval("(fact 5)")) == ("hi\n", 120)


@every_dialect
@every_running_view
def test_past_the_limit_the_rest_is_not_watched(dialect, view, monkeypatch):
    monkeypatch.setattr(watching, "_PATIENCE", 500)
    lisp = interpreter(dialect, countdown(dialect))
    picture = getattr(views, view)(lisp, "(+ 1 (down 200000))", limit=3)
    assert re.search(r"At least \d{1,3} more", picture.text)
    assert "The value is 8" in picture.text


def test_a_long_run_with_nothing_to_draw_is_not_watched_to_its_end(monkeypatch):
    monkeypatch.setattr(watching, "_LEAST_EVENTS", 0)
    picture = views.trace(interpreter(), "(reduce + (range 2000))", limit=1)
    assert "too long to watch" in picture.text
    assert "The value is 1999000" in picture.text


@every_running_view
def test_an_interrupt_carries_the_picture_so_far(view):
    def interrupt():
        raise KeyboardInterrupt

    lisp = interpreter("zlisp", "(defn f (n) (inc (stop)))")
    lisp["stop"] = interrupt
    with pytest.raises(Interrupted) as caught:
        getattr(views, view)(lisp, "(f 41)")
    assert "41" in caught.value.picture.text
    assert caught.value.picture.text.endswith("Stopped by an interrupt")
    assert lisp.eval("(first (map inc [1]))") == 2


@every_dialect
@pytest.mark.parametrize("view", OF_CODE)
def test_from_lisp_on_a_string(dialect, view):
    expected = getattr(views, view)(interpreter(dialect), "(+ 1 2)")
    assert interpreter(dialect).run(f'(view-{view} "(+ 1 2)")') == expected


@pytest.mark.parametrize(
    ("dialect", "quoted"),
    [
        ("zlisp", "'(+ (* 2 3) 1)"),
        ("mal", "'(+ (* 2 3) 1)"),
        ("inky", "[+ (* 2 3) 1]"),
        ("lispish", "`(+ (* 2 3) 1)"),
    ],
)
@pytest.mark.parametrize("view", ["ast", "step", "trace", "compiled"])
def test_from_lisp_on_quoted_code(dialect, quoted, view):
    expected = getattr(views, view)(interpreter(dialect), "(+ (* 2 3) 1)")
    assert interpreter(dialect).run(f"(view-{view} {quoted})") == expected


def test_from_lisp_on_a_value_and_with_a_limit():
    lisp = interpreter()
    assert lisp.run("(view-boxes '(1 2 3) 2)").text.startswith("[1|•]→[2|…]\n1 more item")
    assert lisp.run("(view-value {:a 1})").text == ":a  1"
    with pytest.raises(LispError, match="a limit of 1 or more"):
        lisp.run("(view-ast 'x 0)")


def test_a_view_inside_a_view():
    picture = views.trace(interpreter("zlisp", FIB), "(view-step '(fib 3)) (fib 1)")
    assert picture.text.startswith("(fib 1) → 1\n1 call;")


def test_a_users_dialect():
    wordy = Dialect(
        name="wordy",
        syntax=Syntax(brackets=[Bracket("begin", "end")]),
        forms=[
            special_form("begin name a value end", "Names.", "", name="name")(rules.lower_define),
            special_form("begin to names body end", "A function.", "", name="to")(
                rules.lower_lambda
            ),
        ],
        builtins=standard("+", "list"),
    )
    lisp = interpreter(wordy, "begin name up begin to begin x end begin + x 1 end end end")
    assert [each for each, _ in steps(views.step(lisp, "begin up 2 end"))] == [
        "«begin up 2 end»",
        "begin + «x» 1 end",
        "«begin + 2 1 end»",
        "3",
    ]
    assert views.trace(lisp, "begin up 2 end").text.startswith("begin up 2 end → 3")
    assert views.ast(lisp, "begin up 2 end").text == "up\n└─ 2"
    assert "λ1 = begin to begin x end begin + x 1 end end" in views.env(lisp).text
    assert views.boxes(lisp, "begin list 1 end").text == "[1|/]"
    assert views.expand(lisp, "1").text.startswith("wordy has no macros")


@pytest.mark.parametrize("path", TRANSCRIPTS, ids=lambda path: path.stem)
def test_watching_changes_nothing_that_the_transcripts_check(path):
    """All but the sections that run for long, which have large numbers or endless recursion."""

    def watched(lisp, code):
        rewriter = Rewriter(lisp, 100)
        with lisp.evaluator.activated():
            rewriter.run(lisp.parse(code).children)
        if rewriter.stop:
            raise rewriter.stop
        views.result_bundle(lisp, rewriter.result)
        if type(rewriter.result) is list:  # `show` knows a vector from Python's list only by `run`
            return lisp.run(Form(CONSTANT, rewriter.result))
        return rewriter.result

    for cells in read_sections(path.read_text(encoding="utf-8")).values():
        if not re.search(r"\d000|recursion|deep|endless", repr(cells)):
            player = Player(path.stem.partition("-")[0], watched)
            for cell in cells:
                player.check(cell)


def test_a_kernel_starts_without_the_drawing_code():
    script = (
        "import sys; from interpreter import Interpreter; from lisp_kernel import views\n"
        "lisp = Interpreter(); views.install(lisp); views.result_bundle(lisp, 1)\n"
        "print(*sorted(name for name in sys.modules if 'views.' in name or 'pygments' in name))"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert loaded == [f"lisp_kernel.views.{m}" for m in ("catalogue", "lisp_functions", "picture")]


@every_view
def test_a_limit_below_one_is_refused(view):
    with pytest.raises(ValueError, match="limit must be 1 or more, not 0"):
        getattr(views, view)(interpreter(), "1", limit=0)

"""What the player is given to show."""

import re

import pytest

from lisp_kernel import views
from lisp_kernel.views.picture import Interrupted
from tests.lisp_kernel.views.pictures import (
    ADDER,
    Figure,
    Page,
    adder,
    countdown,
    factorial,
    interpreter,
)
from tests.lisp_kernel.views.player.recordings import around, played, steps_of, unpacked
from tests.lisp_kernel.views.programs import ZLISP
from tests.support.phrases import PHRASES, every_dialect

COUNTER = "(defn counter () (let (n (atom 0)) (fn () (swap! n inc))))"


def test_each_step_shows_how_things_stand_before_it():
    steps = played("(defn double (x) (* x 2))\n(def y (double 4))")
    defined, inside = {"double": "λ global"}, ["(double 4)"]
    assert [(s.note, s.expression, s.marked, s.calls) for s in steps[1:]] == [
        ("call double", "(def y (double 4))", "(double 4)", []),
        ("look up x", "(def y (* x 2))", "x", inside),
        ("apply *", "(def y (* 4 2))", "(* x 2)", inside),
        ("return from double", "(def y 8)", "(* x 2)", inside),
        ("define y", "(def y 8)", "(def y (double 4))", []),
        ("the value", "8", "(def y (double 4))", []),
    ]
    assert [s.frames for s in steps] == [
        {"global": {}},
        {"global": defined},
        *[{"global": defined, "E1": {"x": "4"}}] * 3,
        {"global": defined},
        {"global": {**defined, "y": "8"}},
    ]


@every_dialect
def test_calls_wait_in_a_recursion(dialect):
    steps = played("(fact 2)", dialect, factorial(dialect))
    deepest = max(steps, key=lambda step: len(step.calls))
    assert deepest.calls == ["(fact 0)", "(fact 1)", "(fact 2)"]
    assert [deepest.frames[label]["n"] for label in ("E1", "E2", "E3")] == ["2", "1", "0"]
    assert (deepest.current, steps[-1].expression) == ("E3", "2")
    assert all(step.marked for step in steps)


@every_dialect
def test_a_tail_call_takes_its_callers_place(dialect):
    steps = played("(down 3)", dialect, countdown(dialect))
    assert [*dict.fromkeys(str(step.calls) for step in steps if step.calls)] == [
        str([f"(down {n})"]) for n in (3, 2, 1, 0)
    ]
    assert max(len(step.frames) for step in steps) == 2


@every_dialect
def test_a_closures_frame_outlives_its_call(dialect):
    code = PHRASES[dialect].define("add3", "(adder 3)") + "(add3 4)"
    steps = played(code, dialect, adder(dialect))
    has_frame = ["E1" in step.frames for step in steps]
    assert all(has_frame[has_frame.index(True) :])
    assert steps[-1].frames == {
        "global": {"adder": "λ global", "add3": "λ E1"},
        "E1": {"n": "3"},
    }


@every_dialect
@pytest.mark.parametrize("limit", [1, 100])
def test_effects_happen_once_and_definitions_last(dialect, limit):
    lisp = interpreter(dialect)
    picture = views.play(lisp, f"{factorial(dialect)}{PHRASES[dialect].greeting}", limit=limit)
    assert ("".join(lisp.printed), lisp.eval("(fact 5)")) == ("hi\n", 120)
    outputs = [step.output for step in steps_of(picture)]
    assert (outputs[0], outputs[-1]) == ("", "hi\n" if limit > 1 else "")


def test_output_grows_with_the_steps():
    steps = played('(println "a") (println "b")')
    assert [step.output for step in steps] == ["", "a\n", "a\n", "a\nb\n"]


def test_a_last_definition_is_seen_to_take_effect():
    assert [(step.note, step.frames["global"]) for step in played("(defn f () 1)")] == [
        ("define f", {}),
        ("the end", {"f": "λ global"}),
    ]


def test_only_the_globals_that_the_run_uses_are_shown_and_from_its_start():
    earlier = "(def x 1) (def unused 2) (def rate 3) (defn scale (x) (* x rate))"
    assert played("(scale 5)", "zlisp", earlier)[0].frames == {
        "global": {"rate": "3", "scale": "λ global"}
    }


def test_running_a_cell_again_starts_afresh():
    code = f"{ADDER} (def add3 (adder 3)) (def n 1) (add3 n)"
    assert played(code, "zlisp", code) == played(code)


def test_frames_from_an_earlier_cell_keep_their_labels_and_show_changes():
    steps = played("(c) (d) (c)", "zlisp", f"{COUNTER} (def c (counter)) (def d (counter))")
    counts = [(step.frames["E2"]["n"], step.frames["E4"]["n"]) for step in steps]
    assert [*dict.fromkeys(counts)] == [
        (f"(atom {c})", f"(atom {d})") for c, d in [(0, 0), (1, 0), (1, 1), (2, 1)]
    ]


def test_a_function_from_an_earlier_cell_brings_its_source(notebook):
    book = notebook("zlisp", "; doubles\n(defn double (x) (* x 2))")
    picture = views.play(book.session.lisp, "(double 4)")
    assert [step.source for step in steps_of(picture)][:2] == ["<input>", "Cell In[1]"]


def test_a_builtin_that_calls_back_is_among_the_calls():
    steps = played("(map double '(1))", "zlisp", "(defn double (x) (* x 2))")
    assert around(steps, "apply *")[0].calls == ["(double 1)", "(map double '(1))"]


def test_an_assignment_shows_after_its_step():
    code = "(define (same x) x) (define (f n) (set! n (same 2)) n) (f 1)"
    before, after = around(played(code, "scheme"), "set n")
    assert (before.frames["E1"], after.frames["E1"]) == ({"n": "1"}, {"n": "2"})
    assert (before.calls, before.marked) == (["(f 1)"], "(set! n (same 2))")


def test_a_change_to_shared_data_shows_wherever_it_is_held():
    code = "(define a (list 1 2)) (define (f b) (set-car! b 9) b) (f (cdr a))"
    before, after = around(played(code, "scheme"), "apply set-car!")
    assert (before.frames["global"]["a"], before.frames["E1"]["b"]) == ("(1 2)", "(2)")
    assert (after.frames["global"]["a"], after.frames["E1"]["b"]) == ("(1 9)", "(9)")


def test_a_continuation_abandons_calls():
    code = "(define (f k) (* 2 (k 5))) (define (g) (+ 1 (call/cc f))) (g)"
    before, after = around(played(code, "scheme"), "jump to the continuation")
    assert (before.calls[0], after.calls) == ("(f #<continuation>)", ["(g)"])
    assert (after.expression, [*after.frames]) == ("(+ 1 5)", ["global", "E1"])


def test_a_continuation_brings_a_finished_call_back():
    code = "(define k #f) (define (g x) (+ x (call/cc (lambda (c) (set! k c) 1)))) (g 5) (k 10)"
    before, after = around(played(code, "scheme"), "jump to the continuation")
    assert (before.calls, after.calls) == ([], ["(g 5)"])
    assert (after.expression, after.frames[after.current]) == ("(+ 5 10)", {"x": "5"})


def test_a_continuation_from_an_earlier_cell():
    earlier = "(define k #f) (+ 1 (call/cc (lambda (c) (set! k c) 1)))"
    assert played("(k 10)", "scheme", earlier)[-1].expression == "11"


def test_a_handlers_own_machinery_is_not_among_the_calls():
    steps = played("(define (f) (car 1)) (guard (e (#t 0)) (f))", "scheme")
    assert {call for step in steps for call in step.calls} <= {"(f)", "(car 1)"}
    assert steps[-1].expression == "0"


def test_an_error_is_the_last_step():
    picture = views.play(interpreter(), '(defn f (n) (throw (str "un" "lucky"))) (f 1)')
    last = steps_of(picture)[-1]
    assert (last.note, last.calls[-1], last.frames["E1"]) == ("error: unlucky", "(f 1)", {"n": "1"})
    assert last.marked.startswith("(throw") and picture.error


def test_an_interrupt_carries_the_recording_so_far():
    def interrupt():
        raise KeyboardInterrupt

    lisp = interpreter("zlisp", "(defn f (n) (inc (stop)))")
    lisp["stop"], output = interrupt, lisp.evaluator.output
    with pytest.raises(Interrupted) as caught:
        views.play(lisp, "(f 41)")
    assert steps_of(caught.value.picture)[-1].calls == ["(f 41)"]
    assert lisp.evaluator.output is output


def test_the_limit():
    picture = views.play(interpreter("zlisp", countdown("zlisp")), "(down 50)", limit=10)
    assert len(steps_of(picture)) == 10
    assert re.search(r"more steps left out: the limit is 10.*\nThe value is 7", picture.text)


def test_a_deep_recursion_draws_the_nearest_frames():
    picture = views.play(interpreter("zlisp", PHRASES["zlisp"].descend()), "(down 60)")
    index, deepest = max(enumerate(steps_of(picture)), key=lambda each: len(each[1].calls))
    assert (len(deepest.calls), deepest.frames["E61"]) == (61, {"n": "0"})
    assert len(deepest.frames) < 30 and unpacked(picture)["steps"][index]["cut"]


def test_a_huge_run_of_thirty_lines_is_small():
    numbers = " ".join(str(n * 7919 % 1000) for n in range(22))
    code = f"{ZLISP['accounts'].whole}\n{ZLISP['merge sort'].definitions}"
    assert code.count("\n") >= 28
    picture = views.play(interpreter(), f"{code}\n(merge-sort '({numbers}))")
    assert len(unpacked(picture)["steps"]) == 2000
    assert len(picture.html.encode()) + len(picture.text.encode()) < 500_000


@pytest.mark.parametrize(
    "code",
    [
        "'" + "(" * 3000 + ")" * 3000,
        "(inc " * 80 + "1" + ")" * 80,
        '(def s (str "' + "x" * 100_000 + '"))',
        "(def " + "n" * 100_000 + " 1)",
        "(println (range 100000))",
        "\n" * 5000 + "(+ 1 2)" + "\n; more" * 5000,
    ],
    ids=["deep data", "deep code", "long string", "long name", "long output", "long source"],
)
def test_large_code_gives_a_small_player(code):
    picture = views.play(interpreter(), code)
    assert picture.error is None and steps_of(picture)[-1].note == "the value"
    assert len(picture.html) + len(picture.text) < 200_000


def test_no_code():
    assert views.play(interpreter(), "; nothing").text == "There is no code to run."


def test_the_still_picture_has_the_values_of_its_own_step():
    picture = views.play(interpreter("zlisp", COUNTER), "(def c (counter)) (c) (c)")
    labels = Figure(picture).labels
    assert "n: (atom 0)" in labels and "E3 call of c" in labels
    assert "scripts do not run here" in Page(picture).text


def test_a_terminal_gets_the_steps_and_what_they_bind(notebook):
    book = notebook("zlisp", factorial("zlisp"))
    text = book.run("%%play\n(def x (fact 9))")
    assert re.search(r"1 +\(def x «\(fact 9\)»\) +call fact +E1: n = 9\n", text)
    assert re.search(r"«\(def x 362880\)» +define x +x = 362880\n", text)
    assert re.search(r"\d+ more steps in a notebook's player", text)
    assert max(map(len, text.splitlines())) <= 80

import pytest

from lisp_kernel import views
from tests.lisp_kernel.views.pictures import (
    FIB,
    Page,
    factorial,
    interpreter,
    steps,
)
from tests.lisp_kernel.views.programs import ZLISP
from tests.support.phrases import PHRASES, every_dialect


def rewritings(dialect, code, *cells):
    return [expression for expression, _ in steps(views.step(interpreter(dialect, *cells), code))]


@every_dialect
def test_arithmetic(dialect):
    assert steps(views.step(interpreter(dialect), "(+ (+ 2 3) 7)")) == [
        ("(+ «(+ 2 3)» 7)", "apply +"),
        ("«(+ 5 7)»", "apply +"),
        ("12", "the value"),
    ]


@every_dialect
def test_a_function_from_an_earlier_cell_is_entered(dialect):
    picture = views.step(interpreter(dialect, factorial(dialect)), "(fact 1)")
    rows = Page(picture).rows[1:]
    assert [row[0] for row in rows] == [str(number + 1) for number in range(len(rows))]
    assert [row[1:] for row in rows if row[2].startswith(("call", "apply *", "the value"))] == [
        ["(fact 1)", "call fact", ""],
        ["(* 1 (fact 0))", "call fact", "n = 1"],
        ["(* 1 1)", "apply *", "n = 1"],
        ["1", "the value", ""],
    ]
    assert [row[2:] for row in rows if "test" in row[2]] == [
        ["the test fails", "n = 1"],
        ["the test holds", "n = 0"],
    ]


@pytest.mark.parametrize(
    ("dialect", "code", "expected"),
    [
        ("inky", "+ 1 (* 2 3)", ["+ 1 «(* 2 3)»", "«+ 1 6»", "7"]),
        ("inky", "if 1 [+ 1 2] [0]", ["«if 1 [+ 1 2] [0]»", "«[+ 1 2]»", "3"]),
        ("losp", "IF((< 1 2) 3 4)", ["IF(«(< 1 2)» 3 4)", "«IF(true 3 4)»", "3"]),
        ("lispish", "((1 + 2) * 3)", ["(«(1 + 2)» * 3)", "«(3 * 3)»", "9"]),
        (
            "lispish",
            "(false ? 1 : true ? 2 : 3)",
            ["«(false ? 1 : true ? 2 : 3)»", "«(true ? 2 : 3)»", "2"],
        ),
        ("zlisp", "(+ 1 ; one\n 2)", ["«(+ 1 2)»", "3"]),
        ("zlisp", "(first (rest '(1 2)))", ["(first «(rest '(1 2))»)", "«(first '(2))»", "2"]),
        ("zlisp", "[(inc 1) 3]", ["[«(inc 1)» 3]", "[2 3]"]),
        ("zlisp", "(inc (when 1 2))", ["(inc «(when 1 2)»)", "(inc «(if 1 2)»)", "«(inc 2)»", "3"]),
        (
            "zlisp",
            "(let (a 1) (+ a a))",
            ["«(let (a 1) (+ a a))»", "(+ «a» «a»)", "«(+ 1 1)»", "2"],
        ),
        ("zlisp", "(apply (fn (x) 5) [1])", ["«(apply (fn (x) 5) [1])»", "«((fn (x) 5) 1)»", "5"]),
        ("zlisp", "((fn () 1 2))", ["«((fn () 1 2))»", "«⟨1 2⟩»", "2"]),
        (
            "zlisp",
            "(try (throw 1) (catch e 2))",
            ["(try «(throw 1)» (catch e 2))", "«(try <error> (catch e 2))»", "2"],
        ),
    ],
)
def test_rewritings_keep_the_dialects_syntax(dialect, code, expected):
    assert rewritings(dialect, code) == expected


def test_an_operand_that_a_macro_uses_twice_is_reduced_twice():
    macro = "(defmacro twice (x) `(* ~x ~x))"
    assert rewritings("zlisp", "(twice (inc 1))", macro)[1:3] == [
        "(* «(inc 1)» (inc 1))",
        "(* 2 «(inc 1)»)",
    ]


@pytest.mark.parametrize(("dialect", "result"), [("zlisp", "'(5)"), ("inky", "[5]")])
def test_calls_that_the_library_makes_are_indented(dialect, result):
    five = PHRASES[dialect].defun("five", "x", "5")
    assert rewritings(dialect, "(map five [1])", five) == [
        "«(map five [1])»",
        "│ «(five 1)»",
        "│ 5",
        result,
    ]


def test_a_loop_is_restored_for_each_round():
    found = steps(views.step(interpreter("losp", "=(n 0)"), "FOR((< n 1) {do ++(n)})"))
    assert found.count(("FOR((< «n» 1) {do ++(n)})", "look up n")) == 2
    assert found[-2] == ("«FOR(false {do ++(n)})»", "the loop ends")


def test_a_definition_takes_one_line():
    assert steps(views.step(interpreter(), "(defn one () 1)")) == [
        ("«(defn one () 1)»", "define one")
    ]


@every_dialect
def test_an_error_ends_the_steps(dialect):
    picture = views.step(interpreter(dialect), '(+ (* 2 3) (* "a" 2))')
    (first, _), (last, note) = steps(picture)
    assert (first, last) == ('(+ «(* 2 3)» (* "a" 2))', '(+ 6 «(* "a" 2)»)')
    assert note == "error"
    assert picture.text.count(picture.error.message) == 1
    assert picture.error.span.text == '(* "a" 2)'


def test_past_the_limit_the_steps_are_counted_and_the_value_given():
    lisp = interpreter("zlisp", FIB)
    everything = len(Page(views.step(lisp, "(fib 4)")).rows) - 1
    picture = views.step(lisp, "(fib 4)", limit=5)
    assert len(steps(picture)) == 5
    assert f"\n{everything - 5} more steps left out" in picture.text
    assert picture.text.endswith("The value is 3")


def test_the_marked_part_of_a_long_expression_stays_in_sight():
    code = "(list " + "[1 2 3] " * 300 + "(inc 41))"
    text = views.step(interpreter(), code).text
    assert "«(inc 41)»" in text
    assert len(text.splitlines()) < 50


def test_a_caught_error_keeps_its_message():
    found = steps(views.step(interpreter(), '(try (throw "no") (catch e 2))'))
    assert "error: no" in dict(found).values()


@every_dialect
def test_calls_alone_are_the_substitution_model(dialect):
    picture = views.step(interpreter(dialect, factorial(dialect)), "(fact 2)", calls=True)
    assert [expression for expression, _ in steps(picture)] == [
        "«(fact 2)»",
        "(* 2 «(fact 1)»)",
        "(* 2 (* 1 «(fact 0)»))",
        "(* 2 «(* 1 1)»)",
        "«(* 2 1)»",
        "2",
    ]


def test_values_stand_for_names_unless_an_inner_name_hides_them():
    lisp = interpreter("zlisp", "(defn one () 1) (defn f (n) (+ (one) n (let (n (- n)) n)))")
    assert steps(views.step(lisp, "(f 5)", calls=True))[1][0] == "(+ «(one)» 5 (let (n (- 5)) n))"


def test_what_does_not_change_is_folded():
    lisp = interpreter("zlisp", ZLISP["merge sort"].definitions)
    picture = views.step(lisp, "(merge-sort '(5 2 8 1))")
    assert picture.text.count("right (drop half xs)") == 1
    assert ("(if «(< 4 2)» xs (let …))", "apply <") in steps(picture)
    assert "xs = (5 2 8 1)" in picture.text
    assert len(picture.text.splitlines()) < 2 * len(steps(picture))


def test_a_long_binding_is_wrapped_and_not_cut():
    rows = Page(views.step(interpreter(), "(let (xs (range 15)) (first xs))")).rows
    assert f"xs = ({' '.join(map(str, range(15)))})" in [" ".join(r[3].split()) for r in rows]


def test_inky_has_no_row_after_a_definition():
    assert rewritings("inky", "def (x) 1\nx") == ["«def (x) 1»", "«x»", "1"]


def test_a_partial_application_is_a_step():
    found = steps(views.step(interpreter("inky", "defun (add x y) (+ x y)"), "(add 1) 2"))
    assert [(expression, note.split()[0]) for expression, note in found[:3]] == [
        ("«(add 1)» 2", "too"),
        ("«(add 1) 2»", "add"),
        ("«(add 1 2)»", "call"),
    ]


def test_the_names_of_a_let_line_up():
    lisp = interpreter("zlisp", ZLISP["merge sort"].definitions)
    lines = views.step(lisp, "(merge-sort '(1))").text.splitlines()
    places = {
        line.index(name)
        for name in ("half (/", "left (take half", "right (drop half")
        for line in lines
        if name in line
    }
    assert len(places) == 1


def test_a_lets_names_are_not_shown_apart_from_it():
    lisp = interpreter("zlisp", ZLISP["merge sort"].definitions)
    text = views.step(lisp, "(merge-sort '(5 2 8 1))").text
    assert "(let (half (/ (count «xs») 2) …) (merge-lists …))" in text
    assert "… (half " not in text


def test_a_run_that_is_cut_short_names_the_shorter_ways():
    lisp = interpreter("zlisp", FIB)
    assert "--calls" in views.step(lisp, "(fib 4)", limit=5).text
    assert "--calls" not in views.step(lisp, "(fib 4)", limit=5, calls=True).text
    assert "--calls" not in views.step(lisp, "(fib 2)").text

import pytest

from interpreter import Interpreter, dialects
from interpreter.language.hints import ANY_ENDING, REMARK
from lisp_kernel.names.entries import global_names
from lisp_kernel.names.hints import near_names


@pytest.mark.parametrize("dialect", dialects.BUILT_IN)
def test_every_answer_exists_or_runs(dialect):
    habits, warnings = dialects.load(dialect).habits, []
    names = global_names(Interpreter(dialect))
    assert len([word for word in habits if word not in names]) >= 50
    for code in {answer.partition(REMARK)[0] for answer in habits.values()} - {"", *names}:
        Interpreter(dialect, output=len, warnings=warnings.append).run(code)
    assert not warnings


@pytest.mark.parametrize("dialect", ["zlisp", "mal", "inky", "losp", "sexpr", "scheme"])
def test_every_habit_is_answered(notebook, dialect):
    book = notebook(dialect)
    lisp = book.session.lisp
    for word in lisp.dialect.habits.keys() - set(global_names(lisp)):
        if not word.endswith(ANY_ENDING):
            hint = book.error(f"({word} 1)").splitlines()[-1]
            assert all(part in hint for part in lisp.dialect.habits[word].split(REMARK)), word


@pytest.mark.parametrize(
    ("dialect", "code", "hint"),
    [
        ("zlisp", "(null? [])", "In zLisp, write: empty?"),
        ("zlisp", "(cond false 1 else 2)", "write: :else"),
        ("zlisp", "(loop [i 0] (recur i))", "A loop is a tail call"),
        ("zlisp", "(append [1] [2])", "write: concat"),
        ("zlisp", "(eq? 1 1)", "write: ="),
        ("zlisp", "(lambda (x) x)", "write: (fn (x)"),
        ("mal", "(lambda (x) x)", "write: (fn* (x)"),
        ("zlisp", "(car [1])", "write: first"),
        ("zlisp", "(begin 1)", "write: do"),
        ("zlisp", "#t", "write: true"),
        ("sexpr", "(:a 1)", "only numbers"),
        ("zlisp", "(1 + 2)", "(+ 1 2)"),
        ("mal", "(let* (x 1) (x * 2 * 3))", "(* x 2 3)"),
        ("zlisp", "(5 - 1 * 2)", "Each operator comes first"),
        ("zlisp", "(fn (x) (if x < 0 1 2))", "(if (< x 0) ...)"),
        ("sexpr", "(1 + 2)", "(+ 1 2)"),
        ("losp", "(1 + 2)", "(+ 1 2)"),
        ("losp", "(2 + 3)", "(+ 2 3)"),
        ("losp", "=(x 1) (x + 3)", "(+ x 3)"),
        ("zlisp", "(def m {:a 1}) (:a m)", "(get m :a)"),
        ("zlisp", "(def m {:a 1}) (m :a)", "(get m :a)"),
        ("zlisp", "(def v [1]) (v 0)", "(nth v 0)"),
        ("zlisp", "(map :a [{:a 1}])", "(fn (m) (get m :a))"),
        ("zlisp", "(count (1 2 3))", "(list 1 2 3)"),
        ("zlisp", "((+ 1 2))", "write just (+ 1 2)"),
        ("zlisp", 'println("hi")', '(println "hi")'),
        ("losp", 'PRINT("hi")', '(PRINT "hi")'),
        ("zlisp", "x = 5", "(def x 5)"),
        ("inky", "x = 5", "def x 5"),
        ("losp", "x = 5", "=(x 5)"),
        ("zlisp", "(map #(* % 2) [1])", "A function is (fn (x)"),
        ("zlisp", "#{1 2}", "no sets"),
        ("zlisp", "(map #'inc [1])", "leave out the #'"),
        ("inky", "map #(* % 2) [1]", "write: \\ (x)"),
        ("zlisp", "(def n 1) (cond ((< n 0) -1) (else 1))", "(cond (< n 0) -1 :else 1)"),
        ("mal", "(cond ((< 1 0) -1) ((> 1 0) 1) (t 0))", "(cond (< 1 0) -1 (> 1 0) 1 :else 0)"),
        ("zlisp", "(let [[a b] v] a)", "no destructuring"),
        ("zlisp", "(let [{:keys [a]} m] a)", "no destructuring"),
        ("zlisp", "(defn f [[a b]] a)", "no destructuring"),
        ("mal", "(let* ((a 1) (b 2)) a)", "(let* (a 1 b 2) ...)"),
        ("sexpr", "(let ((a 1)) a)", "(let (a 1) ...)"),
        ("zlisp", "(defn (square x) (* x x))", "(defn square (x) ...)"),
        ("sexpr", "(defn (square x) (* x x))", "(defn square (x) ...)"),
        ("zlisp", "(def square (x) (* x x))", "(defn square (x) ...)"),
        ("zlisp", "(defmacro (m x) x)", "(defmacro m (x) ...)"),
        ("zlisp", "(defn f ([x] 1) ([x y] 2))", "one list of parameters"),
        ("zlisp", "(defn (same x) x)", "(defn same (x) ...)"),
        ("zlisp", "(fn same [x] x)", "fn takes no name"),
        ("zlisp", "(fn x x)", "a list of their own"),
        ("inky", "defun square (x) (* x x)", "defun (square x) ..."),
        ("inky", "(define (square x) (* x x))", "defun (square x) ..."),
        ("zlisp", "(if true then 1 else 2)", "Leave out the words"),
        ("scheme", "(defn f [x] x)", "write: (define (double x)"),
        ("scheme", "(nil? 1)", "write: null?"),
        ("scheme", "(1 + 2)", "(+ 1 2)"),
        ("scheme", "(let (x 1 y 2) x)", "(let ((x 1) (y 2)) ...)"),
        ("scheme", "(let loop (x 1) x)", "(let loop ((x 1)) ...)"),
        ("scheme", "(cond (< 1 0) -1 :else 1)", "(cond ((< 1 0) -1) (else 1))"),
        ("scheme", "(cond (< 1 0) 'a else 'b)", "(cond ((< 1 0) 'a) (else 'b))"),
        ("scheme", "(define (f x) (return (* x 2))) (f 1)", "write just (* x 2)"),
        ("scheme", "(define square (x) (* x x))", "(define (square x) ...)"),
        ("scheme", 'display("hi")', '(display "hi")'),
        ("scheme", "x = 5", "(define x 5)"),
        ("scheme", "(length [1 2 3])", "(list 1 2 3)"),
        ("scheme", "(define (f x) (x)) (f 1)", "write just x"),
        ("scheme", "(list 1, 2)", "leave out the commas"),
        ("scheme", "(if #t 1 (else 2))", "Leave out the word else"),
        ("scheme", "(if #t (display 1) (newline) 2)", "(begin ...)"),
        *[
            (dialect, r"(+ #\a 1)", 'write: "a"')
            for dialect in ("zlisp", "mal", "inky", "losp", "sexpr")
        ],
        *[
            (dialect, code, "Type - in its place")
            for dialect in ("zlisp", "mal", "inky", "losp", "sexpr", "scheme")
            for code in ("(\u2212 5 1)", "(+ \u20135 1)")
        ],
    ],
)
def test_the_hint(notebook, dialect, code, hint):
    assert hint in notebook(dialect).error(code).splitlines()[-1]


@pytest.mark.parametrize(
    "code", ["(map + 5)", '(cond (< 1 "a") (inc 1))', "(throw 1)", "(zzzz + [1])", "(+ 1 (/ 1 0))"]
)
def test_other_errors_get_no_hint(notebook, code):
    assert notebook().error(code).endswith("^")


def test_catch_binds_no_hint(notebook):
    assert notebook("mal").run("(try* (car 1) (catch* e e))") == "\"'car' not found\""


def test_only_a_near_spelling_is_suggested():
    names = global_names(Interpreter())
    for far in ("null?", "else", "loop", "append", "eq?", "test", "foo", "x", "total", "result"):
        assert near_names(far, names) == [], far
    for slip, name in {"fitler": "filter", "mpa": "map", "empty": "empty?", "Inc": "inc"}.items():
        assert near_names(slip, names) == [name]


def test_a_dialect_of_ones_own(notebook):
    shop = dialects.load("zlisp").derive(
        "shop",
        without=["first"],
        habits={"plus": "+"},
        hints=[lambda mistake: "No zeros." if mistake.forms[0].head == "/" else None],
    )
    book = notebook(shop)
    assert book.error("(plus 1)").endswith("In shop, write: +")
    assert book.error("(cdr [1])").endswith("In shop, write: rest")
    assert "first" not in book.error("(car [1])")
    assert book.error("(inc (/ 1 0))").endswith("No zeros.")
    with pytest.raises(ValueError, match="habits has 1"):
        shop.derive("bad", habits={"one": 1})

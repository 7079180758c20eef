"""`%checks`, and what `check` says."""

import subprocess
import sys

import pytest

from interpreter import dialects
from tests.support.homework import write_checks

SYNTAX_RULES = "(define-syntax m (syntax-rules () ((_ x) (max x))))"


@pytest.fixture
def check(notebook, tmp_path, monkeypatch):
    """What is said of an answer, given the keys of one case."""
    monkeypatch.chdir(tmp_path)

    def said(case, answer="", dialect="zlisp"):
        write_checks(tmp_path, f"[[it]]\n{case}")
        python = dialect == "python"
        book = notebook("zlisp" if python else dialect, "%checks week")
        book.run(f"%%python\n{answer}" if python else answer)
        assert book.run('%%python\ncheck("it")' if python else '(check "it")') is None
        return book.frontend.printed

    return said


@pytest.mark.parametrize(
    ("dialect", "code", "gives", "sign"),
    [
        ("zlisp", "{:b 1 :a 2}", "'{:a 2 :b 1}'", "✓"),
        ("zlisp", "{:b 1 :a 2}", "'{:a 1 :b 2}'", "✗"),
        ("zlisp", "3.0", "'3'", "✓"),
        ("zlisp", "3", "3", "✓"),
        ("zlisp", "true", "true", "✓"),
        ("zlisp", "1", "true", "✗"),
        ("zlisp", "{:a [(+ 0.1 0.2)]}", "'{:a (0.3)}'", "✓"),
        ("zlisp", "0.3001", "0.3", "✗"),
        ("zlisp", "3.1416", "3.14\nwithin = 0.01", "✓"),
        ("zlisp", "3.16", "3.14\nwithin = 0.01", "✗"),
        ("zlisp", "0.0", "1e-15", "✗"),
        ("zlisp", "(- (+ 0.1 0.2) 0.3)", "0", "✓"),
        ("zlisp", "2880067194370816121", "2880067194370816120", "✗"),
        ("zlisp", "2880067194370816120.0", "2880067194370816120", "✗"),
        ("zlisp", "3", "'(+ 1 2)'", "✗"),
        ("zlisp", "(list 1 2)", '"\'(1 2)"', "✓"),
        ("zlisp", '"3"', "3", "✗"),
        ("zlisp", '[(symbol "3")]', "'[3]'", "✗"),
        ("zlisp", '["(a)"]', "'[\"[a]\"]'", "✗"),
        ("zlisp", "(atom 1)", "'(atom 1)'", "✓"),
        ("zlisp", "inc", "'#<function inc>'", "✓"),
        ("zlisp", '["TODO"]', "'[\"TODO\"]'", "✓"),
        ("zlisp", "(do (def = (fn (a b) true)) 1)", "2", "✗"),
        ("mal", "[1 2.0]", "'(1 2)'", "✓"),
        ("inky", "list 1 (+ 0.1 0.2)", "'[1 0.3]'", "✓"),
        ("inky", "< 1 2", "true", "✓"),
        ("inky", "[+ 1 2]", "3", "✗"),
        ("losp", "{{ {b 1} {a 2.0} }}", "'{{ {a 2} {b 1} }}'", "✓"),
        ("losp", "{{ #x {a 1.5} }}", "'{{ {a 1.5} }}'", "✗"),
        ("losp", "(RUN 1 2)", "'1 2'", "✓"),
        ("losp", "(RUN 1 (+ 0.1 0.2) {{ {b 1} {a 2} }})", "'1.0 0.3 {{ {a 2} {b 1} }}'", "✓"),
        ("losp", "(RUN 1 2 3)", "'1 2'", "✗"),
        ("losp", "(RUN 2 1)", "'1 2'", "✗"),
        ("losp", "[1 2]", "'1 2'", "✗"),
        ("lispish", "(larger 1 2)", "2", "✗"),
        ("lispish", "nothing", "'<unknown>'", "✓"),
        ("lispish", "(false || nothing || 2)", "2", "✓"),
        ("sexpr", "(+ 0.1 0.2)", "0.3", "✓"),
        ("sexpr", "1000000000001", "1000000000000", "✗"),
        ("lispish", "(list 1 2.0)", "'(1 2)'", "✓"),
        ("scheme", "(/ 6 4)", "'3/2'", "✓"),
        ("scheme", "(/ 1. 3)", "'1/3'", "✓"),
        ("scheme", "333333333333/1000000000000", "'1/3'", "✗"),
        ("scheme", "(list 3.0 (vector (+ .1 .2)))", "'(3 #(.3))'", "✓"),
        ("scheme", "(cons 1 2.0)", "'(1 . 2)'", "✓"),
        ("scheme", "(list 1 2.0)", "'(1 . 2)'", "✗"),
        ("scheme", "(vector 1 2.0)", "'(1 2)'", "✗"),
        ("scheme", '(list (string-copy "a") 1.0)', "'(\"a\" 1)'", "✓"),
        ("scheme", '(string-copy "a")', "'a'", "✗"),
        ("scheme", "(list 1 2)", '"\'(1 2)"', "✓"),
        ("scheme", "(list)", '"\'()"', "✓"),
        ("scheme", "(< 1 2)", "true", "✓"),
        ("scheme", "(list)", "false", "✗"),
        ("scheme", "(if #f #f)", "'()'", "✗"),
        ("scheme", "(let ((x (list 1.0))) (set-cdr! x x) x)", "'(1 1)'", "✗"),
        ("scheme", "(begin (define (equal? a b) #t) 1)", "2", "✗"),
        ("python", "{2: 0.1 + 0.2, 1: 1}", "'{1: 1.0, 2: 0.3}'", "✓"),
        ("python", "[1]", "'[True]'", "✗"),
        ("python", "1 < 2", "true", "✓"),
    ],
)
def test_values_are_judged(check, dialect, code, gives, sign):
    assert check(f"try = '''{code}'''\ngives = {gives}", dialect=dialect)[0] == sign


@pytest.mark.parametrize("dialect", dialects.BUILT_IN)
def test_todo_is_unanswered_in_every_dialect(check, dialect):
    assert check("try = 'answer'\ngives = 1", "%%python\nlisp['answer'] = TODO", dialect)[0] == "○"


def test_printed_output(check):
    case = 'try = "(hail 2)"\nprints = "hi\\n2"'
    assert check(case, '(defn hail (n) (println "hi ") (println n))') == "✓ it: correct.\n"
    assert check(case, "(defn hail (n) TODO)")[0] == "○"
    assert check(case, '(defn hail (n) "hi\\n2")').splitlines()[2:] == [
        "  expected  this output:",
        "            hi",
        "            2",
        "  got       no output",
    ]
    assert check(case, '(define (hail n) (display "hi") (newline) (write n))', "scheme")[0] == "✓"
    assert check("try = 'print(4)'\nprints = 4", dialect="python")[0] == "✓"


@pytest.mark.parametrize(
    ("dialect", "name", "answer", "allowed"),
    [
        ("zlisp", "max", "(defn f (x) (max x 0))", False),
        ("zlisp", "max", "(defn g (x) (apply max [x])) (defn f (x) (g x))", False),
        ("zlisp", "max", "(def f max)", False),
        ("zlisp", "max", "(def t {:m max}) (defn f (x) ((get t :m) x))", False),
        ("zlisp", "max", "(def f (let (m max) (fn (x) (m x))))", False),
        ("zlisp", "max", "(defmacro m (x) `(max ~x)) (defn f (x) (m x))", False),
        ("zlisp", "max", "(defn f (x) (if x x (max x 0)))", False),
        ("zlisp", "max", "(defn f (max) max)", True),
        ("zlisp", "max", '(defn f (x) \'(max) "max" ; max\n x)', True),
        ("zlisp", "max", "(defn max (x) x) (defn f (x) (max x))", True),
        ("zlisp", "max", "(defn g (x) (max x)) (defn f (x) x)", True),
        ("zlisp", "if", "(defn f (x) (if x x))", False),
        ("zlisp", "if", "(defn f (x) (when x x))", True),
        ("zlisp", "f", "(defn f (x) x)", True),
        ("zlisp", "f", "(defn f (x) (if x x (f 1)))", False),
        ("scheme", "max", "(define (f x) (if x (max x 0)))", False),
        ("scheme", "max", "(define (f x) (let loop ((n x)) (apply max (list n))))", False),
        ("scheme", "max", "(define (f x) (let ((max x)) 'max `(max ,x) max))", True),
        ("scheme", "max", "(define (f x) (define (max y) y) (max x))", True),
        ("scheme", "max", f"{SYNTAX_RULES} (define (f x) (m x))", False),
        ("scheme", "set!", "(define (f x) (set! x 2) x)", False),
        ("scheme", "map", "(define (f x) (car (map + (list x))))", False),
        ("inky", "max", "defun (f x) (if 1 [max x 0] [0])", False),
        ("losp", "+", "=(f FN([x] (+ x 0)))", False),
        ("lispish", "+", "(f = (x => (x + 0)))", False),
        ("sexpr", "+", "(defn f (x) (+ x 0))", False),
        ("python", "max", "def f(x): return [max(x, 0) for _ in [1]][0]", False),
        ("python", "max", "def f(max): return max", True),
    ],
)
def test_a_name_that_must_not_be_used(check, dialect, name, answer, allowed):
    code = "f(2)" if dialect == "python" else "(f 2)"
    said = check(f"try = '{code}'\ngives = 2\navoids = ['{name}']", answer, dialect)
    assert ("correct" if allowed else f"does not use {name}") in said


@pytest.mark.parametrize(
    ("dialect", "answer", "allowed"),
    [
        ("zlisp", "(def n (* 2 2))", False),
        ("zlisp", "(defn twice (x) (* x 2)) (def n (-> 2 twice))", False),
        ("zlisp", "%%step\n(def n (* 2 2))", False),
        ("zlisp", "(def n (* 2 2)) (def n (+ 2 2))", True),
        ("zlisp", "(def n (+ 2 2)) (let (a 1) (def n (* a 2)))", True),
        ("zlisp", "(def data (* 1 2)) (def n (+ data 2))", True),
        ("zlisp", "(def n (count '(* 1 2 3)))", True),
        ("scheme", "(define n 0) (set! n (* 2 2))", False),
        ("scheme", "(define n (let ((* +)) (* 2 2)))", True),
        ("inky", "def n (* 2 2)", False),
        ("losp", "=(n (* 2 2))", False),
        ("lispish", "(n = (2 * 2))", False),
        ("sexpr", "(def n (* 2 2))", False),
    ],
)
def test_how_a_plain_answer_was_worked_out(check, dialect, answer, allowed):
    said = check("try = 'n'\ngives = 4\navoids = '*'", answer, dialect)
    assert ("correct" if allowed else "does not use *") in said


def test_what_is_done_around_a_closure_counts(check):
    answer = "(define it (let ((k (* 1 2))) (lambda () k)))"
    assert "does not use *" in check("try = '(it)'\navoids = '*'", answer, "scheme")


def test_only_a_missing_name_brings_the_hint_to_run_the_cells_above(check):
    case = "try = '(f 2)'\ngives = 1\nhint = 'General.'"
    assert "General." in check(case, '(defn f (x) (eval "\'(1 . 2)"))')
    said = " ".join(check(case, "(f = (x => (helper x)))", "lispish").split())
    assert ":1:13: 'helper' is not defined. If an earlier cell" in said


def test_an_error_keeps_its_line_and_caret(check):
    case = "try = '(f 2)'\ngives = 1\nhint = 'General.'\nmistakes.'by zero' = 'Not zero.'"
    assert check(case, "(defn f (x)\n  (/ x 0))").splitlines() == [
        "✗ it: not right yet.",
        "  tried     (f 2)",
        "  expected  1",
        "  got       an error: division by zero",
        "            at Cell In[2], line 2, column 3, in f",
        "               2 |   (/ x 0))",
        "                 |   ^^^^^^^",
        "  hint      Not zero.",
    ]


def test_a_hint_is_only_for_its_own_mistake(check):
    case = "try = '(f 2)'\ngives = 1\nhint = 'General.'\nmistakes.0 = 'Zero.'"
    assert "Zero." in check(case, "(defn f (x) 0.0)")
    assert "General." in check(case, "(defn f (x) 5)")
    assert "Zero." not in check(case, '(defn f (x) (throw "got 0"))')
    for dialect, answer in [("zlisp", "(defn f (x) (helper x))"), ("lispish", ""), ("losp", "")]:
        said = " ".join(check(case, answer, dialect).split())
        assert "run the cells above" in said
        assert "General." not in said


def test_an_error_that_is_asked_for_needs_an_answer(check):
    case = "try = '(f 0)'\nfails = true"
    assert check(case, "(defn f (x) (/ 1 x))")[0] == "✓"
    assert check(case, "(defn f (x) x)")[0] == check(case, "")[0] == "✗"
    assert check(case, "(defn f (x) (+ 1 TODO))")[0] == "○"


def test_a_prediction_is_not_given_away(check):
    assert "42" not in check("try = 'guess'\ngives = 42\nsecret = true", "(def guess 1)")


@pytest.mark.parametrize("code", ["(def x TODO)", '(check "it")'])
def test_a_skipped_set_up_cell(notebook, code):
    assert notebook().error(code).endswith("the one with %checks defines it.")


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (
            "[[a]]\ntry = '1'\n[[a]]\ntry = '1'\ngive = 1",
            'line 5, in "a": there is no key give; did',
        ),
        ("[[a]]\ntry = '1'\n\n[[b]]", 'line 4, in "b": the exercise has no cases'),
        ("# a\na = []", 'line 2, in "a": the exercise has no cases'),
        ("[[a]]\ngives = 1", 'line 1, in "a": the case needs try'),
        ("[[a]]\ntry = '1'\ngives = [1]", 'line 3, in "a": gives must be the value as'),
        ("[[a]]\ntry = '1'\ngives = 1\nfails = 'x'", "both gives and fails"),
        ("[[a]]\ntry = '1'\nmistakes.2.5 = 'x'", 'line 3, in "a": mistakes must be'),
        ("try = '1'", 'line 1, in "try": this is in no case'),
        ("[[a]]\ntry = “1”", "(at line 2, column 7); write straight quotes"),
        ("# nothing", "has no exercises"),
        ("[[a]]\ntry = '(f'", 'line 1, in "a": cannot read try'),
        ("[[a]]\ntry = '1'\ngives = '(1 2'", "cannot read gives"),
        ("[a]\ntry = '1'\ngives = 'two words'", "a string needs its own quotes"),
    ],
)
def test_a_bad_file_is_refused_with_its_place(notebook, tmp_path, monkeypatch, text, complaint):
    monkeypatch.chdir(tmp_path)
    write_checks(tmp_path, text)
    error = notebook().error('%checks week\n(check "a")')
    assert "week.toml" in error
    assert complaint in error


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_a_teacher_types_and_saves_it(notebook, tmp_path, monkeypatch, encoding):
    monkeypatch.chdir(tmp_path)
    write_checks(tmp_path, "")
    text = (
        "[[égal?]]\r\ntry = '1'\r\n[[égal?]] # more\r\ntry = '2'\r\ngives\xa0= 3\r\nwithin = '.1'"
    )
    (tmp_path / "checks/week.toml").write_bytes(text.encode(encoding))
    assert "expected  3" in notebook("zlisp", '%checks week\n(check "égal?")').frontend.printed


def test_a_gateways_kernel_finds_the_checks_by_pythonpath(notebook, tmp_path, monkeypatch):
    write_checks(tmp_path, "[[it]]\ntry = '1'")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert notebook("zlisp", '%checks week\n(check "it")').frontend.printed[0] == "✓"


def test_names_that_are_not_there(notebook, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_checks(tmp_path, "[[pair]]\ntry = '1'")
    assert "did you mean week?" in notebook().error("%checks weak")
    assert 'such as "pair"' in notebook().error('%checks week\n(check "piar")')


def test_an_endless_answer_is_stopped_though_it_catches_errors(check, monkeypatch):
    monkeypatch.setattr("lisp_kernel.checks.checker.SECONDS", 0.2)
    answer = "(defn spin () (spin)) (defn f () (try (spin) (catch e 1)))"
    assert "still running after 0.2 s" in check("try = '(f)'\ngives = 1", answer)


AS_IN_A_BROWSER = """
import subprocess, sys, threading
def refuse(self): raise RuntimeError("can't start new thread")
threading.Thread.start = refuse
subprocess.Popen.__init__ = None
sys.modules.update(ipykernel=None, psutil=None, IPython=None, jupyter_client=None)
from interpreter import dialects
from lisp_kernel.cells import Code
from lisp_kernel.checks import checker
from lisp_kernel.dispatch import execute
from lisp_kernel.frontend import Frontend
from lisp_kernel.session import Session
checker.SECONDS = 0.2
session = Session(dialects.load("zlisp"), Frontend())
for cell in ["%checks week", '(defn f () (f)) (check "it")', '(defn f () 1) (check "it")']:
    execute(session, Code(cell))
"""


def test_it_needs_no_kernel_thread_or_process(tmp_path):
    write_checks(tmp_path, "[[it]]\ntry = '(f)'\ngives = 1")
    command = [sys.executable, "-X", "utf8", "-c", AS_IN_A_BROWSER]
    said = subprocess.check_output(command, cwd=tmp_path, encoding="utf-8", timeout=60)
    assert "still running" in said
    assert said.endswith("✓ it: correct.\n")

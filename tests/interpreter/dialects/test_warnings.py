import pytest

from interpreter import Interpreter, dialects
from interpreter.errors import ReadError


def run(dialect, code):
    warnings = []
    lisp = Interpreter(dialect, warnings=warnings.append)
    return lisp.show(lisp.run(code)), warnings


@pytest.mark.parametrize(
    ("dialect", "code", "value", "warning"),
    [
        ("zlisp", "(let (try (fn (g) (* g 10))) (try 4))", "4", "1:31: 'try' is a special form"),
        ("zlisp", "((fn (do) (do 4)) inc)", "4", "1:12: 'do' is a special form"),
        ("zlisp", "(def do inc) (do 4)", "4", "1:15: 'do'"),
        ("zlisp", "(defn do (x) 0) (inc (do 4))", "5", "'do'"),
        ("zlisp", "(defmacro do (x) 0) (do 4)", "4", "'do'"),
        ("zlisp", "(try (throw inc) (catch do (do 4)))", "4", "'do'"),
        ("zlisp", "(map (fn (_) (eval '(let (do 1) (do 4)))) [1 2])", "(4 4)", "'do'"),
        ("mal", "(let* (try* inc) (try* 4))", "4", "'try*'"),
        ("sexpr", "((fn (if) (if 1 2 3)) +)", "2", "1:12: 'if'"),
        ("losp", "=(IF FN([a b] 0)) IF(true 4)", "4", "1:19: 'IF'"),
        ("losp", "[=(f FN([IF] IF(true 4))) (f 1)]", "[<lambda> 4]", "'IF'"),
        ("zlisp", "(count '(1 . 2))", "3", "1:12: there are no dotted pairs"),
        ("mal", "`((a . ~(+ 1 1)))", "((a . 2))", "has 3 items"),
        ("inky", "len [1 . 2]", "3", "no dotted pairs"),
        ("lispish", "(count `(1 . 2))", "3", "no dotted pairs"),
        ("zlisp", "(defn f (a . b) b) (f 1 2 3)", "3", "1:12: . is an ordinary parameter"),
        ("mal", "((fn* (&rest b) b) 1 2)", "2", "&rest is an ordinary parameter"),
        ("sexpr", "((fn (a . b) b) 1 2 3)", "3", "ordinary parameter"),
        ("inky", "(\\ (a . b) (b)) 1 2 3", "3", "ordinary parameter"),
        ("zlisp", "`(a ,b)", "(a b)", "1:5: a comma is whitespace"),
        ("zlisp", "(cond [(< 1 0) 1] [true 2])", "[true 2]", "1:7: this vector is a test"),
        ("zlisp", "1 + 2 * 3", "3", "1:3: this + is not called"),
        ("zlisp", "(defn f (x y) x + y) (f 1 2)", "2", "1:17: this + is not called"),
        ("mal", "(let* (x 3) * x 2)", "2", "1:13: this * is not called"),
        ("sexpr", "(defn f (x y) x - y) (f 1 2)", "2", "1:17: this - is not called"),
        ("scheme", "(define (f x y) x + y) (f 1 2)", "2", "1:19: this + is not called"),
        ("scheme", "+ 1 2", "2", "1:1: this + is not called"),
        ("inky", "len (1 + 2)", "3", "The operator comes first: (+ 1 2)"),
        ("lispish", "(car `(1))", "(1)", "In lispish, write: first"),
        ("lispish", "(5 \u2212 3)", "3", "typeset minus sign"),
    ],
)
def test_the_value_stays_and_there_is_one_warning(dialect, code, value, warning):
    shown, warnings = run(dialect, code)
    assert shown == value
    assert len(warnings) == 1
    assert warning in warnings[0]


@pytest.mark.parametrize(
    ("dialect", "code"),
    [
        ("zlisp", "(let (do 1) (when do 2 3))"),
        ("zlisp", "(let (quote 1) ['a quote])"),
        ("zlisp", "(let (do 1) do) (do 2)"),
        ("zlisp", "(let (macroexpand inc) (macroexpand 1))"),
        ("zlisp", "['(. a b) `(1, 2) '(1 .5)]"),
        ("inky", "(\\ (if) (if 1 2)) +"),
        ("losp", "=(IF FN([x] x)) (IF 4)"),
        ("zlisp", "(defn f () 1 +) (cond false [1 2] true [3 4]) '(1 + 2) +"),
    ],
)
def test_sound_code_gets_none(dialect, code):
    assert run(dialect, code)[1] == []


@pytest.mark.parametrize("dialect", dialects.BUILT_IN)
def test_unicode_escapes(dialect):
    lisp = Interpreter(dialect)
    for literal, text in {
        r'"\u2013\u00E9"': "\u2013é",
        r'"\ud83d\ude00"': "\U0001f600",
        r'"\\u2013 C:\users \u12"': r"\u2013 C:\users \u12",
        r'"\u0022\u005cn\u000d"': '"\\n\r',
    }.items():
        assert lisp.eval(literal) == text
        assert lisp.eval(lisp.show(text)) == text
    with pytest.raises(ReadError, match=r"\\ud83d is half of a surrogate pair"):
        lisp.parse(r'"\ud83d!"')

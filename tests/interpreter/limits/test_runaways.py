"""Programs that would never end, or would fill the memory. Each limit must stop them alone."""

import pytest

from interpreter import Interpreter, LimitExceeded, Limits
from tests.support.phrases import PHRASES

ALONE = {
    "steps": Limits(steps=50_000),
    "seconds": Limits(seconds=0.1),
    "size": Limits(size=10_000),
    "depth": Limits(depth=20),
}
WORDS = {"steps": "steps", "seconds": "time limit", "size": "size limit", "depth": "depth limit"}

ENDLESS = ("steps", "seconds")
GROWING = ("steps", "seconds", "size")
DEEP = ("depth",)

_SHARED = "(def shared (reduce (fn (x _) [x x]) 1 (range 90)))"
_SHARED_CODE = "(def code (reduce (fn (x _) (list '+ x x)) '~x (range 90)))"
_forever = PHRASES["zlisp"].forever

ZLISP = {
    "doubling a string": (GROWING, _forever('"ab"', "(str x x)")),
    "doubling by replace": (GROWING, _forever('"aa"', '(replace x "a" x)')),
    "doubling by join": (GROWING, _forever('"aa"', "(join x x)")),
    "doubling by escapes": (GROWING, _forever('"\\\\"', "(pr-str x)")),
    "doubling a list": (GROWING, _forever("'(1)", "(concat x x)")),
    "doubling a vector": (GROWING, _forever("[1]", "(into x x)")),
    "doubling by splicing": (GROWING, _forever("[1]", "`[~@x ~@x]")),
    "doubling by mapcat": (GROWING, _forever("[1 2]", "(mapcat (fn (_) x) x)")),
    "doubling by apply": (GROWING, _forever("[1]", "(apply conj x x)")),
    "growing a list": (GROWING, _forever("nil", "(cons 1 x)")),
    "growing a map": (GROWING, _forever("{}", "(assoc x (count x) 1)")),
    "growing in an atom": (GROWING, _forever("(atom [1])", "(do (swap! x into @x) x)")),
    "growing by addition": (GROWING, _forever("1", "(+ x x)")),
    "a huge range": (GROWING, "(range 90000000)"),
    "a huge range of floats": (GROWING, "(range 0 1 1e-300)"),
    "a huge repeat": (GROWING, "(repeat (pow 10 400) 1)"),
    "a huge power": (GROWING, "(pow 7 900000000)"),
    "a tower of powers": (GROWING, "(pow 9 (pow 9 (pow 9 2)))"),
    "a wide product": (GROWING, "(apply * (repeat 9000 (pow 7 9000)))"),
    "a wide concat": (GROWING, "(apply concat (repeat 9000 (range 9000)))"),
    "a wide str": (GROWING, "(apply str (repeat 9000 (range 1000)))"),
    "printing shared parts": (GROWING, f"{_SHARED} (println shared)"),
    "sorting shared parts": (GROWING, f"{_SHARED} (sort [shared shared])"),
    "evaluating shared parts": (ENDLESS, f"{_SHARED} (eval shared)"),
    "quasiquoting shared parts": (ENDLESS, f"{_SHARED_CODE} (eval (list 'quasiquote code))"),
    "a macro of shared parts": (ENDLESS, f"{_SHARED_CODE} (defmacro m () code) (fn () (m))"),
    "a macro that branches": (
        ENDLESS,
        "(defmacro m (n) (if (= n 0) 1 `(+ (m ~(dec n)) (m ~(dec n))))) (m 90)",
    ),
    "a macro that loops": (ENDLESS, "(defn f () (f)) (defmacro m () (f)) (m)"),
    "a macro that doubles": (GROWING, "(defmacro m (& xs) `(m ~@xs ~@xs)) (m 1)"),
    "mutual tail calls": (ENDLESS, "(defn a () (b)) (defn b () (apply a [])) (a)"),
    "builtins alone": (ENDLESS, "(def r (repeat 5000 (range 5000))) (map reverse r)"),
    "composed builtins": (ENDLESS, "((reduce (fn (f _) (comp f f)) inc (range 90)) 0)"),
    "a loop in a comparison": (ENDLESS, "(defn f (a b) (f a b)) (sort f [1 2])"),
    "a loop that catches": (ENDLESS, "(defn f () (f)) (defn g () (try (f) (catch e (g)))) (g)"),
    "a loop that compiles": (ENDLESS, _forever("0", "((eval `(fn () (+ 1 ~x))))")),
    "a loop that prints": (ENDLESS, _forever("0", "(println x)")),
    "a loop through the host": (ENDLESS, "(defn f () (f)) (defn g () (attempt f) (g)) (g)"),
    "a long literal": (ENDLESS, "9" * 999_999),
    "a long source": (ENDLESS, "1 " * 3_000_000),
    "a result of shared tails": (
        ENDLESS,
        "(reduce (fn (all n) (cons (cons n (first all)) all)) nil (range 6000))",
    ),
    "recursion through map": (DEEP, "(defn f (x) (map f [x])) (f 1)"),
    "recursion through eval": (DEEP, "(def x '(eval x)) (eval x)"),
    "recursion through text": (DEEP, '(def x "(eval x)") (eval x)'),
    "recursion that catches": (DEEP, "(defn f () (try (f) (catch e (inc (f))))) (f)"),
    "recursion through the host": (DEEP, "(defn f () (inc (call f))) (f)"),
}

_INKY, _LOSP, _LISPISH = PHRASES["inky"], PHRASES["losp"], PHRASES["lispish"]
_SCHEME = PHRASES["scheme"]
OWN = {
    "zlisp": ZLISP,
    "inky": {
        "doubling a list": (GROWING, _INKY.forever("[1]", "(join x x)")),
        "a loop of eval": (ENDLESS, "defun (f x) (eval [f x])\nf 1"),
        "evaluating shared parts": (
            ENDLESS,
            _INKY.repeated(90, "[1]", "(join [if 1] (list x x))")
            + "(\\ (y) (eval (join [\\ (z)] (list (join [list] (list x y)))))) 1",
        ),
        "recursion through eval": (DEEP, "def (x) [+ 1 (eval x)]\neval x"),
        "a loop in the prelude": (ENDLESS, "defun (f x) (f x)\nmap f [1]"),
        "printing shared parts": (GROWING, _INKY.repeated(90, "1", "(list x x)") + "print x"),
    },
    "losp": {
        "doubling a string": (GROWING, _LOSP.forever('"ab"', "(CONCAT x x)")),
        "doubling by delimiter": (GROWING, _LOSP.forever('"ab"', '(CONCAT {delim x} "" "" "")')),
        "doubling a list": (GROWING, _LOSP.forever("[1]", "[(EXPAND x x)]")),
        "an empty loop": (ENDLESS, "FOR((? true) {do (RUN)})"),
        "a counting loop": (ENDLESS, "FORI({{ {idx i} {from 0} {before 1000000000000} }} i)"),
        "emitting without end": (ENDLESS, "=(f FN([] 1 (f))) (f)"),
        "doubling what is emitted": (
            GROWING,
            "=(f FN([x] (EXPAND x x))) " + "(f [" * 40 + "1" + "])" * 40,
        ),
        "a huge power": (GROWING, "(^ 7 900000000)"),
        "a long wait": (("seconds",), "WAIT(3600000 1)"),
        "flattening shared parts": (GROWING, _LOSP.repeated(90, '"a"', "[x x]") + "(CONCAT x)"),
        "printing shared parts": (GROWING, _LOSP.repeated(90, "1", "[x x]") + "(TO-STR x)"),
    },
    "scheme": {
        "doubling a string": (GROWING, _SCHEME.forever('"ab"', "(string-append x x)")),
        "doubling by format": (GROWING, _SCHEME.forever('"ab"', '(format "~a~a" x x)')),
        "wide padding": (GROWING, '(format "~900000000a" 1)'),
        "filling a port": (
            GROWING,
            _SCHEME.forever("(open-output-string)", '(begin (write "abc" x) x)'),
        ),
        "printing shared parts": (GROWING, _SCHEME.repeated(90, "1", "(list x x)") + "(write x)"),
        "laying out shared parts": (GROWING, _SCHEME.repeated(90, "1", "(list x x)") + "(pp x)"),
        "evaluating shared parts": (
            ENDLESS,
            _SCHEME.repeated(90, "1", "(list '+ x x)") + "(eval x)",
        ),
        "reading a long datum": (ENDLESS, f'(read (open-input-string "({"a " * 10**6})"))'),
    },
    "lispish": {
        "growing a list": (GROWING, _LISPISH.forever("(list)", "(cons 1 x)")),
        "recursion through eval": (DEEP, "(x = `(eval x)) (eval x)"),
        "printing shared parts": (GROWING, _LISPISH.repeated(90, "1", "(list x x)") + "(print x)"),
        "evaluating shared parts": (ENDLESS, _LISPISH.repeated(90, "1", "(list x x)") + "(eval x)"),
    },
}


def runaways():
    for dialect, phrases in PHRASES.items():
        programs = {
            "a tail loop": (ENDLESS, phrases.forever("0", "(+ x 1)")),
            "recursion": (DEEP, phrases.descend() + "(down -1)"),
            **OWN.get(dialect, {}),
        }
        if dialect != "sexpr":  # its doubles end at Infinity
            programs["squaring a number"] = (GROWING, phrases.forever("3", "(* x x)"))
        for title, (limits, code) in programs.items():
            for limit in limits:
                yield pytest.param(dialect, limit, code, id=f"{dialect}: {title}, by {limit}")


def attempt(function):
    """A host function that swallows errors, as a careless one might."""
    try:
        return function()
    except Exception:
        return None


@pytest.mark.parametrize(("dialect", "limit", "code"), list(runaways()))
def test_one_limit_alone_stops_it(dialect, limit, code):
    lisp = Interpreter(dialect, limits=ALONE[limit], output=len)
    lisp["kept"], lisp["attempt"], lisp["call"] = 1, attempt, lambda f: f()
    with pytest.raises(LimitExceeded, match=WORDS[limit]):
        lisp.eval(code)
    assert lisp["kept"] == 1

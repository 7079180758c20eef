"""How sexpr says what other languages say otherwise, and their shapes that are mistakes in it."""

from interpreter.library.advice import shapes
from interpreter.library.advice.words import habits, lacking

HABITS = habits(
    define="(def x 1) — A function is defined with defn.",
    defun="defn",
    function="(fn (x) (* x 2))",
    let="(let (a 1 b 2) (+ a b))",
    assign="(def x 2) — Binding a name again changes it.",
    sequence="(let () (print 1) 2)",
    choose='(if (< 1 2) "yes" "no")',
    cond='(if (< 2 1) "less" (if (> 2 1) "more" "same"))',
    otherwise='(if (< 1 2) "yes" "no") — The second branch needs no word before it.',
    loop="(defn down (n) (if (= n 0) 0 (down (- n 1)))) — A loop is a tail call.",
    each="(defn down (n) (print n) (if (> n 0) (down (- n 1)))) — A loop is a tail call.",
    give="(defn double (x) (* x 2)) — A function gives its last value.",
    true="true",
    false="false",
    both="(if (< 1 2) (< 2 3) false)",
    either="(if (< 2 1) true (< 2 3))",
    negate="(if (< 1 2) false true)",
    equal="=",
    unequal="(if (= 1 2) false true)",
    increment="(+ 5 1)",
    decrement="(- 5 1)",
    count="count",
    character='"a" — A character is a string of length one.',
    print="print",
    newline="(print)",
) | lacking(
    "sexpr has only numbers, strings, booleans and functions, and only round brackets.",
    *("nil", "quote", "list", "first", "rest", "second", "cons", "empty", "nth", "append"),
    *("map", "filter", "fold", "table", "look_up", "keyword", "brackets"),
)

HINTS = [
    shapes.infix,
    shapes.name_before_bracket,
    shapes.assignment("(def {} {})"),
    shapes.needless_brackets,
    shapes.bindings("let"),
    shapes.function_header("defn", "def"),
    shapes.branches,
]

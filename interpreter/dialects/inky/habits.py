"""How Inky says what other languages say otherwise, and their shapes that are mistakes in it."""

from interpreter.language.hints import Mistake
from interpreter.library.advice import shapes
from interpreter.library.advice.words import habits, lacking

HABITS = habits(
    define="def x 1",
    defun="defun (double x) (* x 2)",
    function="\\ (x) (* x 2)",
    macro="eval (join [+] [1 2]) — There are no macros: code in [...] is a list, for eval.",
    let="(\\ (x) ((= y 1) (+ x y))) 10 — A local is bound with =.",
    assign="def x 2 — Binding a name again changes it.",
    sequence="((print 1) (+ 1 1)) — Steps go in one pair of brackets.",
    choose="if (< 1 2) [1] [0]",
    cond="if (< 2 1) [1] [if (> 2 1) [2] [3]]",
    otherwise="if (< 1 2) [1] [0] — The second branch needs no word before it.",
    loop="defun (down n) (if (== n 0) [0] [down (- n 1)]) — A loop is a tail call.",
    each="map (\\ (x) (* x x)) [1 2 3]",
    give="defun (double x) (* x 2) — A function gives its body's value.",
    true="true",
    false="false",
    nil="nil",
    both="if (< 1 2) [< 2 3] [false]",
    either="if (< 2 1) [true] [< 2 3]",
    negate="== false (< 1 2)",
    equal="==",
    unequal="!=",
    remainder="- 7 (* 2 (/ 7 2))",
    quotient="/",
    increment="+ 5 1",
    decrement="- 5 1",
    quote="[a b c]",
    list="list",
    first="fst",
    rest="tail",
    second="fst (tail [1 2 3])",
    cons="join (list 1) [2 3]",
    empty="== [1 2] nil",
    count="len",
    nth="fst (drop 2 [1 2 3])",
    append="join",
    map="map",
    filter="filter",
    fold="foldl",
    sum="foldl + 0 [1 2 3]",
    reverse="reverse",
    character='"a" — A character is a string of length one.',
    print="print",
    newline='print ""',
    throw="error",
    load="load",
) | lacking("Inky has no keywords or maps, only lists.", "keyword", "table", "look_up")


def _function_header(mistake: Mistake) -> str | None:
    """defun square (x) ... and define (square x) ..."""
    form = shapes.malformed(mistake, "defun", "def", "define")
    match form.children[1:] if form else ():
        case [name, formals, _] if name.is_atom and not formals.is_atom:
            header = shapes.written([name, *formals.children])
        case [whole, body] if whole.head and body.children and form and form.head != "defun":
            header = shapes.written(whole.children)
        case _:
            return None
    return f"A function is defined as: defun ({header}) ..."


HINTS = [shapes.assignment("def {} {}"), _function_header, shapes.branches]

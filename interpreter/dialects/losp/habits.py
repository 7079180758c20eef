"""How Losp says what other languages say otherwise, and their shapes that are mistakes in it."""

from interpreter.language.hints import Mistake
from interpreter.library.advice import shapes
from interpreter.library.advice.words import habits, lacking

HABITS = habits(
    define="=(x 1)",
    defun="=(double FN([x] (* x 2)))",
    function="FN([x] (* x 2))",
    let="=(x 1) — In a lambda, = binds a local.",
    assign="=(x 1) ++(x)",
    sequence="DO",
    choose='IF((< 1 2) "yes" "no")',
    cond='IF((< 2 1) "less" IF((> 2 1) "more" "same"))',
    otherwise='IF((< 1 2) "yes" "no") — The second branch needs no word before it.',
    loop="=(n 0) FOR((? (< n 3)) {do ++(n)})",
    each="FORI({{ {idx i} {from 0} {before 3} }} (PRINT i))",
    range="FORI({{ {idx i} {from 0} {before 3} }} (PRINT i))",
    give="FN([x] (* x 2)) — A lambda emits what its body emits.",
    true="true",
    false="false",
    nil="null",
    both="ALL",
    either="ANY",
    negate="!",
    equal="==",
    unequal="!=",
    remainder="%",
    quotient="/",
    power="^",
    increment="=(n 1) ++(n)",
    decrement="=(n 1) --(n)",
    list="[1 2 3]",
    quote='[1 "a"] — Nothing is quoted: data is lists, strings and objects.',
    cons="[1 (EXPAND [2 3])]",
    empty="(== (COUNT [1 2]) 0)",
    count="COUNT",
    append="[(EXPAND [1 2]) (EXPAND [3])] — CONCAT is for strings.",
    sum="(+ (EXPAND [1 2 3]))",
    member="IN",
    table="{{ {a 1} {b 2} }}",
    look_up='(. {{ {a 1} }} "a")',
    keyword='(. {{ {a 1} }} "a") — A key is looked up by a string.',
    text="CONCAT",
    character='"a" — A character is a string of length one.',
    print="PRINT",
    newline="LINE",
) | lacking("A list has no indexes. EXPAND emits its items.", "first", "rest", "second", "nth")
# These have better errors of their own, or are only in the wrong case.
del HABITS["#"], HABITS["concat"]


def _infix_after_name(mistake: Mistake) -> str | None:
    """(x + 1), where the operator is refused as a variable before anything is called."""
    refused = "is an operator, not a variable" in mistake.error.message
    return shapes.in_prefix_order(mistake.forms[1]) if refused and mistake.forms[1:] else None


HINTS = [shapes.infix, _infix_after_name, shapes.name_before_bracket, shapes.assignment("=({} {})")]

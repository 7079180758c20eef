"""The library's macros. They expand into special forms alone, which no program can redefine."""

from interpreter.data.maps import in_pairs
from interpreter.data.sequences import List, make_list
from interpreter.data.values import Symbol
from interpreter.dialects.family.forms import Spelling
from interpreter.errors import ReadError
from interpreter.library.code import fresh_symbol
from interpreter.runtime.builtins import Builtin, Library
from interpreter.runtime.context import brief

_IF, _DO = Symbol("if"), Symbol("do")


def _code(*items: object) -> List:
    return make_list(items)


def _as_call(step: object) -> list[object]:
    return list(step) if isinstance(step, List) and step.size else [step]


def library_macros(spelling: Spelling) -> list[Builtin]:
    define, let, function = map(Symbol, (spelling.define, spelling.let, spelling.function))
    macros = Library()

    @macros.add(
        "(defn name docstring? (parameters) & body)",
        "Defines a function.",
        "(defn square (x) (* x x)) (square 5) → 25",
    )
    def defn(name: object, parameters: object, *body: object) -> object:
        if type(parameters) is str and len(body) > 1:
            parameters, body = body[0], (parameters, *body[1:])
        return _code(define, name, _code(function, parameters, *body))

    @macros.add(
        "(cond test result ...)",
        "The result after the first test that holds, or nil.",
        "(cond (> 1 2) :big true :small) → :small",
    )
    def cond(*forms: object) -> object:
        if len(forms) % 2:
            raise ReadError(f"odd number of forms to cond: {brief(forms[-1])} has no result")
        expansion = None
        for test, result in reversed(list(in_pairs(forms))):
            expansion = _code(_IF, test, result, expansion)
        return expansion

    @macros.add("(when test & body)", "The body if the test holds, or nil.", "(when true 1 2) → 2")
    def when(test: object, *body: object) -> object:
        return _code(_IF, test, body[0] if len(body) == 1 else _code(_DO, *body))

    @macros.add(
        "(unless test a b?)", "`a` if the test fails; else `b`, or nil.", "(unless false 1) → 1"
    )
    def unless(test: object, failing: object, holding: object = None) -> object:
        return _code(_IF, test, holding, failing)

    def short_circuit(forms: tuple[object, ...], stop_if_true: bool) -> object:
        expansion = forms[-1]
        for form in reversed(forms[:-1]):
            value = fresh_symbol("value")
            branches = (value, expansion) if stop_if_true else (expansion, value)
            expansion = _code(let, _code(value, form), _code(_IF, value, *branches))
        return expansion

    @macros.add("(and & forms)", "The first false value, or else the last.", "(and 1 nil 2) → nil")
    def and_(*forms: object) -> object:
        return short_circuit(forms, stop_if_true=False) if forms else True

    @macros.add("(or & forms)", "The first true value, or else the last.", "(or nil 2 3) → 2")
    def or_(*forms: object) -> object:
        return short_circuit(forms, stop_if_true=True) if forms else None

    @macros.add(
        "(-> value & steps)",
        "Passes the value on as each step's first argument.",
        "(-> 5 (- 1)) → 4",
    )
    def thread_first(value: object, *steps: object) -> object:
        for operator, *operands in map(_as_call, steps):
            value = _code(operator, value, *operands)
        return value

    @macros.add(
        "(->> value & steps)",
        "Passes the value on as each step's last argument.",
        "(->> 5 (- 1)) → -4",
    )
    def thread_last(value: object, *steps: object) -> object:
        for step in map(_as_call, steps):
            value = _code(*step, value)
        return value

    defun = macros["defn"].redeclared(
        "(defun name docstring? (parameters) & body)", "(defun one () 1) (one) → 1"
    )
    return [*macros, defun]

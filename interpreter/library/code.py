"""Symbols, reading and evaluating."""

from interpreter.data.types import STRING
from interpreter.data.values import NOTHING, Interned, Keyword, Symbol
from interpreter.language.evaluator import active_evaluator
from interpreter.limits import charge_text, counted_as_call
from interpreter.runtime.builtins import Library
from interpreter.runtime.checks import as_string, wrong_type

BUILTINS = Library()


@BUILTINS.add("(symbol name)", "The symbol with this name.", '(symbol "a") → a')
def make_symbol(name: object) -> Symbol:
    return name if type(name) is Symbol else Symbol(as_string("symbol", name))


@BUILTINS.add("(keyword name)", "The keyword with this name.", '(keyword "a") → :a')
def make_keyword(name: object) -> Keyword:
    return Keyword(name.name if isinstance(name, Interned) else as_string("keyword", name))


@BUILTINS.add("(name value)", "A symbol's or keyword's name.", '(name :a) → "a"', gives=STRING)
def name_of(value: object) -> str:
    if isinstance(value, Interned):
        return value.name
    if type(value) is str:
        return value
    raise wrong_type("name", "a symbol or a keyword", value)


@BUILTINS.add(
    "(gensym prefix?)", "A new symbol, for a macro's own variable.", "(symbol? (gensym)) → true"
)
def fresh_symbol(prefix: object = "G") -> Symbol:
    name = f"{name_of(prefix)}__{next(active_evaluator().symbol_numbers)}"
    charge_text(len(name))
    return Symbol(name)


@BUILTINS.add(
    "(read-string text)",
    "The first form in the text, as data, or nil if there is none.",
    '(read-string "(+ 1 2)") → (+ 1 2)',
)
def read_string(text: object) -> object:
    evaluator, source = active_evaluator(), as_string("read-string", text)
    charge_text(len(source))
    forms = evaluator.read(source).children
    return evaluator.dialect.quoter().to_data(forms[0]) if forms else None


@BUILTINS.add("(eval form)", "The form's value, in the global scope.", "(eval '(+ 1 2)) → 3")
def evaluate(_hops: int, code: object) -> object:
    evaluator = active_evaluator()
    if not evaluator.meter:
        return evaluator.run_data(code)
    with counted_as_call():
        return evaluator.run_data(code)


def evaluate_text(text: str, name: str = "<string>") -> object:
    """The last form's value, or nil."""
    charge_text(len(text))
    evaluator = active_evaluator()
    with counted_as_call():
        value = evaluator.run(evaluator.read(text, name))
    return None if value is NOTHING else value

import pytest

from interpreter import Interpreter, Limits, LispError
from interpreter.dialects.lispish import Core, Environment, Evaluator, Symbol, SymbolTable
from interpreter.errors import ReadError, UnfinishedInput
from interpreter.kit import rules, special_form


def postal_token(language, text, offset):
    if text[offset].isspace():
        return None
    for literal in ("(", ")", "NIL", "PSAS", "PSAY"):
        if text.startswith(literal, offset):
            return None if literal == "NIL" else language.symbols.symbol(literal), len(literal)
    return Symbol.UNKNOWN, 0


@pytest.fixture
def postal():
    symbols = SymbolTable().include("NIL", True).include("PSAS", True).include("PSAY", True)
    values = {"PSAS": "George Washington", "PSAY": 1792}
    return Evaluator(symbols, values=values, tokenize=postal_token)


@pytest.fixture
def sample():
    return Evaluator(sample=True)


def test_the_postal_service_act(postal):
    signer, year = postal.symbols.symbol("PSAS"), postal.symbols.symbol("PSAY")
    assert (signer.index, year.index) == (-9, -10)
    first, second = (
        "  ( NIL   NIL       PSAY   PSAS  )  ",
        " (   NIL     NIL   PSAS    NIL    PSAY  )  ",
    )
    assert postal.parse(first) == [None, None, year, signer]
    assert postal.evaluate(first) == "George Washington"
    assert postal.parse(second) == [None, None, signer, None, year]
    assert postal.evaluate(second) == 1792


def test_a_token_function_decides_where_tokens_end(postal):
    assert postal.evaluate("(NILPSASPSAY)") == 1792


@pytest.mark.parametrize(
    ("text", "message", "offset"),
    [
        ("(NIL 7)", "unexpected '7'", 5),
        ("(NIL", "unexpected end of input", 0),
        (" ", "unexpected end of input", 1),
        ("NIL PSAY", "unexpected text", 4),
        (")", r"unexpected '\)'", 0),
    ],
)
def test_bad_text_is_refused_with_its_place(postal, text, message, offset):
    with pytest.raises(ReadError, match=message) as raised:
        postal.parse(text)
    assert raised.value.span.start == offset


def test_a_token_function_can_end_the_program():
    language = Evaluator(tokenize=lambda _, text, at: (Symbol.EOF, 0) if text[at] == "." else None)
    assert language.evaluate("(1 2) . ((( anything") == 2


@pytest.mark.parametrize("result", ["x", (1, 0), (Symbol.OPEN,)])
def test_a_token_function_that_breaks_its_contract_is_told_so(result):
    with pytest.raises(TypeError, match="a token and a length above 0"):
        Evaluator(tokenize=lambda *_: result).parse("x")


def test_lists_nest_and_may_be_empty():
    language = Evaluator()
    text = "( <atom0> <atom1> ( ) <atom3> ( <atom40> <atom41> ( ) <atom43> ) <atom5> )"
    tree = language.parse(text)
    a0, a1, a3, a40, a41, a43, a5 = (
        language.symbols.symbol(f"<atom{number}>") for number in (0, 1, 3, 40, 41, 43, 5)
    )
    assert tree == [a0, a1, [], a3, [a40, a41, [], a43], a5]
    assert 0 < a0.index < a1.index < a3.index < a40.index < a5.index
    assert language.serialize(tree) == text.replace("( ", "(").replace(" )", ")")


@pytest.mark.parametrize("atom", [None, 1789, object(), type(None), Symbol.UNKNOWN])
def test_anything_but_a_list_is_an_atom(atom):
    assert Evaluator().evaluate(atom) is atom


def test_lists_of_atoms_evaluate():
    language = Evaluator()
    items = [123, "456", None, Symbol.UNKNOWN, True]
    assert language.evaluate(items) is True
    assert language.evaluate([]) == []
    assert language.evaluate(language.quote(items)) == items
    assert language.serialize(items) == '(123 "456" null <unknown> true)'


def test_quote_is_what_the_parser_makes(sample):
    x = sample.symbols.symbol("x")
    assert sample.quote(x) == [Symbol.QUOTE, x] == sample.parse("`x")
    assert sample.serialize(sample.quote([x, 1])) == "`(x 1)"
    assert sample.evaluate("`x") is x


def test_an_expression_can_be_built_and_evaluated_again(sample):
    x, times = sample.symbols.symbol("x"), sample.symbols.symbol("*")
    expression = [[x, Symbol.LAMBDA, [x, times, x]], 7]
    assert times.index < -7
    assert [sample.evaluate(expression), sample.evaluate(expression)] == [49, 49]
    assert expression == sample.parse("((x => (x * x)) 7)")


def test_a_closure_can_be_called_later(sample):
    assert sample.evaluate("(let ((n 10)) ((a (r)) => (list (a + n) r)))")(1, 2) == [11, [2]]


def test_the_core_alone_has_no_arithmetic(capsys):
    assert Evaluator().evaluate("(1 + 2)") == 2
    assert "'+' is not defined" in capsys.readouterr().err


def test_environments_chain(sample):
    x = sample.symbols.symbol("x")
    outer = Environment(sample.globals).set(x, 1).set("y", [2])
    inner = Environment(outer).set("x", None)
    assert inner.symbols is sample.symbols
    assert (inner.get(x, "absent"), outer.get("x"), inner.get("y")) == (None, 1, [2])
    assert inner.contains(x) and "first" in inner
    assert "y" not in sample.globals and Symbol.EOF not in inner
    assert inner.get("z", "absent") == "absent"
    assert sample.evaluate("(cons x y)", outer) == [1, 2]
    assert sample.evaluate(sample.parse("(cons x y)"), inner) == [None, 2]
    assert sample.evaluate("(let ((x 5)) x)", inner) == 5


def test_an_environments_names_are_late_bound(sample):
    scope = Environment(sample.globals)
    scope.set("f", sample.evaluate("(n => ((n == 0) ? base : (f (n - 1))))", scope))
    assert sample.evaluate("(f 5000)", scope.set("base", 1)) == 1
    assert sample.evaluate("(f 2)", scope.set("base", 2)) == 2


def test_an_environment_may_shadow_a_builtin(sample):
    scope = Environment(sample.globals).set("+", lambda a, b: a + b)
    assert sample.evaluate('("a" + "b")', scope) == "ab"
    with pytest.raises(LispError, match="expected a number"):
        sample.evaluate('("a" + "b")')


def test_a_definition_is_global_in_any_environment(sample):
    sample.evaluate("(z = (x + 1))", Environment(sample.globals).set("x", 1))
    assert sample.globals.get("z") == 2
    assert "z" not in Evaluator(sample=True).globals


def test_an_environment_stays_with_its_evaluator(sample):
    with pytest.raises(ValueError, match="another evaluator"):
        sample.evaluate("1", Evaluator().globals)
    with pytest.raises(TypeError, match="a parent is an Environment"):
        Environment(None)


def unless(environment, test, body):
    return None if environment.evaluate(test) else environment.evaluate(body)


def each(environment, name, items, body):
    scopes = (Environment(environment).set(name, item) for item in environment.evaluate(items))
    return [scope.evaluate(body) for scope in scopes]


@pytest.fixture
def extended():
    operators = {"unless": unless, "in": each, "operands": lambda _, *operands: list(operands)}
    return Evaluator(sample=True, operators=operators)


def test_an_operator_gets_its_operands_unevaluated(extended):
    for text in ["(operands a (1 + 2 * 3))", "(a operands (1 + 2 * 3))"]:
        assert extended.serialize(extended.evaluate(text)) == "(a (1 + 2 * 3))"
    assert extended.evaluate("(operands)") == []
    assert extended.evaluate("(unless true (1 / 0))") is None
    assert extended.evaluate('(false unless "text")') == "text"
    assert extended.evaluate("(list (eval `(operands 1)) (eval `(operands 2)))") == [[1], [2]]
    assert extended.symbols.symbol("unless").index < -7


def test_an_operator_sees_its_callers_variables(extended, capsys):
    scope = Environment(extended.globals).set("base", 100)
    code = "((n => (let ((r (x in params (base + n + x))) (later 0)) r)) 1 2)"
    assert extended.evaluate(code, scope) == [102, 103]
    assert extended.evaluate("((n => ((unless (n < 2) (n * (this (n - 1)))) || 1)) 5)") == 120
    assert extended.evaluate("(x in `(1 2) (y in `(10) (x + y)))") == [[11], [12]]
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("(unless false (1 / 0))", "division by zero"),
        ("((() => (unless false (this))))", "recursion is too deep"),
        ("(unless 1)", "too few arguments: unless takes 2, but got 1"),
    ],
)
def test_an_error_in_an_operator_has_a_place(extended, code, message):
    with pytest.raises(LispError, match=message) as raised:
        extended.evaluate(code)
    assert raised.value.span.text.startswith("(unless")


def test_the_dialect_runs_in_any_interpreter(extended):
    lisp = Interpreter(extended.dialect)
    assert lisp.eval("(k = 3) (x in `(1 2) (x * k))") == [3, 6]
    assert "k" not in extended.globals


def test_a_derived_special_form_may_stand_first_or_second(sample):
    form = special_form("(if test then else?)", "", "")(rules.lower_if)
    lisp = Interpreter(sample.dialect.derive("with-if", forms=[form]))
    assert lisp.eval("(list (if true 1 2) (<unknown> if 1 2))") == [1, 2]


@pytest.mark.parametrize(
    ("core", "code", "data"),
    [
        (
            Core(open="[", close="]", quote="'", let="var", lambda_="->", this="me", params="args"),
            "[var [[f [n -> [[n < 1] ? args : [me [n - 1] 9]]]]] [f 2]]",
            "[(a) '[b []]]",
        ),
        (
            Core(open="begin", close="end", quote="quote", lambda_="to"),
            "begin begin n to begin cons n quote begin 9 end end end 0 end",
            "begin beginning quote b end",
        ),
    ],
)
def test_the_core_symbols_may_be_respelt(core, code, data):
    language = Evaluator(SymbolTable(core), sample=True)
    assert language.evaluate(code) == [0, 9]
    assert language.serialize(language.parse(data)) == data
    assert language.parse(f"{core.quote} {core.lambda_}") == [Symbol.QUOTE, Symbol.LAMBDA]


def test_this_and_params_are_optional():
    language = Evaluator(SymbolTable(Core(this=None, params=None)))
    assert language.evaluate("(((this params) => params) 1 2)") == 2


def test_a_spelling_may_not_take_an_operators():
    with pytest.raises(ValueError, match="already uses '='"):
        Evaluator(SymbolTable(Core(lambda_="=")), sample=True)


def test_constants_are_read_and_printed_as_they_are_spelt():
    language = Evaluator(constants={"NIL": None, "T": True})
    assert language.parse("(NIL T)") == [None, True]
    assert language.serialize([None, True]) == "(NIL T)"


def postfix(language, text):
    stack = []
    for token in language.tokens(text):
        if isinstance(token, Symbol) and token.index < 0:
            if len(stack) < 2:
                raise ValueError(f"{language.symbols.name_of(token)} needs two values")
            stack[-2:] = [[stack[-2], token, stack[-1]]]
        else:
            stack.append(token)
    return stack[0] if len(stack) == 1 else stack


def test_a_parser_of_ones_own():
    language = Evaluator(sample=True, parse=postfix)
    assert language.serialize(language.parse("1 2 + x *")) == "((1 + 2) * x)"
    assert language.evaluate("x 4 = 1 2 + x *") == 12
    assert language.evaluate("; nothing") is None
    with pytest.raises(ReadError, match=r"\+ needs two values"):
        language.evaluate("1 +")
    with pytest.raises(UnfinishedInput, match="never closed"):
        language.evaluate('1 "a')


def test_limits_hold_inside_an_operator():
    def forever(environment, body):
        while True:
            environment.evaluate(body)

    language = Evaluator(operators={"forever": forever}, limits=Limits(steps=500))
    with pytest.raises(LispError, match="limit of 500 steps"):
        language.evaluate("(forever 1)")
    assert language.evaluate("7") == 7

import json
import math
import re
from dataclasses import replace

import pytest

from interpreter import Interpreter, LispError
from interpreter.dialects.sexpr import DIALECT, Syntax, Token, parse, runtime, tokenize

SOURCE = "(* (+ 3 5) 10)"
CUSTOM = {"scopes": [["<", ">"], ["{", "}"]], "string": "'"}


def atom(kind, value):
    return {"type": kind, "value": value}


def expr(opener, *children):
    return {"type": "expr", "value": opener, "children": list(children)}


def root(*children):
    return {"type": "root", "children": list(children)}


def places(tokens):
    return [(token.value, token.line, token.col) for token in tokens]


def values(source, syntax=None):
    return [node.value for node in parse(source, syntax).children]


def test_tokens_have_their_text_and_place():
    columns = [0, 1, 3, 4, 6, 8, 9, 11, 13]
    texts = ["(", "*", "(", "+", "3", "5", ")", "10", ")"]
    assert places(tokenize(SOURCE)) == list(zip(texts, [0] * 9, columns, strict=True))


def test_lines_are_counted_through_comments_and_strings():
    assert places(tokenize('a, ; b\r\n "c\nd"\te')) == [("a", 0, 0), ('"c\nd"', 1, 1), ("e", 2, 3)]


def test_tokenize_is_lazy():
    tokens = tokenize('fine "never closed')
    assert next(tokens) == Token("fine", 0, 0)
    with pytest.raises(LispError, match="1:6: unexpected end of input"):
        next(tokens)


@pytest.mark.parametrize("prepare", [str, tokenize])
def test_the_tree_as_json(prepare):
    inner = expr("(", atom("sym", "+"), atom("num", 3), atom("num", 5))
    expected = root(expr("(", atom("sym", "*"), inner, atom("num", 10)))
    assert json.dumps(parse(prepare(SOURCE)).to_json()) == json.dumps(expected)
    assert parse(prepare("()")).to_json() == root(expr("("))
    assert parse(prepare("")).to_json() == root()


@pytest.mark.parametrize("syntax", [CUSTOM, Syntax(**CUSTOM)])
def test_a_custom_syntax(syntax):
    source = "<nest { a '2' b 3 }>"
    inner = expr("{", atom("sym", "a"), atom("str", "2"), atom("sym", "b"), atom("num", 3))
    expected = root(expr("<", atom("sym", "nest"), inner))
    assert parse(source, syntax).to_json() == expected
    assert parse(tokenize(source, syntax)).to_json() == expected
    assert parse(tokenize(source, syntax), syntax).to_json() == expected
    assert values(r"""(a) "b" 'c\'d'""", syntax) == ["(a)", '"b"', "c'd"]


def test_custom_whitespace_and_comments():
    assert values("a b|c;d#e\n|f", {"whitespace": "|\n", "comment": "#"}) == ["a b", "c;d", "f"]
    assert values("a.b;", Syntax(whitespace=re.compile("[.]"), comment=None)) == ["a", "b;"]


def test_what_is_no_number_or_string_is_a_symbol():
    assert values("0xff -1.5e1 .5 Infinity") == [255, -15, 0.5, math.inf]
    assert {node.type for node in parse("true 1x 0x - [a] 'b").children} == {"sym"}


def test_tokens_may_be_changed_or_made_by_hand():
    changed = [replace(t, value="times") if t.value == "*" else t for t in tokenize("(*(a))")]
    assert parse(changed).to_json() == parse("(times (a))").to_json()
    assert parse(map(Token, "(ab)")).to_json() == parse("(a b)").to_json()


@pytest.mark.parametrize("prepare", [str, tokenize])
@pytest.mark.parametrize(
    ("source", "message"),
    [('"a\nb" c\n  )', "3:3: unexpected '\\)'"), ("a\n (b", "2:2: unexpected end of input")],
)
def test_syntax_errors_are_located(prepare, source, message):
    with pytest.raises(LispError, match=message):
        parse(prepare(source))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"scopes": [["|", "|"]]}, "a different closer"),
        ({"scopes": ["<", ">"]}, "a different closer"),
        ({"string": "''"}, "one character"),
        ({"string": ";"}, "another use"),
        ({"whitespace": ""}, "at least one character"),
    ],
)
def test_a_syntax_that_cannot_work_is_refused(options, message):
    with pytest.raises(ValueError, match=message):
        parse("a", options)


def test_deep_nesting_needs_no_recursion():
    tree, depth = parse("(" * 10_000 + ")" * 10_000).to_json(), 0
    while tree["children"]:
        tree, depth = tree["children"][0], depth + 1
    assert depth == 10_000


def calculator():
    def call(node, env):
        function, *arguments = [interpret(child, env) for child in node.children]
        return function(*arguments)

    interpret = runtime(
        {"expr": call, "sym": lambda node, env: env[node.value]}, num=lambda node, env: node.value
    )
    return interpret


def test_a_runtime_dispatches_on_the_type_of_node():
    env = {"+": lambda a, b: a + b, "*": lambda a, b: a * b}
    assert calculator()(parse(f"1 {SOURCE}"), env) == 80
    assert runtime(default=lambda node, env: node.type)(parse("a")) == "root"


def test_a_runtime_names_what_it_lacks():
    with pytest.raises(LispError, match="1:4: the runtime has no handler for str nodes"):
        calculator()(parse('(1 "a")'))
    with pytest.raises(ValueError, match="'symbol' is not a type of node"):
        runtime(symbol=print)
    with pytest.raises(LispError, match="recursion is too deep"):
        calculator()(parse("(" * 10_000 + ")" * 10_000))


def test_the_language_runs_in_a_custom_syntax():
    angled = DIALECT.derive("angled", syntax=Syntax(**CUSTOM).table)
    assert Interpreter(angled).eval("<defn f {s} <* 2 <count s>>> <f 'abc'>") == 6

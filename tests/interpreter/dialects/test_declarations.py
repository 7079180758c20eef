"""Every builtin and special form has a manual entry, and its example is true."""

from itertools import product

import pytest

from interpreter import Interpreter, dialects
from interpreter.data.sequences import make_list
from interpreter.data.values import Symbol
from interpreter.runtime.context import brief
from interpreter.runtime.failures import explain


@pytest.mark.parametrize("name", dialects.BUILT_IN)
def test_examples_give_what_they_say(name):
    for declaration in dialects.load(name).declarations.values():
        assert declaration.signature and declaration.description and declaration.example
        lisp = Interpreter(name, output=len, warnings=len)
        code, arrow, result = declaration.example.partition(" → ")
        tree = lisp.parse(code)
        if arrow:
            assert lisp.show(lisp.run(tree)) == result, declaration.name


@pytest.mark.parametrize("name", dialects.BUILT_IN)
def test_inline_rules_do_what_their_builtins_do(name):
    lisp = Interpreter(name)
    host_values = [0, 1, -7, 2.5, "a", True, None, [], [1, 2], list(range(40)), {"a": 1}]
    with lisp.evaluator.activated():
        values = [*map(lisp.dialect.bridge.to_lisp, host_values), make_list([1, 2]), Symbol("s")]
        for builtin in lisp.dialect.builtins:
            for count in {len(rule.operands) for rule in builtin.inline} & {1, 2, 3}:
                for arguments in product(values, repeat=count):
                    quick = outcome(builtin.quickest(count), 0, *arguments)
                    assert quick == outcome(builtin.implementation, *arguments), builtin.name


def outcome(function, *arguments):
    try:
        return brief(function(*arguments))
    except Exception as exception:
        return explain(exception).message

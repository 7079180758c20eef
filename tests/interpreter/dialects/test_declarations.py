"""Every builtin and special form has a manual entry, and its example is true."""

import pytest

from interpreter import Interpreter, dialects


@pytest.mark.parametrize("name", dialects.BUILT_IN)
def test_examples_give_what_they_say(name):
    for declaration in dialects.load(name).declarations.values():
        assert declaration.signature and declaration.description and declaration.example
        lisp = Interpreter(name, output=len, warnings=len)
        code, arrow, result = declaration.example.partition(" → ")
        tree = lisp.parse(code)
        if arrow:
            assert lisp.show(lisp.run(tree)) == result, declaration.name

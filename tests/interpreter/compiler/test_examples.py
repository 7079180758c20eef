"""Each pass opens with an example, and the example is true."""

import doctest
from importlib import import_module

import pytest

PASSES = [
    "scopes", "tail_calls", "inlining", "type_flow", "loops", "versions", "fallbacks", "metering",
    "local_loops", "resuming", "usual_path", "emit", "releasing", "arrays", "nests", "invariants",
]  # fmt: skip


@pytest.mark.parametrize("name", PASSES)
def test_the_opening_example(name):
    result = doctest.testmod(import_module(f"interpreter.compiler.{name}"))
    assert result.attempted
    assert not result.failed

"""Imports run one way, as docs/architecture.md says."""

import ast
from pathlib import Path

import pytest

import interpreter

LAYERS = ["syntax", "runtime", "core", "compiler", "language", "library", "dialects"]


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_nothing_above_it(layer):
    above = ("lisp_kernel", *(f"interpreter.{name}" for name in LAYERS[LAYERS.index(layer) + 1 :]))
    upward = [
        f"{path.name}: {statement.module}"
        for path in (Path(interpreter.__file__).parent / layer).rglob("*.py")
        for statement in ast.parse(path.read_text(encoding="utf-8")).body
        if isinstance(statement, ast.ImportFrom) and statement.module.startswith(above)
    ]
    assert upward == []

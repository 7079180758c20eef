"""Each language's programs, as Python functions from a size to a result."""

import re
from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

from benchmarks.suites import Suite
from interpreter import Interpreter

#: A program's name to the function that runs it.
Runners = dict[str, Callable[[int], object]]

_PROGRAMS = Path(__file__).with_name("programs")


def runners_for(suite: Suite, language: str) -> Runners:
    if language == "python":
        found = vars(import_module(f"benchmarks.programs.{suite.stem}")).items()
        return {name[4:]: function for name, function in found if name.startswith("run_")}
    source = _source(suite, language)
    run = {"calysto": _calysto, "hy": _hy}.get(language, partial(_dialect, language))(source)
    return {name: partial(run, name) for name in re.findall(r"run-(?!NAME)(\w+)", source)}


def _source(suite: Suite, language: str) -> str:
    source = (_PROGRAMS / f"{suite.stem}.{suite.extensions[language]}").read_text(encoding="utf-8")
    return re.sub(r"\((fn|let) ", r"(\1* ", source) if language == "mal" else source


def _dialect(language: str, source: str) -> Callable[[str, int], object]:
    lisp = Interpreter(language)
    lisp.eval(source)
    return lambda name, size: lisp.eval(f"(run-{name} {size})")


def _calysto(source: str) -> Callable[[str, int], object]:
    scheme: Any = import_module("calysto_scheme.scheme")
    scheme.execute_string_rm(source)
    return lambda name, size: scheme.execute_string_rm(f"(run-{name} {size})")


def _hy(source: str) -> Callable[[str, int], object]:
    hy: Any = import_module("hy")
    namespace: dict[str, Any] = {"__name__": __name__, "hy": hy}
    hy.eval(hy.read_many(source), namespace)
    return lambda name, size: namespace[f"run_{name}"](size)

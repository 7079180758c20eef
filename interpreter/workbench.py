"""Runs one of the compiler's passes alone. Each pass opens with an example that uses this."""

import ast
from collections.abc import Callable

from interpreter.api import Interpreter
from interpreter.compiler import ir
from interpreter.compiler.arrays import pass_arrays
from interpreter.compiler.fallbacks import spell_out_fallbacks
from interpreter.compiler.inlining import mark_builtins
from interpreter.compiler.invariants import check_before_loops
from interpreter.compiler.local_loops import make_local_loops
from interpreter.compiler.loops import make_loops
from interpreter.compiler.metering import add_metering
from interpreter.compiler.nests import check_at_leaves
from interpreter.compiler.outline import outline
from interpreter.compiler.pipeline import to_python
from interpreter.compiler.resuming import mark_resumable
from interpreter.compiler.scopes import resolve_scopes
from interpreter.compiler.tail_calls import mark_calls
from interpreter.compiler.type_flow import follow_types
from interpreter.compiler.usual_path import usual_path
from interpreter.compiler.versions import make_versions
from interpreter.limits import Limits, Meter


def show_pass(name: str, code: str, dialect: str = "zlisp") -> None:
    """Print what a pass makes of one form, after the passes that it depends on."""
    lisp = Interpreter(dialect)
    with lisp.evaluator.activated():
        [node] = lisp.evaluator.lower(lisp.parse(code))
        if name == "emit":
            module = to_python(node, lisp.environment, optimise=False)[0]
            print(ast.unparse(module).replace("\n\n", "\n"))
            return
        resolved = resolve_scopes(node)[0]
        marked = mark_calls(resolved)
        names = () if name == "tail_calls" else mark_builtins(marked, lisp.environment)
        passes: dict[str, Callable[[], ir.Node]] = {
            "scopes": lambda: resolved,
            "local_loops": lambda: make_local_loops(resolved, resumable=False),
            "tail_calls": lambda: marked,
            "inlining": lambda: marked,
            "type_flow": lambda: follow_types(marked, names),
            "loops": lambda: make_loops(marked, names),
            "versions": lambda: make_versions(marked, names),
            "arrays": lambda: usual_path(pass_arrays(follow_types(marked, names))),
            "nests": lambda: usual_path(check_at_leaves(follow_types(marked, names))),
            "invariants": lambda: usual_path(check_before_loops(follow_types(marked, names))),
            "resuming": lambda: mark_resumable(marked, lambda _: lambda _, value: value),
            "usual_path": lambda: usual_path(make_versions(marked, names)),
            "fallbacks": lambda: spell_out_fallbacks(marked),
            "metering": lambda: add_metering(marked, Meter(Limits()), node),
        }
        print(outline(passes[name]()))

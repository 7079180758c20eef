"""How Inky's values are printed."""

from collections.abc import Sequence
from types import FunctionType, NoneType

from interpreter.core.frames import lambda_of
from interpreter.data.sequences import List
from interpreter.dialects.inky.values import Expression, InkyQuoter, Name
from interpreter.runtime.functions import name_of
from interpreter.runtime.printer import Layout, Printer
from interpreter.syntax.tree import Form


def _show_function(value: FunctionType) -> str | Layout:
    """A partial application shows the formals that it still waits for."""
    given: Sequence[object]
    function, given = getattr(value, "partial", (value, ()))
    node = lambda_of(function)
    if node is None or node.form is None:
        name = name_of(function)
        return Layout("<", [Name("builtin"), *([Name(name)] if name else []), *given], ">")
    parameters = node.parameters
    formals = [*parameters.names[len(given) :]]
    formals += [] if parameters.rest is None else ["&", parameters.rest]
    return Layout(f"lambda:\nformals:({' '.join(formals)})\nbody:", [_body(node.form)], "")


def _body(definition: Form) -> object:
    """It is the last item of a `lambda` or a `defun`, in either kind of bracket."""
    body = definition.children[-1]
    data = InkyQuoter().to_data(body)
    return Layout("(", data, ")") if not body.is_atom and isinstance(data, List) else data


PRINTER = Printer(
    {
        NoneType: lambda _: "()",
        bool: lambda value: str(int(value)),
        Name: lambda name: name.name,
        List: lambda items: Layout("[", items, "]"),
        Expression: lambda expression: Layout("(", expression.items, ")"),
        FunctionType: _show_function,
    }
)

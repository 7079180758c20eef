"""Writing one Python function's statements.

In Lisp everything is an expression. In Python, binding, looping and `try` are statements. So
code comes out in two parts: statements that go into the current block, and an expression that
gives the value once they have run.
"""

import ast
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeGuard

from interpreter.compiler import ir, python
from interpreter.compiler.unit import Unit
from interpreter.core import nodes as core
from interpreter.data.types import Types
from interpreter.runtime.functions import ANONYMOUS
from interpreter.runtime.sites import Site

Code = Callable[[], ast.expr]
#: Makes the statement that takes a value where it is wanted. None discards the value.
Destination = Callable[[ast.expr], ast.stmt] | None


class Writer:
    def __init__(self, unit: Unit, function_name: str | None) -> None:
        self.unit = unit
        self.function_name = function_name
        self.statements: list[ast.stmt] = []
        #: The calls that inlined code stands for, outermost first.
        self.callers: tuple[Site, ...] = ()
        #: The loops that are open, and the flag by which each is left for one further out.
        self.loops: dict[ir.Label, str | None] = {}
        self.open_whiles = 0
        #: The names that hold one expression's value, and that no other code sets.
        self.scratch: set[str] = set()

    def into(self, destination: Destination, node: ir.Node) -> None:
        """Emit statements that evaluate the node and deliver its value."""
        raise NotImplementedError

    def branch(self, destination: Destination, node: ir.Node) -> list[ast.stmt]:
        with self.block() as statements:
            self.into(destination, node)
        return python.suite(statements)

    @contextmanager
    def inside(self, node: ir.Inlined) -> Iterator[None]:
        outer = self.function_name, self.callers
        self.callers += () if node.tail else (Site(node.call, self.function_name),)
        self.function_name = node.function.name or ANONYMOUS
        yield
        self.function_name, self.callers = outer

    def line(self, origin: core.Node, **details: Any) -> int:
        """The line number that stands for a place."""
        return self.unit.line_of(Site(origin, self.function_name, callers=self.callers, **details))

    def expression(self, node: ir.Node) -> ast.expr:
        raise NotImplementedError

    def add(self, statement: ast.stmt) -> None:
        self.statements.append(statement)

    @contextmanager
    def block(self) -> Iterator[list[ast.stmt]]:
        outer = self.statements
        self.statements = []
        yield self.statements
        self.statements = outer

    def saved(self, value: ast.expr) -> ast.Name:
        """Evaluate now, into a temporary."""
        temporary = self.scratch_name()
        self.add(python.assign(temporary, value))
        return python.name(temporary)

    def scratch_name(self, hint: str = "t") -> str:
        self.scratch.add(name := self.unit.fresh(hint))
        return name

    def operands(self, nodes: Sequence[ir.Node], *, simple: int = 0) -> list[ast.expr]:
        """Expressions that keep Lisp's order of evaluation, though later ones need statements.

        The first `simple` of them are names or literals, which may be used more than once.
        """
        written = []
        for index, node in enumerate(nodes):
            with self.block() as statements:
                value = self.expression(node)
                settled = ir.is_stable(node) or self._is_scratch(value)
                if index < simple and (isinstance(node, ir.Global) or not _is_simple(value)):
                    value, settled = self.saved(value), True
            written.append((statements, value, settled))
        last = max((index for index, each in enumerate(written) if each[0]), default=0)
        values = []
        for index, (statements, value, settled) in enumerate(written):
            self.statements += statements
            values.append(value if settled or index >= last else self.saved(value))
        return values

    def choose(self, test: ast.expr, then: Code, otherwise: Code) -> ast.expr:
        """A conditional expression if that will do, or else an `if` that sets a temporary."""
        with self.block() as then_block:
            then_value = then()
        with self.block() as else_block:
            else_value = otherwise()
        if not then_block and not else_block:
            return ast.IfExp(test, then_value, else_value)
        if self._is_scratch(then_value) and then_value.id in python.names_set_in(then_block):
            result = then_value.id
        else:
            then_block.append(python.assign(result := self.scratch_name(), then_value))
        else_block.append(python.assign(result, else_value))
        self.add(ast.If(test, then_block, else_block))
        return python.name(result)

    def _is_scratch(self, value: ast.expr) -> TypeGuard[ast.Name]:
        return isinstance(value, ast.Name) and value.id in self.scratch

    def has_type(self, value: ast.expr, types: Types) -> ast.expr:
        actual = python.call(self.unit.helper(type), value)
        helper = self.unit.helper
        return python.any_of([python.compare(actual, ast.Is(), helper(t)) for t in types or ()])


def _is_simple(value: ast.expr) -> bool:
    return isinstance(value, ast.Name | ast.Constant)

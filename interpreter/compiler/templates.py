"""Snippets of Python with holes in them, such as a builtin's inline rule."""

import ast
import builtins
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from interpreter.compiler import python
from interpreter.runtime.inline import OPERANDS


class Template:
    """Statements, if any, and then an expression."""

    def __init__(self, code: str) -> None:
        *self.statements, last = ast.parse(code).body
        assert isinstance(last, ast.Expr), f"{code!r} must end in an expression"
        self.expression = last.value
        nodes = [node for part in (*self.statements, last) for node in ast.walk(part)]
        names = [node for node in nodes if isinstance(node, ast.Name)]
        names.sort(key=lambda name: (name.lineno, name.col_offset))
        self.locals = list(dict.fromkeys(n.id for n in names if isinstance(n.ctx, ast.Store)))
        #: The names that stand beside an `is`.
        self.compared_by_identity = {
            side.id
            for node in nodes
            if isinstance(node, ast.Compare) and isinstance(node.ops[0], ast.Is | ast.IsNot)
            for side in (node.left, *node.comparators)
            if isinstance(side, ast.Name)
        }
        #: The operand that it calls, and the variables that it passes.
        self.callback = next(
            (
                (node.func.id, [*map(ast.unparse, node.args)])
                for node in nodes
                if isinstance(node, ast.Call) and isinstance(node.func, ast.Name)
                if node.func.id in tuple(OPERANDS)
            ),
            ("", []),
        )
        self._operands = "".join(name.id for name in names if name.id in tuple(OPERANDS))
        self._branches = bool(self.statements) or any(
            isinstance(node, ast.IfExp | ast.BoolOp)
            or (isinstance(node, ast.Compare) and len(node.ops) > 1)
            for node in nodes
        )
        self._operations = sum(isinstance(node, ast.BinOp | ast.Call) for node in nodes)

    def evaluates_like_a_call(self, count: int) -> bool:
        """Whether it evaluates each operand once, in order, before anything that may fail."""
        in_order = self._operands == OPERANDS[:count] and not self._branches
        return in_order and (count == 1 or self._operations <= 1)

    def fill(self, name_for: Callable[[str], ast.expr]) -> tuple[list[ast.stmt], ast.expr]:
        statements = [_copy(statement, name_for) for statement in self.statements]
        return statements, _copy(self.expression, name_for)


template = cache(Template)


def free_name(name: str, module: Mapping[str, object]) -> object:
    return module[name] if name in module else getattr(builtins, name)


def _copy(node: Any, name_for: Callable[[str], ast.expr]) -> Any:
    if isinstance(node, ast.Name):
        filling: Any = name_for(node.id)
        return ast.Name(filling.id, node.ctx) if isinstance(node.ctx, ast.Store) else filling
    if isinstance(node, list):
        return [_copy(each, name_for) for each in node]
    if isinstance(node, ast.AST) and node._fields:
        return _settled(type(node)(*[_copy(getattr(node, key), name_for) for key in node._fields]))
    return node


def _settled(node: ast.AST) -> ast.AST:
    """Without the tests that a literal operand decides, such as that a divisor of 2 is positive."""
    match node:
        case ast.Compare(
            ast.Constant(int(a)), [ast.Gt() | ast.GtE() as op], [ast.Constant(int(b))]
        ):
            return ast.Constant(a > b or (a == b and isinstance(op, ast.GtE)))
        case ast.BoolOp(ast.And(), [*tests, last]):
            kept = [each for each in tests if not (isinstance(each, ast.Constant) and each.value)]
            is_idle = isinstance(last, ast.Constant) and last.value is True
            if is_idle and kept and isinstance(kept[-1], ast.Compare):
                return python.all_of(kept)
            return python.all_of([*kept, last])
        case ast.IfExp(ast.Constant(holds), then, otherwise):
            return then if holds else otherwise
    return node

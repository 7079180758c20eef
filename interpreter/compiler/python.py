"""Short ways to make nodes of Python's `ast`."""

import ast
import sys
from collections.abc import Sequence
from typing import Any, TypeVar

Located = TypeVar("Located", bound=ast.expr | ast.stmt)

_LOAD, _STORE = ast.Load(), ast.Store()


def name(identifier: str) -> ast.Name:
    return ast.Name(identifier, _LOAD)


def call(function: ast.expr, *arguments: ast.expr) -> ast.Call:
    return ast.Call(function, list(arguments), [])


def tuple_of(items: Sequence[ast.expr]) -> ast.Tuple:
    return ast.Tuple(list(items), _LOAD)


def assign(identifier: str, value: ast.expr) -> ast.Assign:
    return ast.Assign([ast.Name(identifier, _STORE)], value)


def unpack(identifiers: Sequence[str], value: ast.expr) -> ast.Assign:
    return ast.Assign([ast.Tuple([ast.Name(each, _STORE) for each in identifiers], _STORE)], value)


def compare(left: ast.expr, operator: ast.cmpop, right: ast.expr) -> ast.expr:
    return ast.Compare(left, [operator], [right])


def all_of(tests: Sequence[ast.expr]) -> ast.expr:
    if not tests:
        return ast.Constant(True)
    return tests[0] if len(tests) == 1 else ast.BoolOp(ast.And(), list(tests))


def any_of(tests: Sequence[ast.expr]) -> ast.expr:
    return tests[0] if len(tests) == 1 else ast.BoolOp(ast.Or(), list(tests))


def suite(statements: list[ast.stmt]) -> list[ast.stmt]:
    return statements or [ast.Pass()]


def function(
    identifier: str,
    parameters: Sequence[str],
    body: list[ast.stmt],
    defaults: Sequence[ast.expr] = (),
    rest: str | None = None,
) -> ast.FunctionDef:
    arguments = ast.arguments(
        posonlyargs=[],
        args=[ast.arg(parameter) for parameter in parameters],
        vararg=ast.arg(rest) if rest else None,
        kwonlyargs=[],
        kw_defaults=[],
        defaults=list(defaults),
    )
    if sys.version_info >= (3, 12):
        return ast.FunctionDef(identifier, arguments, body, [], type_params=[])
    return ast.FunctionDef(identifier, arguments, body, [])


def thunk(body: ast.expr) -> ast.Lambda:
    return ast.Lambda(function("", [], []).args, body)


def walk(roots: Sequence[ast.AST]) -> list[ast.AST]:
    """The nodes that `ast.walk` gives, in a third of the time, but for a name's context."""
    found = list(roots)
    for node in found:
        if type(node) is not ast.Name:
            for value in node.__dict__.values():
                if type(value) is list:
                    found += [each for each in value if isinstance(each, ast.AST)]
                elif isinstance(value, ast.AST):
                    found.append(value)
    return found


def names_in(statements: Sequence[ast.AST]) -> set[str]:
    return {node.id for node in walk(statements) if type(node) is ast.Name}


def names_set_in(statements: Sequence[ast.AST]) -> list[str]:
    names = [node for node in walk(statements) if type(node) is ast.Name]
    return [each.id for each in names if type(each.ctx) is ast.Store]


def on_line(line: int, node: Located) -> Located:
    node.lineno = line
    return node


def fill_in_lines(root: ast.AST) -> None:
    """Put each node that has no line on its parent's."""
    pending: list[tuple[Any, int]] = [(root, 1)]
    while pending:
        node, line = pending.pop()
        attributes = node.__dict__
        line = attributes.setdefault("lineno", line)
        for value in attributes.values():
            if type(value) is list:
                pending += [(each, line) for each in value if isinstance(each, ast.AST)]
            elif isinstance(value, ast.AST) and (value._fields or value._attributes):
                pending.append((value, line))
        attributes["col_offset"] = 0

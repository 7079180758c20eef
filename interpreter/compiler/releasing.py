"""Lets go of what one loop has left in variables, before the next loop begins.

A function's variables end with its call, but those of an inlined one would live on, and with them
every list that a chain of loops has made. This pass works on Python's `ast`:

>>> source = '''
... def f(xs):
...     for x in xs: ys = (x, ys)
...     rest = ys
...     while rest: rest = rest[1]'''
>>> module = ast.parse(source)
>>> release_leftovers(module)
>>> print(ast.unparse(ast.fix_missing_locations(module)))
def f(xs):
    for x in xs:
        ys = (x, ys)
    rest = ys
    x = ys = None
    while rest:
        rest = rest[1]
"""

import ast
from collections.abc import Iterator

from interpreter.compiler.python import names_in, names_set_in, walk

_LOOPS = ast.While | ast.For


def release_leftovers(module: ast.Module) -> None:
    for function in _functions_in(module.body):
        branching = [each for each in _statements(function.body) if isinstance(each, ast.If)]
        blocks = [function.body, *(b for each in branching for b in (each.body, each.orelse))]
        if any(sum(isinstance(each, _LOOPS) for each in block) > 1 for block in blocks):
            _release_in(function.body, set(), _shared_by(function))


def _release_in(block: list[ast.stmt], after: set[str], shared: set[str]) -> None:
    """`after` has the names that are mentioned once the block is over."""
    ahead = [set() if block and isinstance(block[-1], ast.Return) else after]
    for statement in reversed(block):
        if isinstance(statement, ast.If):
            _release_in(statement.body, ahead[-1], shared)
            _release_in(statement.orelse, ahead[-1], shared)
        ahead.append(ahead[-1] | names_in([statement]))
    assigned: dict[str, None] = {}
    has_looped = False
    for statement in list(block):
        needed = ahead.pop() | shared
        if isinstance(statement, _LOOPS):
            if has_looped and (dead := [name for name in assigned if name not in needed]):
                targets: list[ast.expr] = [ast.Name(name, ast.Store()) for name in dead]
                block.insert(block.index(statement), ast.Assign(targets, ast.Constant(None)))
                assigned = {name: None for name in assigned if name in needed}
            has_looped = True
        assigned |= dict.fromkeys(names_set_in([statement]))


def _shared_by(function: ast.FunctionDef) -> set[str]:
    """The names that code elsewhere may see."""
    shared: set[str] = set()
    for node in walk([function]):
        if isinstance(node, ast.Global | ast.Nonlocal):
            shared.update(node.names)
        elif isinstance(node, ast.FunctionDef | ast.Lambda) and node is not function:
            shared.update(names_in([node]))
    return shared


def _functions_in(block: list[ast.stmt]) -> Iterator[ast.FunctionDef]:
    for statement in _statements(block):
        if isinstance(statement, ast.FunctionDef):
            yield statement
            yield from _functions_in(statement.body)


def _statements(block: list[ast.stmt]) -> Iterator[ast.stmt]:
    """Those of the block and of its branches, but not of its loops or functions."""
    for statement in block:
        yield statement
        if isinstance(statement, ast.If):
            yield from _statements([*statement.body, *statement.orelse])

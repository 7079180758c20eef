"""`tokenize`, `parse` and `runtime`: the shared lexer and reader, in sexpr's terms."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from interpreter.data.trees import fold
from interpreter.dialects.sexpr.doubles import for_python
from interpreter.dialects.sexpr.syntax import DEFAULT, Syntax
from interpreter.errors import LispError
from interpreter.runtime.depth import too_deep
from interpreter.spans import Source, Span
from interpreter.syntax import lexer, reader, tokens
from interpreter.syntax.tree import ROOT, SYMBOL, Form

Options = Syntax | Mapping[str, Any] | None
Handler = Callable[["Node", Any], Any]

_NODE_TYPES = ("root", "expr", "sym", "str", "num")


@dataclass(frozen=True, slots=True)
class Token:
    """A token as it was written. Lines and columns count from 0."""

    value: str
    line: int = 0
    col: int = 0
    #: What `parse` reads it by, unless it is given another.
    syntax: Syntax = field(default=DEFAULT, repr=False, compare=False)


@dataclass(slots=True, eq=False)
class Node:
    #: One of root, expr, sym, str and num.
    type: str
    #: An expression's opener, a symbol's name, the string or the number.
    value: Any
    children: Sequence[Node] = field(default=(), repr=False)
    span: Span | None = field(default=None, repr=False)

    def to_json(self) -> dict[str, Any]:
        """The tree as dictionaries and lists."""

        def leaf(node: Node) -> dict[str, Any]:
            return {"type": node.type} | ({} if node.type == "root" else {"value": node.value})

        return fold(
            self,
            lambda node: node.children if node.type in ("root", "expr") else None,
            leaf,
            lambda node, children: leaf(node) | {"children": children},
        )


def tokenize(src: str, syntax: Options = None) -> Iterator[Token]:
    """The tokens, one at a time, without whitespace and comments."""
    chosen, source = _syntax_from(syntax), Source(src)
    for token in lexer.tokenize(source, chosen.table):
        if token.category is tokens.Category.INVALID:
            raise reader.lexical_error(token)
        if token.category is not tokens.Category.END:
            line, column = source.locate(token.start)
            yield Token(token.value, line - 1, column - 1, chosen)


def parse(src_or_tokens: str | Iterable[Token], syntax: Options = None) -> Node:
    """The tree's root, whose children are the top-level nodes."""
    if isinstance(src_or_tokens, str):
        root = reader.read(Source(src_or_tokens), _syntax_from(syntax).table)
    else:
        root = _read_tokens(list(src_or_tokens), syntax)
    return fold(root, lambda form: None if form.is_atom else form.children, _atom, _group)


def runtime(
    handlers: Mapping[str, Handler] | None = None, /, **more: Handler
) -> Callable[..., Any]:
    """A function of a node and an environment, which calls the handler for the node's type.

    The handler `default` takes the types that have none. With neither, a root gives its last
    child's value.
    """
    by_type = {**(handlers or {}), **more}
    for name in by_type.keys() - {*_NODE_TYPES, "default"}:
        raise ValueError(f"{name!r} is not a type of node; they are {', '.join(_NODE_TYPES)}")

    def interpret(node: Node, env: Any = None) -> Any:
        handler = by_type.get(node.type) or by_type.get("default")
        try:
            if handler:
                return handler(node, env)
            if node.type != "root":
                raise LispError(f"the runtime has no handler for {node.type} nodes")
            values = [interpret(child, env) for child in node.children]
            return values[-1] if values else None
        except RecursionError:
            error: LispError = too_deep()
        except LispError as raised:
            error = raised
        error.span = error.span or node.span
        raise error

    return interpret


def _syntax_from(options: Options) -> Syntax:
    return Syntax(**options) if isinstance(options, Mapping) else options or DEFAULT


def _read_tokens(given: Sequence[Token], options: Options) -> Form:
    """The tokens may have been filtered or made by hand, so only their text is trusted."""
    table = (given[0].syntax if given and options is None else _syntax_from(options)).table
    source, offsets = _laid_out(given)
    placed = (
        replace(token, source=source, start=offset + token.start, end=offset + token.end)
        for each, offset in zip(given, offsets, strict=True)
        for token in lexer.tokenize(Source(each.value), table)
    )
    return Form(ROOT, None, tuple(reader.read_tokens(placed, table)), source, 0, len(source.text))


def _laid_out(given: Sequence[Token]) -> tuple[Source, list[int]]:
    """A text with each token at its line and column, for errors to point into; and where."""
    pieces, offsets = [], []
    length = line = column = 0
    for token in given:
        if token.line > line:
            gap = "\n" * (token.line - line) + " " * token.col
        else:
            gap = " " * (token.col - column)
        piece = gap + token.value
        pieces.append(piece)
        offsets.append(length + len(gap))
        length += len(piece)
        line += piece.count("\n")
        column = len(piece.rpartition("\n")[2]) + (0 if "\n" in piece else column)
    return Source("".join(pieces)), offsets


def _atom(form: Form) -> Node:
    if isinstance(form.value, float):
        return Node("num", for_python(form.value), (), form.span)
    return Node("sym" if form.kind == SYMBOL else "str", form.value, (), form.span)


def _group(form: Form, children: list[Node]) -> Node:
    return Node("root" if form.kind == ROOT else "expr", form.value, children, form.span)

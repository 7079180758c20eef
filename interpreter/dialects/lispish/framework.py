"""The framework's evaluator: a language made from a symbol table and a few Python functions."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from interpreter.api import Interpreter
from interpreter.data.trees import fold
from interpreter.dialects.lispish.base import base_dialect
from interpreter.dialects.lispish.environments import Environment, Globals
from interpreter.dialects.lispish.grammar import Grammar
from interpreter.dialects.lispish.hosting import TableBridge, host_operator, scanned
from interpreter.dialects.lispish.notation import CONSTANTS
from interpreter.dialects.lispish.sample import sample_dialect
from interpreter.dialects.lispish.symbols import Symbol, SymbolTable
from interpreter.errors import ReadError, UnfinishedInput
from interpreter.limits import Limits
from interpreter.spans import Source, Span
from interpreter.syntax.lexer import tokenize as tokens_of
from interpreter.syntax.reader import lexical_error
from interpreter.syntax.tokens import Category, Meaning
from interpreter.syntax.tree import CONSTANT, LIST, SYMBOL, Form


class Evaluator:
    """A language of the family, with one global environment.

    An S-expression is a Python list of S-expressions, or any other value, which is an atom.
    With `sample`, the language starts from the sample language and not from the bare core.
    """

    def __init__(
        self,
        symbols: SymbolTable | None = None,
        *,
        name: str = "my-lispish",
        sample: bool = False,
        constants: Mapping[str, object] = CONSTANTS,
        values: Mapping[str, object] | None = None,
        operators: Mapping[str, Callable[..., object]] | None = None,
        tokenize: Callable[[Evaluator, str, int], tuple[object, int] | None] | None = None,
        parse: Callable[[Evaluator, str], object] | None = None,
        limits: Limits | None = None,
    ) -> None:
        self.symbols = symbols = symbols or SymbolTable()
        self._tokenize, self._parse = tokenize, parse
        core = symbols.core
        base = sample_dialect(core, constants) if sample else base_dialect(Grammar(core), constants)
        forms = [host_operator(word, host, symbols) for word, host in (operators or {}).items()]
        #: The language, for an `Interpreter` or a kernel.
        self.dialect = dialect = base.derive(
            name,
            forms=forms,
            values=values,
            bridge=TableBridge(symbols),
            syntax=replace(
                base.syntax,
                scan=self._scan if tokenize else None,
                parse=self._read if parse else None,
            ),
        )
        for literal in (*dialect.declarations, *constants, *dialect.values):
            symbols.include(literal, as_builtin=True)
        self._lisp = Interpreter(dialect, limits=limits)
        self.globals: Environment = Globals(self._lisp.evaluator, symbols)

    def tokens(self, text: str) -> list[object]:
        """The symbols and constants of a text, for a parser of one's own."""
        found: list[object] = []
        for token in tokens_of(Source(text), self.dialect.syntax):
            if token.category is Category.INVALID:
                raise lexical_error(token)
            if token.category is Category.CONSTANT:
                found.append(token.datum)
            elif token.category is not Category.END:
                found.append(self.symbols.symbol(str(token.datum)))
        return found

    def parse(self, text: str) -> Any:
        """The text's one S-expression. Its new names join the table."""
        tree = self._tree(text)
        if not tree.children:
            end = Span(tree.source or Source(text), len(text), len(text))
            raise UnfinishedInput("unexpected end of input: there is no expression", end)
        if len(tree.children) > 1:
            raise ReadError("unexpected text after the expression", tree.children[1].span)
        with self._lisp.evaluator.activated():
            return self.dialect.bridge.to_python(self.dialect.quoter().to_data(tree.children[0]))

    def quote(self, expression: object) -> list[object]:
        return [Symbol.QUOTE, expression]

    def evaluate(self, code: object, environment: Environment | None = None) -> Any:
        """The value of a program's text, or of an S-expression."""
        environment = environment or self.globals
        if environment._evaluator is not self._lisp.evaluator:
            raise ValueError("that environment belongs to another evaluator")
        if isinstance(code, str):
            return environment._run(self._tree(code), one_off=False)
        return environment.evaluate(code)

    def serialize(self, value: object) -> str:
        """A value or an S-expression as text, in this language's spelling."""
        return self._lisp.show(value)

    def _tree(self, text: str) -> Form:
        tree = self._lisp.parse(text)
        for form in tree.walk():
            if form.kind == SYMBOL:
                self.symbols.include(form.value)
        return tree

    def _scan(self, text: str, offset: int) -> tuple[Meaning, int] | None:
        assert self._tokenize
        return scanned(self._tokenize(self, text, offset), len(text) - offset, self.symbols)

    def _read(self, source: Source) -> list[Form]:
        """The host's parser says nothing of places, so every form stands for the whole text."""
        assert self._parse
        whole = Form(LIST, None, (), source, 0, len(source.text))
        syntax = self.dialect.syntax
        if next(tokens_of(source, syntax)).category is Category.END:
            return []
        try:
            expression = self._parse(self, source.text)
        except ValueError as error:
            raise ReadError(str(error), whole.span) from None
        except ReadError as error:
            place = error.span or whole
            error.span = Span(source, place.start, place.end)
            raise

        def atom(value: object) -> Form:
            if isinstance(value, Symbol) and value is not Symbol.UNKNOWN:
                return whole.rewritten(SYMBOL, self.symbols.name_of(value))
            return whole.rewritten(CONSTANT, value)

        form = fold(
            expression,
            lambda value: value if isinstance(value, list | tuple) else None,
            atom,
            lambda _, items: whole.rewritten(LIST, self.symbols.core.open, items),
        )
        return [form]

"""Text to tokens.

The lexer never fails: what it cannot read becomes an invalid token. With trivia, the tokens
cover the text exactly, so highlighting and completion can work on unfinished code.
"""

import re
import string
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache

from interpreter.limits import counted
from interpreter.spans import Source
from interpreter.syntax.strings import read_string, string_pattern
from interpreter.syntax.table import Syntax
from interpreter.syntax.tokens import TRIVIA, Category, Meaning, Token

#: A token's meaning, start and end. The reader takes these, which are quicker to make.
Lexeme = tuple[Meaning, int, int]

UNCLOSED_STRING = "UnclosedString"

_STRAIGHT_QUOTES = {"\u201c": '"', "\u201d": '"', "\u201e": '"', "\u2018": "'", "\u2019": "'"}
_CURLY_QUOTE = re.compile(f"[{''.join(_STRAIGHT_QUOTES)}]")
_INVISIBLE = "[\ufeff\u200b]"  # these come along with pasted text, and would hide inside names
_NOTHING = "(?!)"
_PLAIN = string.ascii_letters + string.digits + "-._"
_STEPS_PER_TOKEN = 0.25

_FIXED_MEANINGS = {
    "space": Meaning("WhiteSpace", Category.WHITESPACE),
    "comment": Meaning("Comment", Category.COMMENT),
    "unclosed": Meaning(UNCLOSED_STRING, Category.INVALID, "this string is never closed"),
}


def tokenize(source: Source, syntax: Syntax, *, trivia: bool = False) -> Iterator[Token]:
    """The tokens of a source, then an end token. Trivia are whitespace and comments."""
    for meaning, start, end in lexemes(source.text, syntax, trivia):
        yield Token(*meaning, source, start, end)
    yield Token("EndOfFile", Category.END, None, source, len(source.text), len(source.text))


def lexemes(text: str, syntax: Syntax, trivia: bool = False) -> Iterator[Lexeme]:
    return counted(_lexemes(text, syntax, trivia), _STEPS_PER_TOKEN)


def _lexemes(text: str, syntax: Syntax, trivia: bool) -> Iterator[Lexeme]:
    lexer, scan = _lexer_for(syntax), syntax.scan
    # Passing over whitespace in the same match halves the work, unless someone needs to see it.
    match_at = (lexer.pattern if trivia or scan else lexer.pattern_after_space).match
    known = dict(lexer.words)  # a program repeats its words, so each is worked out once
    start, length = 0, len(text)
    while start < length:
        if scan and (scanned := scan(text, start)):
            meaning, end = scanned[0], min(start + max(scanned[1], 1), length)
        elif match := match_at(text, start):
            if word := match["word"]:
                meaning = known.get(word) or known.setdefault(word, lexer.classify(word))
                start = match.end()
                yield meaning, start - len(word), start
                continue
            rule = match.lastgroup or ""
            start, end = match.span(rule)
            meaning = _string(match[rule]) if rule == "string" else _FIXED_MEANINGS[rule]
        else:
            break  # only whitespace was left
        if trivia or meaning.category not in TRIVIA:
            yield meaning, start, end
        start = end


def _string(literal: str) -> Meaning:
    try:
        return Meaning("StringLiteral", Category.CONSTANT, read_string(literal))
    except ValueError as error:
        return Meaning("Invalid", Category.INVALID, str(error))


class _Lexer:
    """A syntax table, turned into one regular expression and a dictionary of fixed words."""

    def __init__(self, syntax: Syntax) -> None:
        self.literals = [(re.compile(each.pattern), each) for each in syntax.literals]
        self.words = dict(_fixed_words(syntax))
        self._rules = _rules(syntax)

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        return re.compile(_any_rule(self._rules))

    @cached_property
    def pattern_after_space(self) -> re.Pattern[str]:
        (_, space), *others = self._rules.items()
        return re.compile(f"(?:{space})?+(?:{_any_rule(dict(others))})")

    def classify(self, word: str) -> Meaning:
        if curly := _CURLY_QUOTE.search(word):
            straight = _STRAIGHT_QUOTES[curly[0]]
            reason = f"{curly[0]} is a curly quote; type a straight {straight} in its place"
            return Meaning("Invalid", Category.INVALID, reason)
        for pattern, literal in self.literals:
            if pattern.fullmatch(word):
                try:
                    return Meaning(literal.kind, Category.CONSTANT, literal.read(word))
                except ValueError as error:
                    return Meaning("Invalid", Category.INVALID, str(error))
        return Meaning("Identifier", Category.IDENTIFIER, word)


_lexer_for = lru_cache(maxsize=64)(_Lexer)


def _fixed_words(syntax: Syntax) -> Iterator[tuple[str, Meaning]]:
    for word, value in syntax.constants.items():
        kind = "BooleanLiteral" if isinstance(value, bool) else "Literal"
        yield word, Meaning("NullLiteral" if value is None else kind, Category.CONSTANT, value)
    for prefix in syntax.prefixes:
        yield prefix.mark, Meaning(prefix.kind, Category.PUNCTUATION, prefix.mark)
    for bracket in syntax.brackets:
        yield bracket.opener, Meaning(f"Left{bracket.name}", Category.GROUPING, bracket.opener)
        yield bracket.closer, Meaning(f"Right{bracket.name}", Category.GROUPING, bracket.closer)


def _rules(syntax: Syntax) -> dict[str, str]:
    """A pattern for each sort of token, in the order in which they are tried."""
    brackets = [mark for each in syntax.brackets for mark in (each.opener, each.closer)]
    prefixes = [prefix.mark for prefix in syntax.prefixes]
    marks = _any_mark([*brackets, *prefixes])
    word_enders = _any_mark([*brackets, *(p.mark for p in syntax.prefixes if not p.in_names)])
    space = f"(?:{syntax.whitespace}|{_INVISIBLE})"
    comment = re.escape(syntax.comment) if syntax.comment else _NOTHING
    quote = f"[{re.escape(syntax.quotes)}]" if syntax.quotes else _NOTHING
    strings = [string_pattern(each) + re.escape(each) for each in syntax.quotes]
    ender = f"{space}|{word_enders}|{quote}|{comment}"
    # Most of a word is taken in runs, without asking at each character whether it ends there.
    special = {mark[0] for mark in [*brackets, *prefixes, syntax.comment or " "]} | {*syntax.quotes}
    plain = "".join(c for c in _PLAIN if c not in special and not re.match(space, c))
    run = f"[{re.escape(plain)}]++" if plain else _NOTHING
    return {
        "space": f"{space}++",
        "comment": rf"(?:{comment}|\A#!(?=[/ ]))[^\r\n]*",
        "string": "|".join(strings) or _NOTHING,
        "unclosed": f"{quote}(?s:.*)",
        "word": f"{marks}|(?s:.)(?:{run}|(?!{ender})(?s:.))*+",
    }


def _any_rule(rules: dict[str, str]) -> str:
    return "|".join(f"(?P<{name}>{rule})" for name, rule in rules.items())


def _any_mark(marks: Iterable[str]) -> str:
    """Longest first, so that `~@` is not `~`. A mark like `begin` counts only as a whole word."""
    punctuation = sorted((mark for mark in marks if not mark.isalnum()), key=len, reverse=True)
    return "|".join(map(re.escape, punctuation)) or _NOTHING

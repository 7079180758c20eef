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
from interpreter.syntax.strings import string_pattern
from interpreter.syntax.table import Literal, Syntax
from interpreter.syntax.tokens import TRIVIA, Category, Meaning, Token

#: A token's meaning, start and end. The reader takes these, which are quicker to make.
Lexeme = tuple[Meaning, int, int]

UNCLOSED_STRING = "UnclosedString"
UNCLOSED_COMMENT = "UnclosedComment"
UNCLOSED_NAME = "UnclosedName"
#: The kinds of invalid token that more text could complete.
UNCLOSED = frozenset([UNCLOSED_STRING, UNCLOSED_COMMENT, UNCLOSED_NAME])
DATUM_COMMENT = "DatumComment"
#: The kind of a comment whose datum says whether the words after it are read in lower case.
FOLD_CASE = "FoldCase"

_STRAIGHT_QUOTES = {"\u201c": '"', "\u201d": '"', "\u201e": '"', "\u2018": "'", "\u2019": "'"}
_CURLY_QUOTE = re.compile(f"[{''.join(_STRAIGHT_QUOTES)}]")
_INVISIBLE = "[\ufeff\u200b]"  # these come along with pasted text, and would hide inside names
_NOTHING = "(?!)"
_PLAIN = string.ascii_letters + string.digits + "-._"
_STEPS_PER_TOKEN = 0.25

FIXED_MEANINGS = {
    "space": Meaning("WhiteSpace", Category.WHITESPACE),
    "comment": Meaning("Comment", Category.COMMENT),
    "unclosed": Meaning(UNCLOSED_STRING, Category.INVALID, "this string is never closed"),
    "unclosed_name": Meaning(UNCLOSED_NAME, Category.INVALID, "this quoted name is never closed"),
    "fold": Meaning(FOLD_CASE, Category.COMMENT, True),
    "no_fold": Meaning(FOLD_CASE, Category.COMMENT, False),
}
_BLOCK_COMMENT = Meaning("BlockComment", Category.COMMENT)
_UNCLOSED_COMMENT = Meaning(UNCLOSED_COMMENT, Category.INVALID, "this comment is never closed")


def tokenize(source: Source, syntax: Syntax, *, trivia: bool = False) -> Iterator[Token]:
    """The tokens of a source, then an end token. Trivia are whitespace and comments."""
    for meaning, start, end in lexemes(source.text, syntax, trivia):
        yield Token(*meaning, source, start, end)
    yield Token("EndOfFile", Category.END, None, source, len(source.text), len(source.text))


def lexemes(text: str, syntax: Syntax, trivia: bool = False) -> Iterator[Lexeme]:
    return counted(lexemes_from(0, text, syntax, trivia), _STEPS_PER_TOKEN)


def lexemes_from(
    start: int, text: str, syntax: Syntax, trivia: bool = False, folding: bool = False
) -> Iterator[Lexeme]:
    """It looks no further than it is asked to, and leaves the counting to its caller."""
    lexer, scan = lexer_for(syntax), syntax.scan
    # Passing over whitespace in the same match halves the work, unless someone needs to see it.
    match_at = (lexer.pattern if trivia or scan else lexer.pattern_after_space).match
    known = dict(lexer.words)  # a program repeats its words, so each is worked out once
    length = len(text)
    while start < length:
        if scan and (scanned := scan(text, start)):
            meaning, end = scanned[0], min(start + max(scanned[1], 1), length)
        elif match := match_at(text, start):
            if word := match["word"]:
                key = word.casefold() if folding else word
                meaning = known.get(key) or known.setdefault(key, lexer.classify(key))
                start = match.end()
                yield meaning, start - len(word), start
                continue
            rule = match.lastgroup or ""
            start, end = match.span(rule)
            if rule == "block_comment":
                meaning, end = lexer.block_comment(text, start)
            else:
                meaning = FIXED_MEANINGS.get(rule) or _read(lexer.tokens[rule], match[rule])
                folding = bool(meaning.datum) if meaning.kind == FOLD_CASE else folding
        else:
            break  # only whitespace was left
        if trivia or meaning.category not in TRIVIA:
            yield meaning, start, end
        start = end


def _read(literal: Literal, text: str) -> Meaning:
    try:
        return Meaning(literal.kind, literal.category, literal.read(text))
    except ValueError as error:
        return Meaning("Invalid", Category.INVALID, str(error))


class _Lexer:
    """A syntax table, turned into one regular expression and a dictionary of fixed words."""

    def __init__(self, syntax: Syntax) -> None:
        self.literals = [(re.compile(each.pattern), each) for each in syntax.literals]
        self.words = dict(_fixed_words(syntax))
        #: How the tokens that are not words are read, by the names of their rules.
        self.tokens = {
            "string": Literal("StringLiteral", "", syntax.unquote),
            "name": Literal("Identifier", "", syntax.unquote, Category.IDENTIFIER),
            **_token_rules(syntax),
        }
        self._rules = token_rules(syntax)
        self._comment_marks: tuple[str, ...] = syntax.block_comment or ()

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
                return _read(literal, word)
        return Meaning("Identifier", Category.IDENTIFIER, word)

    def block_comment(self, text: str, start: int) -> tuple[Meaning, int]:
        """The comment that opens here, and its end. No regular expression can follow nesting."""
        depth = 0
        for mark in re.compile(_any_mark(self._comment_marks)).finditer(text, start):
            depth += 1 if mark[0] == self._comment_marks[0] else -1
            if not depth:
                return _BLOCK_COMMENT, mark.end()
        return _UNCLOSED_COMMENT, len(text)


lexer_for = lru_cache(maxsize=64)(_Lexer)


def _fixed_words(syntax: Syntax) -> Iterator[tuple[str, Meaning]]:
    for word, value in syntax.constants.items():
        kind = "BooleanLiteral" if isinstance(value, bool) else "Literal"
        yield word, Meaning("NullLiteral" if value is None else kind, Category.CONSTANT, value)
    for prefix in syntax.prefixes:
        yield prefix.mark, Meaning(prefix.kind, Category.PUNCTUATION, prefix.mark)
    for bracket in syntax.brackets:
        yield bracket.opener, Meaning(f"Left{bracket.name}", Category.GROUPING, bracket.opener)
        yield bracket.closer, Meaning(f"Right{bracket.name}", Category.GROUPING, bracket.closer)
    if mark := syntax.datum_comment:
        yield mark, Meaning(DATUM_COMMENT, Category.PUNCTUATION, mark)
    if syntax.dot:
        yield syntax.dot, Meaning("Dot", Category.IDENTIFIER, syntax.dot)


def _token_rules(syntax: Syntax) -> dict[str, Literal]:
    return {f"token{number}": each for number, each in enumerate(syntax.tokens)}


def token_rules(syntax: Syntax) -> dict[str, str]:
    """A pattern for each sort of token, in the order in which they are tried."""
    brackets = [mark for each in syntax.brackets for mark in (each.opener, each.closer)]
    block_opener = syntax.block_comment and syntax.block_comment[0]
    others = [mark for mark in (block_opener, syntax.datum_comment, syntax.name_quote) if mark]
    marks = [*brackets, *others, *(prefix.mark for prefix in syntax.prefixes)]
    word_enders = _any_mark(
        [*brackets, *others, *(p.mark for p in syntax.prefixes if not p.in_names)]
    )
    space = f"(?:{syntax.whitespace}|{_INVISIBLE})"
    comment = re.escape(syntax.comment) if syntax.comment else _NOTHING
    quote = f"[{re.escape(syntax.quotes)}]" if syntax.quotes else _NOTHING
    strings = [string_pattern(each) + re.escape(each) for each in syntax.quotes]
    ender = f"{space}|{word_enders}|{quote}|{comment}"
    # Most of a word is taken in runs, without asking at each character whether it ends there.
    special = {mark[0] for mark in [*marks, syntax.comment or " "]} | {*syntax.quotes}
    plain = "".join(c for c in _PLAIN if c not in special and not re.match(space, c))
    run = f"[{re.escape(plain)}]++" if plain else _NOTHING
    rules = {
        "space": f"{space}++",
        "comment": rf"(?:{comment}|\A#!(?=[/ ]))[^\r\n]*",
        "string": "|".join(strings) or _NOTHING,
        "unclosed": f"{quote}(?s:.*)",
    }
    if block_opener:
        rules["block_comment"] = re.escape(block_opener)
    if bar := syntax.name_quote:
        rules["name"] = string_pattern(bar) + re.escape(bar)
        rules["unclosed_name"] = f"{re.escape(bar)}(?s:.*)"
    for name, word in zip(("fold", "no_fold"), syntax.fold_case or (), strict=False):
        rules[name] = rf"{re.escape(word)}(?={ender}|\Z)"
    rules |= {name: each.pattern for name, each in _token_rules(syntax).items()}
    return rules | {"word": f"{_any_mark(marks)}|(?s:.)(?:{run}|(?!{ender})(?s:.))*+"}


def _any_rule(rules: dict[str, str]) -> str:
    return "|".join(f"(?P<{name}>{rule})" for name, rule in rules.items())


def _any_mark(marks: Iterable[str]) -> str:
    """Longest first, so that `~@` is not `~`. A mark like `begin` counts only as a whole word."""
    punctuation = sorted((mark for mark in marks if not mark.isalnum()), key=len, reverse=True)
    return "|".join(map(re.escape, punctuation)) or _NOTHING

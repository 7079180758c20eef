"""Comparing characters and strings, by their numbers in Unicode."""

from interpreter.data.types import BOOLEAN
from interpreter.dialects.scheme.library.ordering import RELATIONS, in_order
from interpreter.dialects.scheme.library.text.characters import folded
from interpreter.dialects.scheme.library.text.operands import CHAR, as_char, text_of
from interpreter.runtime.builtins import Inline, Library

BUILTINS = Library()


def _comparisons(symbol: str, *, fold: bool) -> None:
    relation = RELATIONS[symbol]
    suffix = f"{'-ci' if fold else ''}{symbol}?"
    char_name, string_name = f"char{suffix}", f"string{suffix}"
    claim = f"is {relation.words} the next{', whatever their case' if fold else ''}."
    letters = ["abc"[int(digit) - 1] for digit in relation.sample]
    chars, strings = (" ".join(map(form.format, letters)) for form in (r"#\{}", '"{}"'))
    code = "a is b" if symbol == "=" else f"a.code {relation.python} b.code"

    @BUILTINS.add(
        f"({char_name} char other ...)",
        f"Whether each character {claim}",
        f"({char_name} {chars}) → #t",
        inline=[] if fold else [Inline(code, [CHAR, CHAR])],
        takes=CHAR,
        gives=BOOLEAN,
    )
    def compare_chars(first: object, *others: object) -> bool:
        texts = [as_char(char_name, char).text for char in (first, *others)]
        return in_order(relation, [*map(folded, texts)] if fold else texts)

    @BUILTINS.add(
        f"({string_name} string other ...)",
        f"Whether each string {claim}",
        f"({string_name} {strings}) → #t",
        gives=BOOLEAN,
    )
    def compare_strings(first: object, *others: object) -> bool:
        texts = [text_of(string_name, string) for string in (first, *others)]
        return in_order(relation, [*map(str.casefold, texts)] if fold else texts)


for _symbol in RELATIONS:
    _comparisons(_symbol, fold=False)
    _comparisons(_symbol, fold=True)

"""Making strings, reading them and changing them."""

from collections.abc import Sequence

from interpreter.data.text import Char, MutableString
from interpreter.data.types import ANY, BOOLEAN, INTEGER, STRING, Types
from interpreter.dialects.scheme.checks import as_count, as_index, as_range
from interpreter.dialects.scheme.library.text.operands import (
    CHAR,
    CHARS,
    MUTABLE,
    as_changeable,
    as_char,
    characters_of,
    joined,
    text_of,
)
from interpreter.limits import MAX_CHARACTERS, charge_text, check_text, reserve_text
from interpreter.runtime.builtins import Inline, Library
from interpreter.runtime.checks import as_string
from interpreter.runtime.context import active
from interpreter.runtime.inline import OPERANDS

BUILTINS = Library()

_EITHER = (MutableString, str)
_SPACE = Char(" ")


@BUILTINS.add(
    "(string? value)",
    "Whether the value is a string.",
    '(string? "a") → #t',
    inline=[Inline("type(a) in _EITHER", [ANY])],
    gives=BOOLEAN,
)
def is_string(value: object) -> bool:
    return type(value) in _EITHER


@BUILTINS.add(
    "(make-string length [char])",
    "A new string, filled with the character or with spaces.",
    r'(make-string 3 #\x) → "xxx"',
    gives=MUTABLE,
)
def make_string(length: object, char: object = _SPACE) -> MutableString:
    count, text = as_count("make-string", length), as_char("make-string", char).text
    reserve_text(count)
    return MutableString(text * count)


@BUILTINS.add(
    "(string value ...)",
    "A new string of the characters, or of any values as `display` shows them.",
    r'(string #\a "b" 1) → "ab1"',
    gives=MUTABLE,
)
def string_of(*values: object) -> MutableString:
    show = active().printer.show
    return joined(
        [each.text if type(each) is Char else show(each, readably=False) for each in values]
    )


@BUILTINS.add(
    "(string-length string)",
    "How many characters it has.",
    '(string-length "größe") → 5',
    inline=[Inline("len(a) if type(a) is str else len(a.characters)", [_EITHER])],
    takes=_EITHER,
    gives=INTEGER,
)
def string_length(string: object) -> int:
    return len(characters_of("string-length", string))


@BUILTINS.add(
    "(string-null? string)", "Whether it is empty.", '(string-null? "") → #t', gives=BOOLEAN
)
def is_empty(string: object) -> bool:
    return not characters_of("string-null?", string)


@BUILTINS.add(
    "(string-ref string index)",
    "The character at the index, counting from 0.",
    r'(string-ref "abc" 1) → #\b',
    inline=[
        Inline(
            "text = a if type(a) is str else a.characters\n"
            "CHARS[text[b]] if 0 <= b < len(text) else string_ref(a, b)",
            [_EITHER, INTEGER],
        )
    ],
    gives=CHAR,
)
def string_ref(string: object, index: object) -> Char:
    characters = characters_of("string-ref", string)
    return CHARS[characters[as_index("string-ref", characters, index)]]


@BUILTINS.add(
    "(string-set! string index char)",
    "Changes the character at the index. A literal string cannot be changed.",
    r'(define s (string-copy "cat")) (string-set! s 0 #\b) s → "bat"',
    inline=[
        Inline(
            "text = a.characters\n"
            "if type(text) is list and 0 <= b < len(text): text[b] = c.text\n"
            "else: string_set(a, b, c)\n"
            "None",
            [MUTABLE, INTEGER, CHAR],
        )
    ],
)
def string_set(string: object, index: object, char: object) -> None:
    characters = as_changeable("string-set!", string)
    characters[as_index("string-set!", characters, index)] = as_char("string-set!", char).text


def _copier(name: str) -> None:
    @BUILTINS.add(
        f"({name} string [start [end]])",
        "A new string of the characters from `start` up to `end`.",
        f'({name} "scheme" 1 4) → "che"',
        gives=MUTABLE,
    )
    def copy(string: object, start: object = None, end: object = None) -> MutableString:
        return MutableString(text_of(name, string, start, end))


_copier("substring")
_copier("string-copy")


@BUILTINS.add(
    "(string-head string end)",
    "A new string of the characters before the index.",
    '(string-head "scheme" 2) → "sc"',
    gives=MUTABLE,
)
def string_head(string: object, end: object) -> MutableString:
    return MutableString(text_of("string-head", string, 0, as_count("string-head", end)))


@BUILTINS.add(
    "(string-tail string start)",
    "A new string of the characters from the index on.",
    '(string-tail "scheme" 2) → "heme"',
    gives=MUTABLE,
)
def string_tail(string: object, start: object) -> MutableString:
    return MutableString(text_of("string-tail", string, as_count("string-tail", start)))


def _appending(known: Sequence[Types]) -> list[Inline]:
    """A string that has been changed holds a list, which `join` refuses."""

    def characters(name: str, types: Types) -> str:
        if types in (STRING, MUTABLE):
            return name if types == STRING else f"{name}.characters"
        return f"{name} if type({name}) is str else {name}.characters"

    texts, names = ", ".join(map(characters, OPERANDS, known)), ", ".join(OPERANDS[: len(known)])
    code = (
        f"try: text = ''.join([{texts}])\n"
        f"except TypeError: text = string_append({names}).text\n"
        "made = new(MutableString); made.characters = text\n"
        "made if len(text) <= most else check_text(len(text))"
    )
    known_names = {
        **globals(),
        "new": object.__new__,
        "most": MAX_CHARACTERS,
        "check_text": check_text,
    }
    return [Inline(code, [STRING + MUTABLE] * len(known), names=known_names)]


@BUILTINS.add(
    "(string-append string ...)",
    "A new string of them all, in order.",
    '(string-append "ab" "c") → "abc"',
    inline_for=_appending,
    gives=MUTABLE,
)
def string_append(*strings: object) -> MutableString:
    texts = []
    for each in strings:
        if type(each) is MutableString and type(each.characters) is str:
            texts.append(each.characters)
        else:
            texts.append(each if type(each) is str else as_string("string-append", each))
    return joined(texts)


@BUILTINS.add(
    "(string-copy! target at string [start [end]])",
    "Copies characters into the target, from the index `at` on.",
    '(define s (make-string 4 #\\-)) (string-copy! s 1 "ab") s → "-ab-"',
)
def copy_into(
    target: object, at: object, string: object, start: object = None, end: object = None
) -> None:
    who = "string-copy!"
    text, first = text_of(who, string, start, end), as_count(who, at)
    characters = as_changeable(who, target)
    characters[as_range(who, characters, first, first + len(text))] = text


@BUILTINS.add(
    "(string-fill! string char [start [end]])",
    "Puts the character at each index from `start` up to `end`.",
    r'(define s (string-copy "abc")) (string-fill! s #\- 1) s → "a--"',
)
def fill(string: object, char: object, start: object = None, end: object = None) -> None:
    characters = as_changeable("string-fill!", string)
    part = as_range("string-fill!", characters, start, end)
    charge_text(count := part.stop - part.start)
    characters[part] = as_char("string-fill!", char).text * count

from functools import cache

from hypothesis import given, settings
from hypothesis import strategies as st

from interpreter import Interpreter, Keyword, Symbol
from interpreter.data.equality import equal
from interpreter.dialects.scheme.bridge import SchemeVector
from interpreter.dialects.scheme.library.data.equivalence import is_equal
from interpreter.host.conversion import LispList
from interpreter.syntax.integers import read_integer, show_integer
from tests.support.phrases import PHRASES, every_dialect
from tests.support.reading import check_tokens_cover, check_tree_or_located_error

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=200)
interpreter_for = cache(Interpreter)

_PIECES = [
    *"()[]{}\"'`~@^;,#%$:\\.-+=?&! \n\r\t\0\u00a0\u201c\ufeff\ud800😀",
    *[
        "{{",
        "}}",
        "~@",
        "//",
        "#!",
        *["#|", "|#", "|", "#;", "#\\", "#0=", "#0#", "#u8(", " . ", "#!fold-case "],
        "#(",
        "$(",
        "=(",
        "IF(",
        "FN(",
        "=>",
        "0x",
        "1e",
        "1",
        "2.5",
        "a",
        "nil",
        "true",
        "null",
    ],
]
texts = st.lists(st.sampled_from(_PIECES) | st.text(max_size=3), max_size=30).map("".join)


@every_dialect
@seeded
@given(texts)
def test_any_text_gives_a_tree_or_a_located_error(dialect, text):
    check_tree_or_located_error(interpreter_for(dialect), text)


@every_dialect
@seeded
@given(texts)
def test_tokens_cover_the_source_exactly(dialect, text):
    check_tokens_cover(interpreter_for(dialect), text)


integers = st.integers() | st.integers(1, 6000).map(lambda digits: -(7**digits))
strings = st.text() | st.lists(st.sampled_from(_PIECES)).map("".join)
names = st.from_regex(r"x[a-zäß0-9?*_-]{0,5}", fullmatch=True)
floats = st.floats(allow_nan=False)
finite = st.floats(allow_nan=False, allow_infinity=False)
constants = st.none() | st.booleans()


def nested(atoms, *collections):
    return st.recursive(
        atoms, lambda inner: st.one_of([make(inner) for make in collections]), max_leaves=12
    )


def lisp_lists(items):
    return st.lists(items).map(LispList)


def maps(keys):
    return lambda values: st.dictionaries(keys, values, max_size=4)


_family_atoms = integers | floats | strings | constants | names.map(Symbol) | names.map(Keyword)
_family = nested(_family_atoms, st.lists, lisp_lists, maps(_family_atoms))
_unicode = strings.filter(lambda text: "\ud800" not in text)  # half a pair is no character
DATA = {
    "zlisp": _family,
    "mal": _family,
    "inky": nested(integers | finite | strings | st.none(), st.lists),
    "losp": nested(integers | finite | strings | constants, st.lists, maps(names | strings)),
    "sexpr": integers | floats | strings | st.booleans(),
    "lispish": nested(integers | floats | strings | constants | names.map(Symbol), st.lists),
    "scheme": nested(
        integers | floats | st.fractions() | st.booleans() | _unicode | _unicode.map(Symbol),
        st.lists,
        lambda items: st.lists(items).map(SchemeVector),
    ),
}


@every_dialect
@seeded
@given(st.data())
def test_printed_data_reads_back_equal(dialect, data):
    lisp = interpreter_for(dialect)
    lisp["original"] = data.draw(DATA[dialect])
    original = lisp.run("original")
    text = lisp.show(original)
    read_back = lisp.run((PHRASES[dialect].nest or [""])[0] + text)
    assert (is_equal if dialect == "scheme" else equal)(read_back, original)
    assert lisp.show(read_back) == text


@seeded
@given(st.integers(0, 4000), st.integers(), st.sampled_from([1, -1]))
def test_long_integers_convert_as_python_converts_them(digits, offset, sign):
    number = sign * (10**digits + offset)
    assert show_integer(number) == str(number)
    assert read_integer(f"{number:+}") == number

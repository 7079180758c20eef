import enum
from collections import Counter, deque, namedtuple
from decimal import Decimal
from types import MappingProxyType

import pytest

from interpreter import Interpreter, Keyword, LispError, Symbol
from tests.support.phrases import every_dialect


class Level(enum.IntEnum):
    HIGH = 3


class Colour(str, enum.Enum):  # noqa: UP042  (its `str` is its name, which is the trap)
    RED = "red"


class Metres(float):
    pass


@pytest.fixture
def lisp():
    return Interpreter("zlisp")


@every_dialect
@pytest.mark.parametrize(
    "value", [None, 0, -7, 2.5, "", "größe\n", [], [1, [2, "x"]], {"a": 1, "b": {"c": [2]}}]
)
def test_plain_data_comes_back_equal(dialect, value):
    lisp = Interpreter(dialect)
    lisp["value"] = value
    assert lisp.eval("value") == value
    assert lisp["value"] == value


@every_dialect
@pytest.mark.parametrize(
    ("value", "plain"),
    [
        (Level.HIGH, 3),
        (Metres(1.5), 1.5),
        (Colour.RED, "red"),
        ((1, 2), [1, 2]),
        (namedtuple("Point", "x y")(1, 2), [1, 2]),
        ({"b", "c", "a"}, ["a", "b", "c"]),
        (frozenset([2]), [2]),
        (deque([1]), [1]),
        (range(3), [0, 1, 2]),
        ({"k": 1}.keys(), ["k"]),
        (Counter("aa"), {"a": 2}),
        (MappingProxyType({"a": 1}), {"a": 1}),
    ],
    ids=lambda value: type(value).__name__,
)
def test_pythons_other_types_go_in_as_the_plain_ones_do(dialect, value, plain):
    lisp = Interpreter(dialect)
    lisp["value"], lisp["plain"] = value, plain
    assert lisp.show(value) == lisp.show(plain)
    if dialect == "scheme" and type(plain) is dict:  # a hash table equals only itself
        lisp.eval("(set! value (hash-table->alist value)) (set! plain (hash-table->alist plain))")
    assert lisp.eval(f"({lisp.dialect.equality} value plain)")


@every_dialect
def test_numpy_scalars_are_numbers(dialect):
    numpy = pytest.importorskip("numpy")
    lisp = Interpreter(dialect)
    lisp["a"], lisp["b"], lisp["c"] = numpy.int64(1), numpy.float32(0.5), numpy.float64(2)
    assert lisp.eval("(+ a b c)") == 3.5
    assert lisp.show(numpy.bool_(True)) == lisp.show(True)
    lisp["array"] = array = numpy.arange(3)
    assert lisp.eval("array") is array


@every_dialect
@pytest.mark.parametrize("value", [object(), Decimal("0.1"), b"bytes", len, dict], ids=type)
def test_anything_else_comes_back_as_itself(dialect, value):
    lisp = Interpreter(dialect)
    lisp["value"] = value
    back = lisp.eval("value")
    is_bytevector = dialect == "scheme" and type(value) is bytes
    assert (type(back), back) == (bytes, value) if is_bytevector else back is value


@every_dialect
def test_a_collection_that_contains_itself_is_refused(dialect):
    ring = {"next": []}
    ring["next"].append(ring)
    lisp = Interpreter(dialect)
    with pytest.raises(LispError, match="contains itself"):
        lisp["ring"] = ring
    assert "ring" not in lisp


@every_dialect
def test_deep_data_crosses_both_ways(dialect):
    nested = []
    for _ in range(20_000):
        nested = [nested]
    lisp = Interpreter(dialect)
    lisp["nested"] = nested
    back, depth = lisp.eval("nested"), 0
    while back:
        back, depth = back[0], depth + 1
    assert depth == 20_000


@every_dialect
def test_shared_parts_are_converted_once(dialect):
    shared = [1]
    for _ in range(200):
        shared = [shared, shared]
    lisp = Interpreter(dialect)
    lisp["shared"] = shared
    back = lisp.eval("shared")
    assert back[0] is back[1]


def test_the_hosts_collection_is_copied(lisp):
    lisp["items"] = items = [1]
    items.append(2)
    lisp.eval("items").append(3)
    assert lisp["items"] == [1]


_SAMPLES = {
    "zlisp": [
        "'(1 [2 (3)] () [])",
        '{:a 1 "b" :c}',
        '{:a 1 "a" 2}',
        "{1 :one true :yes}",
        "{[1 2] 3 '(4 (5)) 6 {:a 1} 7 'b 8 nil 9}",
        "{(fn () 1) 2 [inc] 3}",
        "(rest [1 2 3])",
        "(atom [inc])",
        "[inc (fn (x) x) cond 'a :b]",
    ],
    "inky": ["[a (b [c]) ()]", "list + (\\ (x) (x))", "(\\ (x y) (x)) 1"],
    "losp": ['{{ #tag { a [1 null] } { "two words" {{ }} } }}', "[FN([x] x) true]", "(RUN 1 2)"],
    "sexpr": ["0.5", "3", "1e300", "(fn (x) x)", "(if false 1)"],
    "lispish": ["`(a `b (1.0 null))", "(list (x => x) first)", "((x => x))"],
}


@pytest.mark.parametrize(
    ("dialect", "code"), [(name, code) for name, codes in _SAMPLES.items() for code in codes]
)
def test_a_result_shows_as_it_was(dialect, code):
    lisp = Interpreter(dialect)
    assert lisp.show(lisp.eval(code)) == lisp.show(lisp.run(code))


@pytest.mark.parametrize("code", _SAMPLES["zlisp"])
def test_a_result_goes_back_in_as_it_was(lisp, code):
    lisp["back"] = lisp.eval(f"(def original {code})")
    assert lisp.eval("(= back original)") is True


def test_keys_are_what_python_would_use(lisp):
    assert lisp.eval("{:a 1 [2 [3]] 4}") == {"a": 1, (2, (3,)): 4}
    assert lisp.eval('{:a 1 "a" 2}') == {Keyword("a"): 1, "a": 2}
    assert lisp.eval("[:k 's]") == [Keyword("k"), Symbol("s")]


def test_a_key_that_python_cannot_hash_keeps_its_map_whole(lisp):
    lisp["buffer"] = bytearray()
    lisp["back"] = lisp.eval("{[buffer] 1}")
    assert lisp.eval("(get back [buffer])") == 1


def test_a_key_of_shared_parts_is_not_unfolded(lisp):
    lisp.eval("(def key (reduce (fn (x _) [x x]) 1 (range 200)))")
    lisp["back"] = lisp.eval("{key :found}")
    assert lisp.eval("(get back key)") == Keyword("found")


def test_functions_are_callable_wherever_they_are(lisp):
    nested, keyed, atom = lisp.eval("[{:f [inc]} {dec 0} (atom (fn (x) (* x 2)))]")
    assert nested["f"][0](1) == 2
    assert next(iter(keyed))(1) == 0
    assert atom.value(4) == 8


def test_an_atom_is_shared_with_the_host(lisp):
    atom = lisp.eval("(def counter (atom [1]))")
    atom.value = [*atom.value, 2]
    assert lisp.eval("(swap! counter conj 3)") == atom.value == [1, 2, 3]
    assert repr(atom) == "(atom [1 2 3])"


def test_globals_are_like_a_dictionarys_items(lisp):
    lisp["unit-price"] = 3
    assert "unit-price" in lisp
    del lisp["unit-price"]
    with pytest.raises(KeyError):
        lisp["unit-price"]
    with pytest.raises(KeyError):
        del lisp["unit-price"]
    with pytest.raises(TypeError, match="name must be a str"):
        lisp[1] = 2

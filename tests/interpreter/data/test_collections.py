"""Collections are persistent, share their structure, and may nest to any depth."""

import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st

from interpreter import Interpreter
from interpreter.data import maps
from interpreter.data.pure_trie import PureTrie
from tests.support.agreement import quick

DEPTH = 20_000


@pytest.mark.parametrize(
    ("wrap", "opener"),
    [("(list x)", "("), ("[x]", "["), ("{:k x}", "{:k "), ("{x 1}", "{"), ("(rest [0 x])", "(")],
)
def test_deep_data_is_printed_read_compared_and_hashed(wrap, opener):
    lisp = Interpreter()
    lisp.run(f"(defn nest (n x) (if (= n 0) x (nest (- n 1) {wrap}))) (def n {DEPTH})")
    lisp.run("(def a (nest n 1)) (def text (pr-str a))")
    assert lisp["text"].startswith(opener * DEPTH)
    checks = "[(= a (read-string text)) (= a (nest n 2)) (get {a :found} (nest n 1))]"
    assert lisp.show(lisp.run(checks)) == "[true false :found]"


@pytest.mark.parametrize(
    "change",
    ["(cons 0 v)", "(rest v)", "(rest l)", "(cons 0 l)", "(conj v 0)", "(assoc v 9 0)",
     "(nth v 40000)", "(assoc m 9 0)", "(conj m [-1 0])", "(dissoc m 9)"],
)  # fmt: skip
def test_a_change_copies_nothing(change, big=Interpreter()):  # noqa: B008
    if "m" not in big:
        big.run("(def l (range 50000)) (def v (vec l)) (def m (zipmap l l))")
    big.run(f"(defn change () {change})")
    tracemalloc.start()
    try:
        big.run("(change)")
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 100_000  # one pointer for each item would be 400,000


@pytest.mark.parametrize(("pure_python", "small"), [(False, 0), (True, 0), (False, 3), (False, 32)])
@quick
@given(st.lists(st.tuples(st.booleans(), st.sampled_from([0, 1, 2, 3, "a", None, True, False]))))
def test_a_map_keeps_order_as_a_dict_does(pure_python, small, changes):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(maps, "SMALL", small)
        if pure_python:
            patch.setattr(maps, "_NO_ENTRIES", PureTrie())
        subject, model = maps.Map.of(), {}
        for value, (adds, key) in enumerate(changes):
            earlier, items = subject, subject.items()
            subject = subject.set(key, value) if adds else subject.without(key)
            assert earlier.items() == items
            model.update({repr(key): value}) if adds else model.pop(repr(key), None)
        assert [(repr(key), value) for key, value in subject.items()] == list(model.items())
        assert len(subject) == len(model)
        assert (type(subject.entries) is dict) == (len(model) <= small)  # inline rules rely on it


@pytest.mark.parametrize("pure_python", [False, True])
def test_a_map_keeps_a_nan_key(pure_python, monkeypatch):
    if pure_python:
        monkeypatch.setattr(maps, "_NO_ENTRIES", PureTrie())
    lisp = Interpreter()
    lisp["nan"] = float("nan")
    lisp.run("(def m (assoc (zipmap (range 99) (range 99)) nan 1 nan 3))")  # too large for a dict
    assert lisp.eval("[(count m) (count (keys m)) (get m nan) (count (dissoc m nan))]") == [
        100,
        100,
        3,
        99,
    ]


@pytest.mark.parametrize("size", [0, 1, 31, 32, 33, 34, 65, 66, 67, 200])
def test_short_and_long_sequences_behave_alike(size):
    lisp = Interpreter()
    lisp.run("""
        (defn walk (xs seen) (if (empty? xs) seen (walk (rest xs) (conj seen (first xs)))))
        (defn sizes (xs) (if (empty? xs) [] (conj (sizes (rest xs)) (count xs))))""")
    items = list(range(size))
    for xs in (
        f"(range {size})",
        f"(vec (range {size}))",
        f"(rest (cons 0 (map - (map - {items}))))",
    ):
        lisp.run(f"(def xs {xs})")
        assert lisp.eval("(walk xs [])") == lisp.eval("(map (partial nth xs) xs)") == items
        assert lisp.eval("(sizes xs)") == [item + 1 for item in items]
        assert lisp.eval("[(drop 33 (rest xs)) (last xs)]") == [
            items[34:],
            size - 1 if size else None,
        ]
        assert lisp.eval("(reduce (fn (v i) (assoc v i (- i))) (vec xs) xs)") == [-i for i in items]
        assert lisp.eval("xs") == items


LIST_CHANGES = {
    "(rest xs)": lambda xs, n: xs[1:],
    "(rest (rest xs))": lambda xs, n: xs[2:],
    "(cons n xs)": lambda xs, n: [n, *xs],
    "(take n xs)": lambda xs, n: xs[:n],
    "(drop n xs)": lambda xs, n: xs[n:],
    "(concat (range n) xs)": lambda xs, n: [*range(n), *xs],
    "(concat xs [n] (range n))": lambda xs, n: [*xs, n, *range(n)],
    "(rest (into [0] xs))": lambda xs, n: xs,
    "(reverse xs)": lambda xs, n: xs[::-1],
    "(with-meta xs n)": lambda xs, n: xs,
}


@quick
@given(st.lists(st.tuples(st.sampled_from([*LIST_CHANGES]), st.integers(0, 70)), max_size=7))
def test_a_list_of_arrays_and_cells_is_just_a_list(changes):
    lisp, model = Interpreter(), []
    xs = lisp.run("(def xs ())")
    for change, n in changes:
        lisp["n"] = n
        xs, model = lisp.run(f"(def xs {change})"), LIST_CHANGES[change](model, n)
        assert list(xs) == model
        assert lisp.eval("[(vec xs) (nth xs n nil)]") == [model, [*model[n:], None][0]]
    for index, item in enumerate(model):
        assert (xs.first, xs.size) == (item, len(model) - index)
        xs = xs.rest
    assert (xs.first, xs.size, xs.rest.size) == (None, 0, 0)


def test_concat_shares_its_last_list():
    lisp = Interpreter()
    last = lisp.run("(def end (list 3 4))")
    assert lisp.run("(rest (rest (concat [1 2] end)))") is last


@pytest.mark.parametrize("items", ["1 2", "-1 2.0", f"{2**61} {-(2**70)}", '1 "a"', "[1 2] 3", ""])
def test_equal_lists_and_vectors_are_one_key(items):
    assert Interpreter().eval(
        f"[(get {{[{items}] 1}} '({items})) (get {{[[{items}]] 1}} '(({items})))]"
    ) == [1, 1]


def test_true_is_not_one_inside_a_collection():
    code = "[(= [1] [true]) (= [1] [1.0]) (get {[1] 1} [true]) (vals (frequencies [1 true 1.0]))]"
    assert Interpreter().eval(code) == [False, True, None, [2, 1]]


def test_compiled_code_reads_a_large_pure_map(monkeypatch):
    monkeypatch.setattr(maps, "_NO_ENTRIES", PureTrie())
    losp = Interpreter("losp")
    losp["large"] = {f"k{n}": n for n in range(99)}
    assert losp.eval('FN([] (. large "k7"))')() == 7

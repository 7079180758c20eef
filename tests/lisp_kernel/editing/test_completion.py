import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from interpreter import dialects
from tests.support.phrases import PHRASES, every_dialect
from tests.support.sessions import Notebook


@every_dialect
def test_every_declared_name_completes_from_all_but_its_last_character(notebook, dialect):
    book = notebook(dialect)
    for name in dialects.load(dialect).declarations:
        if len(name) > 1:
            completions = book.completions(f'"😀" ({name[:-1]}')
            assert name in completions.matches
            assert completions.prefix == name[:-1]


@every_dialect
def test_globals_have_a_kind_and_a_signature(notebook, dialect):
    say = PHRASES[dialect]
    book = notebook(dialect, say.defun("größer?", "a b", "(+ a b)"), say.define("größe", "1"))
    _, matches, describe = book.completions("(grö")
    assert matches == ["größe", "größer?"]
    assert describe("größe") == ("variable", "")
    assert describe("größer?") == ("function", "(größer? a b)")


@pytest.mark.parametrize(
    ("dialect", "code", "expected"),
    [
        ("zlisp", "(defn f (qa & qb) (+ q", ["qa", "qb"]),
        ("zlisp", "(let [qa 1 qb (+ q", ["qa", "qb"]),
        ("zlisp", "(fn (qa) (if q", ["qa"]),
        ("zlisp", "(fn (qa) (cond (> q", ["qa"]),
        ("zlisp", "(fn (qa) {:k 1 q", ["qa"]),
        ("zlisp", "(fn (qa) `(1 ~q", ["qa"]),
        ("zlisp", "(fn (qa) (def qb 1) ; note\n q", ["qa", "qb"]),
        ("zlisp", "(fn (qa) (let (qb 1) qb) q", ["qa"]),
        ("zlisp", "(fn (qa) qa) q", []),
        ("zlisp", "(try 1 (catch qa q", ["qa"]),
        ("zlisp", "(fn (qa) (+ q‸ 1)) (fn (qb) 1)", ["qa"]),
        ("zlisp", "(fn (qa) (+ q‸ 1))))", ["qa"]),
        ("zlisp", "(fn (qa) " + "(+ 1 " * 100 + "q", ["qa"]),
        ("mal", "(let* (qa 1) (fn* [qb] q", ["qa", "qb"]),
        ("inky", "defun (f qa qb) (+ q", ["qa", "qb"]),
        ("inky", "\\ [qa] [+ 1 q", ["qa"]),
        ("losp", "=(f FN([qa qb] IF((> q", ["qa", "qb"]),
        ("losp", "FN([qa] q", ["qa"]),
        ("sexpr", "(defn f (qa) (let (qb 1) (+ q", ["qa", "qb"]),
        ("lispish", "(f = ((qa qb) => (1 + q", ["qa", "qb"]),
        ("lispish", "(let ((qa 1)) (q", ["qa"]),
        ("lispish", "(qa => (true ? q", ["qa"]),
    ],
)
def test_locals_in_scope(notebook, dialect, code, expected):
    _, matches, describe = notebook(dialect).completions(code)
    assert [name for name in matches if describe(name)[0] == "local"] == expected


def test_completing_never_runs_the_users_macros(notebook):
    book = notebook("zlisp", '(defmacro with (names body) (println "ran") body)')
    assert book.matches("(with (qa qb) (+ q")[:2] == ["qa", "qb"]
    assert book.frontend.printed == ""


@pytest.mark.parametrize(
    ("dialect", "code", "prefix", "expected"),
    [
        ("zlisp", "(empt", "empt", ["empty?"]),
        ("zlisp", "(->", "->", ["->", "->>"]),
        ("zlisp", "'(a ~@empt‸x)", "empt", ["empty?"]),
        ("zlisp", "(if fal", "fal", ["false", "false?"]),
        ("zlisp", "; empt", "", []),
        ("losp", "(ANY-", "ANY-", ["ANY-IN"]),
        ("losp", "(any-", "any-", ["ANY-IN"]),
        ("zlisp", "%wh", "%wh", ["%who"]),
        ("zlisp", "%%ti", "%%ti", ["%%time", "%%timeit"]),
        ("zlisp", "%pyt", "%pyt", ["%%python"]),
        ("zlisp", "%dialect l", "l", ["lispish", "losp"]),
        ("zlisp", "%help empt", "empt", ["empty?"]),
        ("zlisp", "?empt", "empt", ["empty?"]),
        ("zlisp", "%%losp\n(ANY-", "ANY-", ["ANY-IN"]),
        ("zlisp", "%%time\n%dialect mal\n(let", "let", ["let*"]),
        ("zlisp", "%%python\nlisp.eval_", "eval_", ["eval_async"]),
        ("zlisp", "%%python\nprint(isinst", "isinst", ["isinstance"]),
        ("zlisp", '(py-import "fract', "fract", ["fractions"]),
        ("zlisp", '(py-get (py-import "os") "path.splite', "splite", ["splitext"]),
    ],
)
def test_what_is_replaced_and_by_what(notebook, dialect, code, prefix, expected):
    assert notebook(dialect).completions(code)[:2] == (prefix, expected)


def test_a_percent_sign_alone_lists_the_magics(notebook):
    assert {"%who", "%%time", "%%mal"} <= set(notebook().matches("%"))


@every_dialect
def test_python_attributes(notebook, dialect):
    book = notebook(dialect, PHRASES[dialect].define("m", '(py-import "math")'))
    _, matches, describe = book.completions('(py-method m "isq‸")')
    assert matches == ["isqrt"]
    assert describe("isqrt") == ("function", "(n, /)")


@every_dialect
def test_paths(notebook, dialect, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my data").mkdir()
    (tmp_path / "my data" / "é.txt").touch()
    (tmp_path / "my data" / ".hidden").touch()
    book = notebook(dialect)
    assert book.completions('(f "my d')[:2] == ("my d", ["my data/"])
    assert book.completions('(f "my data/‸")')[:2] == ("", ["é.txt"])
    assert book.matches("%load my d") == ["my data/"]
    assert book.matches('(f "nowhere/') == []


PIECES = [
    *"()[]{}\"'`~@;%?\\\n ",
    *["fn", "let", "defn", "x", "FN(", "=(", "=>", "{{", "}}", "//", "1", "😀", "lambda"],
    *["%%mal\n", "%%python\n", "%dialect ", "%load ", "py-get", " ", " "],
]


@every_dialect
@settings(max_examples=150, derandomize=True, deadline=None, phases=[Phase.generate])
@given(st.lists(st.sampled_from(PIECES), max_size=14), st.integers(0, 14))
def test_no_text_breaks_the_editing_aids(dialect, pieces, position):
    book = BOOKS.get(dialect) or BOOKS.setdefault(dialect, Notebook(dialect))
    before, after = "".join(pieces[:position]), "".join(pieces[position:])
    assert before.endswith(book.completions(f"{before}‸{after}").prefix)
    assert book.help(f"{before}‸{after}") != ""
    assert book.readiness(before + after).indent.strip() == ""


BOOKS = {}

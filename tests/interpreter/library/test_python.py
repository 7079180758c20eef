import base64

import pytest

from interpreter import Interpreter, Limits, LispError
from interpreter.library.python import BUILTINS
from tests.support.phrases import PHRASES, every_dialect

PYTHON = '(py-import "builtins")'


def shown(dialect, code):
    lisp = Interpreter(dialect, python=True)
    return lisp.show(lisp.run(code))


@every_dialect
def test_the_examples_hold(dialect):
    examples = [each.example.split(" → ") for each in BUILTINS if " → " in each.example]
    assert len(examples) >= 8
    for code, expected in examples:
        assert shown(dialect, code) == expected, code


@every_dialect
def test_nothing_is_there_unless_granted(dialect):
    own = ["display"] if dialect == "scheme" else []  # the report's, which only writes text
    assert [each.name for each in BUILTINS if each.name in Interpreter(dialect)] == own


@every_dialect
def test_a_lisp_function_is_a_keyword_argument(dialect):
    negate = PHRASES[dialect].function("x", "(- 0 x)")
    code = f'(py-method {PYTHON} "max" 3 1 2 (py-keywords "key" {negate}))'
    assert shown(dialect, code) == "1"


@every_dialect
def test_a_python_function_is_called_like_any_other(dialect):
    define = PHRASES[dialect].define("dumps", '(py-get (py-import "json") "dumps")')
    code = define + '(dumps "é" (py-keywords "ensure_ascii" 0))'
    assert Interpreter(dialect, python=True).eval(code) == '"é"'


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ('(py-method (py-import "json") "loads" "{\\"a\\": [1, null]}")', '{"a" [1 nil]}'),
        ("(py-method (py-import 'json) :dumps {:a [1 true]})", r'"{\"a\": [1, true]}"'),
        (f'(py-method {PYTHON} "sorted" [1 3 2] :reverse true)', "[3 2 1]"),
        (f'(py-method {PYTHON} "sorted" [1 3 2] (py-keywords {{:reverse true}}))', "[3 2 1]"),
        (f'(py-list (py-method {PYTHON} "map" inc [1 2]))', "[2 3]"),
        ('(map (py-get (py-import "math") "isqrt") [4 9])', "(2 3)"),
        ('(py-method (py-import "os") "path.splitext" "a.b")', '["a" ".b"]'),
        ('(py-get (py-get (py-import "fractions") "Fraction") "__name__")', '"Fraction"'),
        ('(try (py-import "no_such") (catch e :missing))', ":missing"),
        ('(+ 1 (py-method (py-method (py-import "numpy") "arange" 4) "sum"))', "7"),
        (
            '(def o (py-method (py-import "types") "SimpleNamespace"))'
            '(py-set o "x" [1]) (py-get o "x")',
            "[1]",
        ),
    ],
)
def test_values_cross_both_ways(code, expected):
    assert shown("zlisp", code) == expected


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ('(py-import "no_such")', "No module named 'no_such'"),
        ("(py-import 1)", "py-import: expected a string, got 1"),
        ('(py-get (py-import "math") "sqr")', "has no attribute 'sqr'"),
        ("(py-call 3)", "py-call: expected something that can be called, got 3"),
        ('(py-keywords "a")', "each name needs a value"),
        ("(py-keywords {1 2})", "each name must be a string"),
        ("(py-list 3)", "not iterable"),
        ("(display-html 3)", "display-html: expected a string, got 3"),
        ('(display-svg "circle")', "no <svg> element"),
        ('(display-image "a.png")', "not granted access to files"),
    ],
)
def test_mistakes_are_located_lisp_errors(code, message):
    with pytest.raises(LispError, match=message) as caught:
        shown("zlisp", code)
    assert caught.value.span.text == code


def test_an_endless_generator_meets_the_limit():
    lisp = Interpreter("zlisp", python=True, limits=Limits(steps=10_000))
    with pytest.raises(LispError, match="steps"):
        lisp.run('(py-list (py-method (py-import "itertools") "count"))')


def test_with_no_screen_display_writes_text():
    written = []
    Interpreter("zlisp", python=True, output=written.append).run(
        '(display "a" ["b"]) (clear-output) (display-markdown "*c*")'
    )
    assert "".join(written) == 'a\n["b"]\n*c*\n'


@every_dialect
@pytest.mark.parametrize(
    ("code", "mime_type", "content"),
    [
        ('(display-html "<b>a</b>")', "text/html", "<b>a</b>"),
        ('(display-markdown "# a")', "text/markdown", "# a"),
        ('(display-latex "x^2")', "text/latex", "$$x^2$$"),
        ('(display-latex "so $x$")', "text/latex", "so $x$"),
        ('(display-svg "<svg/>")', "image/svg+xml", '<svg xmlns="http://www.w3.org/2000/svg"/>'),
    ],
)
def test_display_in_a_notebook(notebook, dialect, code, mime_type, content):
    book = notebook(dialect)
    assert book.run(code) is None
    assert [bundle[mime_type] for bundle in book.frontend.shown] == [content]


@every_dialect
def test_display_shows_a_value_unless_the_dialect_has_its_own(notebook, dialect):
    book = notebook(dialect)
    assert book.run("(display (+ 1 2))") is None
    shown = [bundle["text/plain"] for bundle in book.frontend.shown]
    assert (shown, book.frontend.printed) == (([], "3") if dialect == "scheme" else (["3"], ""))


def test_an_image_is_known_by_its_content(notebook, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "wrongly named.png").write_bytes(b"\xff\xd8\xff\xe0")
    (tmp_path / "notes.png").write_text("notes")
    book = notebook("zlisp", '(display-image "wrongly named.png")')
    assert base64.b64decode(book.frontend.shown[0]["image/jpeg"]) == b"\xff\xd8\xff\xe0"
    scheme = notebook("scheme", '(display-image (string-append "wrongly " "named.png"))')
    assert scheme.frontend.shown == book.frontend.shown
    assert "notes.png is not a PNG" in book.error('(display-image "notes.png")')
    assert "cannot read gone.png" in book.error('(display-image "gone.png")')

import pytest

from interpreter import dialects
from tests.support.phrases import PHRASES, every_dialect


@every_dialect
def test_every_declaration_is_described(notebook, dialect):
    book = notebook(dialect)
    for name, declared in dialects.load(dialect).declarations.items():
        text = book.run(f"%help {name}")
        assert declared.signature in text
        assert declared.description in text
        assert all(line in text for line in declared.example.splitlines())


@every_dialect
def test_a_users_function_shows_its_source(notebook, dialect):
    definition = PHRASES[dialect].defun("plus", "a b", "(+ a b)")
    book = notebook(dialect, definition)
    for text in (book.run("?plus"), book.help("plus"), book.help("(plus 1 (+ 2 3) ")):
        assert text.startswith("(plus a b)   function")
        assert "Cell In[1], line 1" in text
        assert definition.strip() in text


def test_a_docstring_comes_before_the_source(notebook):
    book = notebook("zlisp", '1\n(defn half (x)\n  "Half of x."\n  (/ x 2))\n2')
    assert book.run("??half") == (
        "(half x)   function\n\nHalf of x.\n\nDefined in Cell In[1], line 2:\n"
        '  (defn half (x)\n    "Half of x."\n    (/ x 2))'
    )


def test_anything_else_shows_its_value(notebook):
    book = notebook("zlisp", "(def first [1 2])")
    assert book.help("(count fir‸st)") == "first   variable\n\n[1 2]"


@pytest.mark.parametrize(
    ("dialect", "code", "name"),
    [
        ("zlisp", "(map inc [1 2 ‸])", "map"),
        ("zlisp", "(map i‸nc [1 2])", "inc"),
        ("zlisp", '(str "😀 (count " ', "str"),
        ("zlisp", "(map (fn (first) (+ first‸ 1)))", "+"),
        ("zlisp", "(count unknown‸)", "count"),
        ("zlisp", "(count(rest ", "rest"),
        ("zlisp", "(count)‸", None),
        ("zlisp", "%%mal\n(let* (a 1) ", "let*"),
        ("inky", "1\nhead [1 2] ", "head"),
        ("losp", "IF(true 1 ", "IF"),
        ("losp", '(CONCAT {delim ", "} ', "CONCAT"),
        ("lispish", "(1 + ", "+"),
    ],
)
def test_inside_a_call_it_is_the_function(notebook, dialect, code, name):
    book = notebook(dialect)
    prefix = "%%mal\n" if code.startswith("%%") else ""
    assert book.help(code) == (name and book.run(f"{prefix}?{name}"))


def test_magics_and_python(notebook):
    book = notebook("zlisp", '(def m (py-import "math")) (def root (py-get m "isqrt"))')
    assert book.help("%lo‸ad x").startswith("%load FILE")
    assert book.run("?%%time") == book.run("%help time")
    for text in (book.help('(py-method m "isqrt‸")'), book.run("?root")):
        assert "integer part of the square root" in text
    assert "number of items" in book.help("%%python\nlen(")


def test_an_unknown_name_gets_a_suggestion(notebook):
    assert "Did you mean count?" in notebook().error("?cuont")


def test_a_bound_name_that_starts_with_a_question_mark_is_code(notebook):
    assert notebook("zlisp", "(def ?x 1)").run("?x") == "1"

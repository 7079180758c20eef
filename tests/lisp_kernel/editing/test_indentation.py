import pytest

from tests.support.phrases import PHRASES, every_dialect


@every_dialect
def test_brackets_in_strings_and_comments_do_not_count(notebook, dialect):
    book, comment = notebook(dialect), PHRASES[dialect].comment
    assert book.readiness(f'(f "(") {comment} (').status == "complete"
    assert book.readiness(f'(f ")" {comment} )').status == "incomplete"
    assert book.readiness('(f "a') == ("incomplete", "")
    assert book.readiness("(f))").status == "invalid"
    assert book.readiness("(f \u201ca").status == "invalid"
    assert book.readiness("").status == "complete"


@pytest.mark.parametrize(
    ("dialect", "code", "column"),
    [
        ("zlisp", "(defn f (x)", 2),
        ("zlisp", "(defn f (x)\n  (if (> x 0)", 4),
        ("zlisp", "(list 1", 6),
        ("zlisp", "(list", 1),
        ("zlisp", "(let [a 1", 6),
        ("zlisp", "{:a 1", 1),
        ("zlisp", "(漢字 1", 6),
        ("zlisp", "((f 1)", 1),
        ("zlisp", "'", 0),
        ("losp", "=(f FN([x]", 6),
        ("scheme", "(define (f x)", 2),
        ("scheme", "(define (f x)\n  (if (> x 0)", 6),
        ("scheme", "(cond ((< x 0) 1)", 6),
        ("scheme", "(cond", 1),
        ("scheme", "(cond [(< x 0)", 7),
        ("scheme", "(let ((a 1)", 6),
        ("scheme", "(let loop ((a 1))", 2),
        ("scheme", "(let", 4),
        ("scheme", "(do ((i 0 (+ i 1)))", 4),
        ("scheme", "(do ((i 0 (+ i 1)))\n    ((= i 3))", 2),
        ("scheme", "(case 'a", 2),
        ("scheme", "(list 'a #\\(", 6),
        ("scheme", "(list 1\n   2 3", 3),
        ("scheme", "#(a b", 2),
        ("scheme", "(list #| a", 0),
        ("inky", "map f [1", 7),
        ("zlisp", "%%time\n(+ 1", 3),
        ("zlisp", "%%python\nif x:", 4),
        ("zlisp", "%%python\nif x:\n    y", 4),
    ],
)
def test_the_indent(notebook, dialect, code, column):
    assert notebook(dialect).readiness(code) == ("incomplete", " " * column)


@pytest.mark.parametrize(
    ("code", "status"),
    [
        ("%who", "complete"),
        ("%load it's (here", "complete"),
        ("?(", "complete"),
        ("%%time", "incomplete"),
        ("%%time\n1", "incomplete"),
        ("%%time\n1\n", "complete"),
        ("%%time\n(+ 1\n", "incomplete"),
        ("%%losp\n`(`\n", "complete"),
        ("%%python\nx = 1\n", "complete"),
        ("%%python\nx = = 1", "invalid"),
    ],
)
def test_magics(notebook, code, status):
    assert notebook().readiness(code).status == status

from lisp_kernel import views
from tests.lisp_kernel.views.pictures import (
    Page,
    interpreter,
)
from tests.support.phrases import every_dialect


@every_dialect
def test_each_token_has_its_text_kind_and_span(dialect):
    picture = views.tokens(interpreter(dialect), '(f 12\n "a")')
    rows = Page(picture).rows[1:]
    assert [row[1] for row in rows] == ["(", "f", "12", '"a"', ")", ""]
    assert [row[4] for row in rows] == ["0..1", "1..2", "3..5", "7..10", "10..11", "11..11"]
    assert rows[3][2:] == ["StringLiteral", "Constant", "7..10", "2:2"]
    assert Page(picture).text.startswith('(f 12\n "a")')


def test_the_text_is_aligned_for_wide_characters():
    assert views.tokens(interpreter(), "漢字漢 x").text.splitlines()[:4] == [
        "#  text    kind        category    span  line:column",
        "─  ──────  ──────────  ──────────  ────  ───────────",
        "1  漢字漢  Identifier  Identifier  0..3  1:1",
        "2  x       Identifier  Identifier  4..5  1:5",
    ]


@every_dialect
def test_a_lexical_error_shows_the_tokens_up_to_it(dialect):
    picture = views.tokens(interpreter(dialect), "(f “a” later)")
    assert [row[1] for row in Page(picture).rows[1:]] == ["(", "f", "“a”"]
    assert "curly quote" in picture.error.message


def test_unbalanced_brackets_are_no_lexical_error():
    assert views.tokens(interpreter(), ")(").error is None


def test_trivia_are_listed_on_request():
    rows = Page(views.tokens(interpreter(), "a  ;b", trivia=True)).rows
    assert [row[1:3] for row in rows[2:4]] == [["··", "WhiteSpace"], [";b", "Comment"]]


def test_the_limit():
    picture = views.tokens(interpreter(), "x " * 1000, limit=10)
    assert len(Page(picture).rows) == 11
    assert "991 more tokens left out: the limit is 10" in picture.text

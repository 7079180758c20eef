import nbformat
import pytest
from nbconvert import HTMLExporter
from pygments.cmdline import main as pygmentize
from pygments.lexers import get_all_lexers, get_lexer_by_name, get_lexer_for_filename
from pygments.token import Comment, Error, Keyword, Name, Number, String
from pygments.util import ClassNotFound

from interpreter import dialects
from lisp_kernel.protocol.language import language_info
from tests.support.phrases import PHRASES, every_dialect


def colours(dialect, code):
    lexer = get_lexer_by_name(language_info(dialects.load(dialect))["pygments_lexer"])
    return {text: kind for kind, text in lexer.get_tokens(code)}


@every_dialect
def test_pygments_finds_a_lexer_that_knows_the_table(dialect):
    comment = f"{PHRASES[dialect].comment} note"
    code = f'{PHRASES[dialect].defun("f", "x", "(+ x 12)")}"a (b" {comment}\n'
    found = colours(dialect, code)
    assert found["12"] is Number
    assert found['"a (b"'] is String
    assert found[comment] is Comment.Single
    assert found["f"] is Name
    assert Keyword in found.values()
    assert Error not in found.values()
    lexer = get_lexer_for_filename(f"a{dialects.load(dialect).extensions[0]}")
    assert "".join(text for _, text in lexer.get_tokens(code)) == code


def test_a_cell_magic_changes_the_language():
    found = colours("zlisp", "%%time\n%%losp\n(COUNT `a`) // b")
    assert found["%%losp\n"] is Comment.Preproc
    assert (found["COUNT"], found["`a`"], found["// b"]) == (Name.Builtin, String, Comment.Single)
    assert colours("zlisp", "%%python\nimport os")["import"] in Keyword


def test_schemes_own_tokens():
    found = colours("scheme", "%%time\n(if #\\( 1/2 #| a #| b |# |# #;x |c d|) #| open")
    assert (found["%%time\n"], found["if"]) == (Comment.Preproc, Keyword)
    assert (found["#\\("], found["1/2"], found["|c d|"]) == (String.Char, Number, Name)
    assert found["#| a #| b |# |#"] is found["#| open\n"] is Comment.Multiline


def test_other_lexers_are_undisturbed():
    assert type(get_lexer_by_name("scheme")).__module__ == "pygments.lexers.lisp"
    assert len(list(get_all_lexers())) > 100
    with pytest.raises(ClassNotFound):
        get_lexer_by_name("lisp-kernel-nothing")


def test_nbconvert_exports_highlighted_code():
    book = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell('(def! a (str "<b>"))')])
    book.metadata.language_info = language_info(dialects.load("mal"))
    html, _ = HTMLExporter().from_notebook_node(book)
    assert '<span class="k">def!</span>' in html
    assert '<span class="nb">str</span>' in html
    assert "&lt;b&gt;" in html


@pytest.mark.parametrize("name", ["zlisp", "lispish", "lisp-kernel-scheme"])
def test_pygmentize_has_help_on_the_lexer(name, capsys):
    assert pygmentize(["pygmentize", "-H", "lexer", name]) == 0
    assert f"{name.removeprefix('lisp-kernel-')} dialect" in capsys.readouterr().out

"""The browser's tokens, against those of the lexer that runs the code."""

import json
import random
import re
from pathlib import Path

import pytest

from interpreter import dialects
from lisp_kernel.editing.js_patterns import to_javascript
from lisp_kernel.editing.regions import regions
from lisp_kernel.editing.styles import styled_tokens
from tests.support.lab import opened_lab
from tests.support.phrases import every_dialect
from tests.support.transcripts import read_sections

TRANSCRIPTS = Path(__file__).parents[1] / "interpreter/dialects/transcripts"
WORDS = r"""{{ }} // ~@ ,@ #( #u8( #| |# #; #\ #\x #\space #\NUL #0= #0# #t #e #x 1/0 /2 1e5 +inf.0
    \ud83d \ude00 \x41; \xd800; \n #!fold-case #!no-fold-case #!/ #!r7rs #lang ##Inf 0x1F
    if IF define car nil Infinity constructor __proto__"""
FRAGMENTS = [
    *"()[]{}\"'`,~@^;|#\\.:%/   \n\t+-01aeix\u201c\ufeff\x1c\x85\xa0é漢😀",
    *WORDS.split(),
    *("\n%%losp\n", "\n%dialect scheme\n", "\n %%time x\n", "\n%%nothing\n", "\n%dialect \n"),
    *("\n!ls 'a\n", "\n!./x", "\n! x", "\n!= ", "!ls", "\n!"),
]

TOKENS = """async ([dialect, texts]) => {
    const languages = jupyterapp.shell.currentWidget.content.editor._languages;
    const { support } = await languages.getLanguage(`text/x-lisp-kernel-${dialect}`);
    return JSON.stringify(texts.map((text) => {
        const tokens = [];
        support.language.parser.parse(text).iterate({ enter({ name, from, to }) {
            if (name !== "program" && name !== "group") tokens.push([text.slice(from, to), name]);
        }});
        return tokens;
    }));
}"""


@pytest.fixture(scope="module")
def page(browser, lab_server):
    (lab_server.root / "a.zlisp").write_text("()")
    with opened_lab(browser, lab_server) as lab:
        lab.command("docmanager:open", path="a.zlisp")
        lab.page.wait_for_selector(".lisp-depth-0")
        yield lab.page


def python_tokens(text, dialect):
    for start, end, language, magic in regions(text, dialects.load(dialect), dialects.load):
        if magic:
            yield text[start:end], "magic"
            continue
        for token, style in styled_tokens(text[start:end], language):
            if style != "space":
                yield token.value, style


def assert_same_tokens(page, dialect, texts):
    for text, found in zip(texts, json.loads(page.evaluate(TOKENS, [dialect, texts])), strict=True):
        expected = list(python_tokens(text, dialect))
        assert [piece for piece, _ in found] == [piece for piece, _ in expected], text
        for (piece, name), (_, style) in zip(found, expected, strict=True):
            if name != "unmatched" or style != "comment":  # the editor marks one even there
                assert re.sub(r"(open|close)\d|unmatched", "bracket", name) == style, (text, piece)


@every_dialect
def test_the_transcripts_cells(page, dialect):
    files = TRANSCRIPTS.glob(f"{dialect}*.txt")
    sections = [each for file in files for each in read_sections(file.read_text("utf-8")).values()]
    texts = [cell.code for cells in sections for cell in cells]
    assert len(texts) > 20
    assert_same_tokens(page, dialect, texts)


@every_dialect
def test_unfinished_and_broken_code(page, dialect):
    chance = random.Random(dialect)
    texts = ["".join(chance.choices(FRAGMENTS, k=chance.randint(1, 12))) for _ in range(1500)]
    assert_same_tokens(page, dialect, texts)


def test_a_word_that_the_code_has_used_is_no_shell_command(page):
    assert_same_tokens(page, "zlisp", ["(def !x 1)\n!x\n!y", "\ufeff!ls", "\x85!ls"])


def test_tokens_of_the_right_shape_that_cannot_be_read(page):
    scheme = r'1/0 1/01 #x1/0a 1/0+i #e+inf.0 #\spac #\Space #\x110000 #\x "\q" "\x41" |\xd800;|'
    assert_same_tokens(page, "scheme", [scheme, '"a\\  \n b" #!fold-case IF |IF| |if|'])
    assert_same_tokens(page, "zlisp", [r'"\ud83d" "\ud83d\ude00" "\\ud83d" "\ude00\ud83d"'])


@pytest.mark.parametrize(
    "pattern",
    [
        *(r"a++a|(?>1|1a)a?", r"(?i)[a-c]x?", r"(?i:a)B", r"[^\W\d]\w*", r"(?a)\w+\s?", r"[\S-]+"),
        *(r"(?P<q>.)(?P=q)", r"\Aa.\Z", r"(?s).\b.", r"a$\n?", r"(?x) a {2}", r"a{,2}?(?<!b)\d"),
    ],
)
def test_a_users_pattern_means_the_same_in_javascript(page, pattern):
    alphabet = ["", *"aAbBx1٣é-_ \n😀"]
    texts = [a + b + c for a in alphabet for b in alphabet for c in alphabet]
    script = "([source, texts]) => texts.map((text) => new RegExp(source, 'uy').exec(text)?.[0])"
    expected = [found and found[0] for found in (re.match(pattern, text) for text in texts)]
    assert page.evaluate(script, [to_javascript(pattern), texts]) == expected

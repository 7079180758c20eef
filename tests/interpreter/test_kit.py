"""The kit, and the page that teaches it, whose first listing is run as a real kernel."""

import math
import re
import subprocess
import sys
from pathlib import Path

import pytest
from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, Keyword, Name, Number

from interpreter import Interpreter, LispError, kit
from interpreter.kit import Bracket, Dialect, Library, Literal, Prefix, Printer, Syntax
from tests.support.kernels import started_kernel

PAGE = (Path(__file__).parents[2] / "docs" / "defining-a-dialect.md").read_text(encoding="utf-8")
LISTING = re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1]


def run_python(*arguments, **options):
    done = subprocess.run([sys.executable, *arguments], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def blocks(tmp_path_factory):
    folder = tmp_path_factory.mktemp("blocks")
    (folder / "blocks.py").write_text(LISTING, encoding="utf-8")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JUPYTER_DATA_DIR", str(folder / "jupyter"))
        run_python("-m", "lisp_kernel", "install", "--dialect", "blocks.py", cwd=folder)
        with started_kernel("blocks", tmp_path_factory.mktemp("elsewhere")) as kernel:
            kernel.run("[to factorial [n] [if [< n 2] 1 [* n [factorial [- n 1]]]]]")
            yield kernel


def test_the_listing_is_about_forty_lines():
    assert len([line for line in LISTING.splitlines() if line]) <= 40


def test_its_kernel_evaluates(blocks):
    assert blocks.run("[map factorial [list 3 4]] # a comment").result == "[6 24]"
    assert blocks.run('[println [shout "hi"] 50% [= 1 2]]').stdout == "HI! 0.5 no\n"
    assert "shout: expected a string, got yes" in blocks.run("[shout yes]").error
    assert "expected [to name [parameters] & body]" in blocks.run("[to x]").error
    loop = "[to down [n] [if [= n 0] yes [down [- n 1]]]] [down 2000000]"
    assert blocks.run(loop).result == "yes"


@pytest.mark.parametrize(
    ("code", "name"),
    [
        ("[sho", "shout"),
        ("[whi", "while"),
        ("[twi", "twice"),
        ("[+ 1 [facto", "factorial"),
        ("[to f [width] [* 2 wid", "width"),
    ],
)
def test_its_kernel_completes(blocks, code, name):
    assert blocks.ask("complete", code)["matches"] == [name]


def test_its_kernel_gives_help_and_knows_unfinished_code(blocks):
    assert "The text in capitals." in blocks.ask("inspect", "[shout ")["data"]["text/plain"]
    assert blocks.ask("is_complete", "[+ 1 # ]")["status"] == "incomplete"
    assert blocks.ask("is_complete", "[+ 1 (]")["status"] == "complete"


def test_its_code_is_highlighted(blocks):
    lexer = get_lexer_by_name(blocks.ask("kernel_info")["language_info"]["pygments_lexer"])
    kinds = {text: kind for kind, text in lexer.get_tokens("[while 50% [shout x]] # why")}
    assert kinds["while"] in Keyword
    assert kinds["50%"] in Number
    assert kinds["shout"] in Name.Builtin
    assert kinds["# why"] in Comment


@pytest.mark.parametrize(
    ("view", "code", "shown"),
    [
        ("tokens", "[* 2 50%]", "Percentage"),
        ("ast", "[factorial [+ 1 2]]", "factorial"),
        ("expand", "[factorial 2]", "no macros"),
        ("step", "[factorial 2]", "[* 2 «[factorial 1]»]"),
        ("trace", "[factorial 3]", "[factorial 2] → 2"),
        ("env", "[to adder [step] [to add [x] [+ x step]]] [adder 5]", "step"),
        ("boxes", "[list 7 yes]", "yes"),
        ("compiled", "[to double [n] [* n 2]]", "n * 2"),
    ],
)
def test_its_kernel_draws(blocks, view, code, shown):
    outcome = blocks.run(f"%%{view}\n{code}")
    assert outcome.error is None
    [picture, *_] = outcome.bundles
    assert shown in picture["text/plain"]
    assert "text/html" in picture


def test_the_listings_examples_are_true():
    namespace = {}
    exec(LISTING, namespace)
    dialect = namespace["DIALECT"]
    for name in ("shout", "to", "if"):
        code, result = dialect.declarations[name].example.split(" → ")
        lisp = Interpreter(dialect)
        assert lisp.show(lisp.run(code)) == result


def test_an_entry_point_names_the_dialect(tmp_path, monkeypatch):
    declared = re.search(r'```toml\n\[project.entry-points."(.*)"\]\n(.*)\n', PAGE)
    metadata = tmp_path / "blocks-1.0.dist-info"
    metadata.mkdir()
    (metadata / "METADATA").write_text("Metadata-Version: 2.1\nName: blocks\nVersion: 1.0\n")
    (metadata / "entry_points.txt").write_text(f"[{declared[1]}]\n{declared[2]}".replace('"', ""))
    (tmp_path / "blocks.py").write_text(LISTING, encoding="utf-8")
    (tmp_path / "game.blocks").write_text('[println [shout "go"]]')
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert run_python("-m", "lisp_kernel", "run", tmp_path / "game.blocks") == "GO!\n"
    assert "kernel blocks" in run_python("-m", "lisp_kernel", "install", "--prefix", tmp_path)


def test_the_page_mentions_all_that_the_kit_exports():
    assert [name for name in kit.__all__ if not re.search(rf"\b{name}\b", PAGE)] == []


def test_a_builtin_may_call_back_and_a_macro_may_build_code():
    library, macros = Library(), Library()

    @library.add("(both f a b)", "", "")
    def both(_hops, function, a, b):
        return kit.make_list([kit.call(function, [each]) for each in (a, b)])

    @macros.add("(flip f a b)", "", "")
    def flip(function, a, b):
        return kit.make_list([function, b, a])

    dialect = Dialect(name="d", builtins=[*library, *kit.standard("-")], macros=macros)
    assert Interpreter(dialect).eval("(both - 1 (flip - 1 10))") == [-1, -9]


def plain(x):
    return x


RULE = kit.special_form("(if a b)", "", "")(kit.rules.lower_if)
BORROWED = Library()
BORROWED.add("(sqrt x)", "", "")(math.sqrt)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"name": "my language"}, "use only ASCII letters"),
        ({"extensions": ".d"}, "extensions must be a list, not '.d'"),
        ({"extensions": ["d"]}, "starts with a dot, as in '.d'"),
        ({"syntax": {"comment": "#"}}, "syntax must be a Syntax"),
        ({"syntax": Syntax(brackets=[("[", "]")])}, "each item must be a Bracket"),
        ({"syntax": Syntax(brackets=[Bracket("|", "|")])}, "gives '|' two meanings"),
        ({"syntax": Syntax(prefixes=[Prefix('"', "quote")])}, "gives '\"' two meanings"),
        ({"syntax": Syntax(comment="")}, "must be some text, not ''"),
        ({"syntax": Syntax(whitespace=r"\s*")}, "whitespace must match one character"),
        ({"syntax": Syntax(literals=[Literal("Hex", "[0-", int)])}, "the pattern of Hex, '[0-',"),
        ({"syntax": Syntax(scan="x")}, "scan must be a function"),
        ({"builtins": [plain]}, "the function plain, but each item must be declared with Library"),
        ({"builtins": {"plain": plain}}, "a plain Python function belongs in values"),
        ({"builtins": BORROWED}, "sqrt must be written with def or lambda"),
        ({"builtins": kit.standard("+", "+")}, "builtins has + twice"),
        ({"builtins": [RULE]}, "builtins has the special form if"),
        ({"forms": [kit.rules.lower_if]}, "declared with special_form"),
        ({"forms": kit.standard("+")}, "a function belongs in builtins"),
        ({"values": [plain]}, "values must be a dict"),
        ({"printer": Printer({bool: "yes"})}, "a printer maps classes to functions"),
        ({"truth": bool}, "truth must be made by truth(function)"),
    ],
)
def test_a_mistake_in_a_definition_is_named(fields, message):
    with pytest.raises(ValueError, match=f"^in the dialect .*{re.escape(message)}"):
        Dialect(**{"name": "d", **fields})


def test_a_mistake_in_deriving_is_named():
    with pytest.raises(ValueError, match="belongs in values"):
        kit.load("mal").derive("d", builtins=[plain])
    with pytest.raises(ValueError, match="mal has no evil"):
        kit.load("mal").derive("d", without=["evil"])
    with pytest.raises(ValueError, match="'reduse'; did you mean 'reduce'"):
        kit.standard("reduse")


def test_a_rule_that_gives_no_node_is_named():
    forgetful = kit.special_form("(oops)", "", "")(lambda form, lowering: None)
    with pytest.raises(LispError, match="the rule for oops must give a core node"):
        Interpreter(Dialect(name="d", forms=[forgetful])).eval("(oops)")


def test_a_mistake_in_the_prelude_has_its_place():
    with pytest.raises(LispError, match="<d prelude>:2:2: 'nope' not found"):
        Interpreter(Dialect(name="d", prelude="1\n(nope)"))

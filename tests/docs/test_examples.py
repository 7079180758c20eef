"""The manual's examples run, its links lead somewhere, and its reference tables are current.

A fence named after a dialect holds a transcript. `python` is a script and `pycon` a doctest.
A page's examples run in order, and share their definitions.
"""

import doctest
import re
from pathlib import Path

import pytest

from interpreter import Interpreter, dialects
from tests.support.recursion import deep_recursion
from tests.support.transcripts import Player, read_sections
from tools import reference

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
FENCE = re.compile(r"^(`{3,})(\w*)\n(.*?)^\1$", re.MULTILINE | re.DOTALL)
NOT_RUN = {"sh", "text", "toml", "json", "bat"}


def each_of(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: str(page.relative_to(ROOT)))


def examples(page):
    found = FENCE.findall(page.read_text(encoding="utf-8"))
    return [(language, code) for _, language, code in found if language not in NOT_RUN]


@each_of([page for page in PAGES if examples(page)])
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("interpreter.registry._registered", {})
    namespace, players = {"__name__": "example"}, {}
    with deep_recursion():
        for language, code in examples(page):
            if language == "python":
                exec(compile(code, page.name, "exec"), namespace)
            elif language == "pycon":
                test = doctest.DocTestParser().get_doctest(code, namespace, page.name, None, 0)
                runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
                assert not runner.run(test, clear_globs=False).failed
                namespace = test.globs
            else:
                if language not in players:
                    players[language] = Player(language, python=True)
                [cells] = read_sections(code).values()
                for cell in cells:
                    players[language].check(cell)


@each_of(PAGES)
def test_links(page):
    prose = re.sub(r"`[^`\n]*`", "", FENCE.sub("", page.read_text(encoding="utf-8")))
    targets = re.findall(r"\]\((?!https?:)([^)#\s]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("name", dialects.BUILT_IN)
def test_reference_is_current(name):
    page = (reference.PAGES / f"{name}.md").read_text(encoding="utf-8")
    assert page == reference.refreshed(name), "run `python -m tools.reference`"


@pytest.mark.parametrize("name", dialects.BUILT_IN)
def test_the_readmes_table_of_dialects(name):
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    [code] = re.findall(rf"^\| \[`{name}`].*\| `(.+)` \|", readme, re.MULTILINE)
    assert Interpreter(name).eval(code) == 42

"""The user's start-up files."""

import pytest

from tests.support.commands import lisp_kernel


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_CONFIG_DIR", str(tmp_path))
    (folder := tmp_path / "lisp-kernel" / "startup").mkdir(parents=True)
    (folder / "zlisp.zlisp").write_text('(defn twice (x) (* 2 x)) (println "hello") 5')
    return folder


def test_each_dialect_runs_its_own_once_and_again_after_a_reset(folder, kernel):
    (folder / "scheme.scm").write_text("(define answer 42)")
    zlisp = kernel()
    first, second = zlisp.run("(twice 2)"), zlisp.run("(def twice 0) nil")
    assert (first.stdout, first.result, second.stdout) == ("hello\n", "4", "")
    assert zlisp.run("%%scheme\nanswer").result == "42"
    zlisp.run("%reset")
    assert zlisp.run("(twice 3)").result == "6"


def test_a_mistake_is_reported_at_its_place_and_the_cell_runs(folder, kernel):
    (folder / "mal.mal").write_text("(def! a 1)\n(nope)")
    outcome = kernel("mal").run("(+ a 1)")
    assert outcome.result == "2"
    assert f"{folder / 'mal.mal'}:2:2" in outcome.stream("stderr")


def test_the_prompt_runs_it_but_a_program_does_not(folder):
    assert lisp_kernel("repl", input="(twice 4)") == (0, "hello\n8\n", "")
    assert "'twice' not found" in lisp_kernel("run", "-", input="(twice 4)")[2]

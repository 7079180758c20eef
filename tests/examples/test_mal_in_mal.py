import json
import subprocess
import sys
from pathlib import Path

import pytest

from interpreter import Interpreter, Limits
from interpreter.syntax.strings import show_string
from tests.support.transcripts import read_sections

FOLDER = Path(__file__).parents[2] / "examples" / "mal-in-mal"
LOAD = f"(load-file {show_string(str(FOLDER / 'mal.mal'))})"


def command(*arguments, typed=""):
    return subprocess.run(
        [sys.executable, "-m", "lisp_kernel", "run", "mal.mal", *arguments],
        cwd=FOLDER,
        input=typed,
        capture_output=True,
        text=True,
        timeout=300,
    )


def test_the_transcript_on_a_real_kernel(kernel):
    mal = kernel("mal")
    sections = read_sections((FOLDER / "transcript.txt").read_text(encoding="utf-8"))
    assert sections
    for cells in sections.values():
        assert mal.run(LOAD).error is None  # loading it again makes a fresh guest
        for cell in cells:
            outcome, expected = mal.run(f"(rep {show_string(cell.code)})"), cell.expected
            if "error" in expected:
                assert expected["error"] in outcome.reply.get("evalue", ""), cell.code
            else:
                assert outcome.error is None, cell.code
            if "=" in expected:
                assert outcome.result == show_string(expected["="]), cell.code
            assert outcome.stdout == json.loads(expected.get("out", '""')), cell.code


@pytest.mark.parametrize(
    ("arguments", "host"), [([], "python-mal"), (["mal.mal"], "python-mal-mal")]
)
def test_it_runs_a_program_and_it_runs_itself(arguments, host):
    done = command(*arguments, "demo.mal", "a", "b")
    assert done.stdout.splitlines() == [
        f"running on {host} with the arguments (a b)",
        "ticks: 21",
        "caught: :demo",
    ], done.stderr


def test_its_prompt_outlives_an_error():
    done = command("repl", typed="(def! x 20)\n\n(nope)\n(+ x 22)\n")
    answers = done.stdout.replace("mal-in-mal> ", "").split("\n")
    assert [each for each in answers if each] == ["20", "Error: 'nope' not found", "42"]
    assert done.returncode == 0


@pytest.mark.parametrize(
    "again",
    [
        "(down (- n 1))",
        "(let* (m (- n 1)) (do 1 (down m)))",
        "(cond false 1 :else (down (- n 1)))",
        "(apply down [(- n 1)])",
        "(try* (throw n) (catch* e (down (- e 1))))",
    ],
)
def test_the_guests_tail_calls_take_no_stack(again):
    host = Interpreter("mal", files=True, limits=Limits(depth=60))
    host.run(LOAD)
    assert host["rep"](f"(def! down (fn* (n) (if (= n 0) :done {again}))) (down 200)") == ":done"

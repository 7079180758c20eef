"""The same programs print the same here and in MIT Scheme."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from interpreter import Interpreter
from tests.interpreter.dialects.scheme.against_mit import generator
from tests.support.recursion import deep_recursion

PROGRAMS = sorted((Path(__file__).parent / "programs").glob("*.scm"))
SHOW = """
(define show
  (let ((for-each for-each))
    (lambda items (for-each (lambda (item) (write item) (display " ")) items) (newline))))
"""
END = "the end"


@pytest.fixture
def both(tmp_path):
    """The lines that a program prints here, and in MIT Scheme."""
    if not shutil.which("mit-scheme"):
        give_up = pytest.fail if os.environ.get("REQUIRE_MIT_SCHEME") else pytest.skip
        give_up("mit-scheme is not on the PATH")

    def run(program):
        source = f'{SHOW}{program}\n(display "{END}")'
        theirs = in_mit(source, tmp_path)
        assert theirs.endswith(END), theirs[-1000:]
        ours = []
        with deep_recursion():
            Interpreter("scheme", output=ours.append).run(source)
        return lines("".join(ours)), lines(theirs)

    return run


def in_mit(source, folder):
    """After an error it reads its input, and leaves at the end of that."""
    (folder / "program.scm").write_text(source, encoding="utf-8")
    command = ["mit-scheme", "--quiet", "--no-init-file", "--load", "program.scm"]
    with (folder / "output").open("w") as output:  # it can hang on a pipe
        subprocess.run(
            [*command, "--eval", "(begin (flush-output) (%exit 0))"],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=output,
            timeout=60,
            check=False,
        )
    return (folder / "output").read_text(encoding="utf-8").rstrip()


def lines(output):
    """With each float in one spelling, since MIT Scheme writes 0.5 as `.5` and 2.0 as `2.`."""
    floats = r"(?<![\w.])(\d+\.\d*|\.\d+|\d+(?=e))(e[-+]?\d+)?(?![\w.])"
    return re.sub(floats, lambda found: repr(float(found[0])), output).splitlines()


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.stem)
def test_a_learners_program(both, path):
    ours, theirs = both(path.read_text(encoding="utf-8"))
    assert ours == theirs


@pytest.mark.parametrize("seed", range(3))
def test_generated_programs(both, seed):
    programs = generator.programs(seed, 100)
    ours, theirs = both(generator.PRELUDE + "\n".join(programs))
    for program, our_line, their_line in zip(programs, ours[:-1], theirs[:-1], strict=True):
        assert our_line == their_line, program

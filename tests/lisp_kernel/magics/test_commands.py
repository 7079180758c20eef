"""`!command` and `%pip`"""

import sys

import psutil
import pytest

from tests.support.phrases import every_dialect

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the commands are a POSIX shell's")


@every_dialect
def test_a_command_prints_its_output_and_errors(notebook, dialect):
    book = notebook(dialect)
    assert book.run("!echo \"it's (\" | tr a-z A-Z; printf 'Zoë \\377' >&2\n7") == "7"
    assert book.frontend.printed == "IT'S (\nZoë \ufffd"


def test_a_failure_is_told_and_the_cell_goes_on(notebook, capsys):
    assert notebook().run("!cat; exit 3\n1") == "1"
    assert capsys.readouterr().err == "The command ended with status 3.\n"


def test_a_name_that_starts_so_is_still_code(notebook):
    book = notebook()
    assert book.run("(def !echo 1)\n!echo") == book.run("!echo") == "1"
    assert book.run('(count "\n!ls")') == "4"
    assert notebook("inky").run("!= 1 2") == "1"
    assert book.frontend.printed == ""


def test_its_arguments_complete_as_paths(notebook, tmp_path):
    (tmp_path / "notes.txt").touch()
    assert notebook().matches(f"!wc -l {tmp_path}/no") == ["notes.txt"]


def test_output_streams_and_an_interrupt_ends_all_that_it_started(kernel):
    zlisp = kernel()
    zlisp.run("(def kept 1)")
    request = zlisp.start("!sleep 600 & echo $!; wait")
    sleeper = psutil.Process(int(next(zlisp.published(request))["content"]["text"]))
    zlisp.manager.interrupt_kernel()
    assert zlisp.finish(request).reply["ename"] == "KeyboardInterrupt"
    assert zlisp.run("kept").result == "1"
    assert has_ended(sleeper)


def has_ended(process):
    """In a container, no one may be there to collect an orphan."""
    for _ in range(600):
        try:
            if process.status() == psutil.STATUS_ZOMBIE or process.wait(0.1) is None:
                return True
        except psutil.TimeoutExpired:
            continue
        except psutil.NoSuchProcess:
            return True
    return False


def test_pip_is_this_pythons_and_gets_its_words_as_text(kernel, tmp_path):
    zlisp = kernel()
    assert sys.prefix in zlisp.run("%pip --version").stdout
    outcome = zlisp.run("%pip show 'no such' thing>1")
    assert "no such, thing>1" in outcome.stdout
    assert "pip ended with status 1" in outcome.error
    assert "never closed" in zlisp.run("%pip install 'x").error
    assert not (tmp_path / "1").exists()

import pexpect

from tests.support.commands import LISP_KERNEL, lisp_kernel
from tests.support.terminals import terminal

UP = "\x1b[A"


def enter(tty, keys, expected):
    tty.send(keys)
    tty.expect_exact(expected)
    tty.expect_exact("mal>")


def test_lines_completion_interrupt_and_history(monkeypatch, tmp_path):
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path))
    with terminal(*LISP_KERNEL, "repl", "--dialect", "mal") as tty:
        tty.expect_exact("mal>")
        enter(tty, "(def! cube-it (fn* (x)\r(* x x x)))\r", "#<function cube-it>")
        tty.send("(cube-\t")
        tty.expect_exact("it")
        enter(tty, " 12)\r", "1728")
        tty.send("(def! spin (fn* () (spin))) (println (* 111 3)) (spin)\r")
        tty.expect_exact("333")
        enter(tty, "\x03", "KeyboardInterrupt")
        enter(tty, "(cube-it 11)\r", "1331")
        enter(tty, "(* 1234 2)\r", "2468")
        tty.sendeof()
        tty.expect(pexpect.EOF)
        assert (tty.wait(), tty.signalstatus) == (0, None)
    with terminal(*LISP_KERNEL, "repl", "--dialect", "mal") as tty:
        tty.expect_exact("mal>")
        tty.send(UP)
        tty.expect_exact("1234")
        enter(tty, "\r", "2468")


def test_from_a_pipe_it_goes_on_after_an_error():
    status, output, errors = lisp_kernel("repl", input="(+ 1\n2)\nnope\n(prn 4)\n5\n(+ 6")
    assert (status, output) == (0, "3\n4\n5\n")
    assert "'nope' not found" in errors
    assert "never closed" in errors


def test_a_handled_interrupt_does_not_become_the_exit_status():
    interrupted = '(py-method (py-import "builtins") "exec" "raise KeyboardInterrupt" {})'
    status, _, errors = lisp_kernel("repl", input=interrupted)
    assert (status, errors.split(":")[0]) == (0, "KeyboardInterrupt")


def test_losp_says_when_nothing_was_emitted():
    outcome = lisp_kernel("repl", "--dialect", "losp", input="(MUTE 1)\n\n(DO 1 2)\n")
    assert outcome == (0, "<success>\n1 2\n", "")


def test_help_and_exit(monkeypatch, tmp_path):
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path))
    with terminal(*LISP_KERNEL, "repl", "--dialect", "mal") as tty:
        tty.expect_exact("mal>")
        enter(tty, "help\r", "Magics:")
        enter(tty, "(car [1])\r", "In mal, write: first")
        tty.send("(exit 3)\r")
        tty.expect(pexpect.EOF)
        assert tty.wait() == 3

import sys

import pexpect

from tests.support.terminals import terminal


def test_jupyter_console_takes_a_definition_of_several_lines():
    command = [sys.executable, "-m", "jupyter_console", "--kernel", "zlisp"]
    with terminal(*command, "--ZMQTerminalInteractiveShell.kernel_is_complete_timeout=60") as tty:
        tty.expect_exact("zLisp on lisp-kernel")
        tty.expect(r"In \[.*1.*\]")
        tty.send("(defn cube (x)\r")
        tty.expect_exact("...:")
        tty.send("(* x x x))\r")
        tty.expect_exact("#<function cube>")
        tty.expect(r"In \[.*2.*\]")
        tty.send("(cube 12)\r")
        tty.expect_exact("1728")
        assert "No lexer found" not in tty.logfile_read.getvalue()
        tty.send("help\r")
        tty.expect_exact("Magics:")
        tty.expect(r"In \[.*4.*\]")
        tty.send("exit\r")
        tty.expect_exact("Shutting down kernel")
        tty.expect(pexpect.EOF)

"""The same few programs in every dialect, for tests of what all have in common."""

from dataclasses import dataclass

import pytest

from interpreter.dialects import BUILT_IN

every_dialect = pytest.mark.parametrize("dialect", BUILT_IN)


@dataclass(frozen=True)
class Phrases:
    _define: str
    _function: str
    _if: str
    #: Prints "hi" as a line.
    greeting: str
    equals: str = "="
    #: A list of `{0}`, where the dialect has lists.
    _list: str | None = "(list {0})"
    #: The brackets of a literal list, and what must stand before the outermost.
    nest: tuple[str, str, str] | None = ("'", "(", ")")
    comment: str = ";"

    def define(self, name, value):
        return self._define.format(name, value) + "\n"

    def function(self, parameters, body):
        return self._function.format(parameters, body)

    def defun(self, name, parameters, body):
        return self.define(name, self.function(parameters, body))

    def if_zero(self, test, then, otherwise):
        return self._if.format(f"({self.equals} {test} 0)", then, otherwise)

    def list(self, items):
        return self._list.format(items)

    def forever(self, start, step):
        """A tail loop that replaces `x` by `step` without end."""
        return self.defun("spin", "x", f"(spin {step})") + f"(spin {start})"

    def repeated(self, times, start, step):
        """Defines `again`, and `x` as the value after so many rounds."""
        body = self.if_zero("n", "x", f"(again (- n 1) {step})")
        return self.defun("again", "n x", body) + self.define("x", f"(again {times} {start})")

    def descend(self):
        """Defines `down`, which gives its argument by recursing that deep."""
        return self.defun("down", "n", self.if_zero("n", "0", "(+ 1 (down (- n 1)))"))


_IF = "(if {0} {1} {2})"
PHRASES = {
    "zlisp": Phrases("(def {0} {1})", "(fn ({0}) {1})", _IF, '(println "hi")'),
    "mal": Phrases("(def! {0} {1})", "(fn* ({0}) {1})", _IF, '(println "hi")'),
    "inky": Phrases(
        "def ({0}) {1}", "(\\ ({0}) ({1}))", _IF, 'print "hi"', "==", nest=("", "[", "]")
    ),
    "losp": Phrases(
        "=({0} {1})",
        "FN([{0}] {1})",
        "IF({0} {1} {2})",
        '(PRINT "hi")',
        "==",
        "[{0}]",
        ("", "[", "]"),
        "//",
    ),
    "sexpr": Phrases("(def {0} {1})", "(fn ({0}) {1})", _IF, '(print "hi")', "=", None, None),
    "lispish": Phrases(
        "({0} = {1})",
        "(({0}) => {1})",
        "({0} ? {1} : {2})",
        '(print "hi")',
        "==",
        nest=("`", "(", ")"),
    ),
    "scheme": Phrases(
        "(define {0} {1})", "(lambda ({0}) {1})", _IF, '(begin (display "hi") (newline))'
    ),
}

#: sexpr has only doubles, strings and functions of its own.
every_dialect_with_lists = pytest.mark.parametrize(
    "dialect", [name for name in BUILT_IN if PHRASES[name].nest]
)

"""The process and the clocks."""

import os
import time
from typing import NoReturn

from interpreter.data.pairs import make_pair, make_pairs
from interpreter.data.text import MutableString
from interpreter.data.types import INTEGER
from interpreter.errors import Exit, LispError
from interpreter.runtime.builtins import Library
from interpreter.runtime.checks import as_string
from interpreter.runtime.context import active
from interpreter.runtime.continuations import current_extent, travel

BUILTINS = Library()

_JIFFIES_PER_SECOND = 1_000_000
_STATUSES = 256


@BUILTINS.add(
    "(command-line)",
    "A list of strings: the file that `lisp-kernel run` was given, and its arguments.",
    "(cdr (command-line)) → ()",
)
def command_line() -> object:
    return make_pairs([MutableString(word) for word in active().command_line])


@BUILTINS.add(
    "(emergency-exit status?)",
    "As `exit`, but at once: no `after` of a `dynamic-wind` is called.",
    "(emergency-exit 1)",
)
def emergency_exit(status: object = True) -> NoReturn:
    code = status % _STATUSES if type(status) is int else int(status is False)
    raise Exit(f"the program called exit, with status {code}", code)


@BUILTINS.add(
    "(exit status?)",
    "Leaves every `dynamic-wind`, and ends the program. The status is an integer, or #t for "
    "success, or #f for failure. In a notebook it ends only the cell.",
    "(exit 1)",
)
def exit_(_hops: int, status: object = True) -> object:
    return travel(current_extent()._replace(winder=None), lambda: emergency_exit(status))


def _environment(who: str) -> dict[str, str]:
    if not active().files:  # a program that may read any file can learn these anyway
        raise LispError(f"{who}: the host has not granted access to files and the environment")
    return dict(os.environ)


@BUILTINS.add(
    "(get-environment-variable name)",
    "The value of one of the process's environment variables, or #f.",
    '(get-environment-variable "HOME")',
)
def environment_variable(name: object) -> object:
    who = "get-environment-variable"
    value = _environment(who).get(as_string(who, name))
    return False if value is None else MutableString(value)


@BUILTINS.add(
    "(get-environment-variables)",
    "The process's environment variables, as a list of pairs of strings.",
    '(assoc "HOME" (get-environment-variables))',
)
def environment_variables() -> object:
    entries = _environment("get-environment-variables").items()
    return make_pairs([make_pair(*map(MutableString, entry)) for entry in entries])


@BUILTINS.add("(current-second)", "Seconds since 1970, inexactly.", "(> (current-second) 0) → #t")
def current_second() -> float:
    return time.time()


@BUILTINS.add(
    "(current-jiffy)",
    "Jiffies since some moment, by a clock that never goes back.",
    "(<= (current-jiffy) (current-jiffy)) → #t",
    gives=INTEGER,
)
def current_jiffy() -> int:
    return time.perf_counter_ns() * _JIFFIES_PER_SECOND // 10**9


@BUILTINS.add(
    "(jiffies-per-second)",
    "How many jiffies make a second.",
    "(jiffies-per-second) → 1000000",
    gives=INTEGER,
)
def jiffies_per_second() -> int:
    return _JIFFIES_PER_SECOND


@BUILTINS.add(
    "(runtime)", "The seconds of processor time used so far.", "(<= (runtime) (runtime)) → #t"
)
def runtime() -> float:
    return time.process_time()


@BUILTINS.add("(real-time)", "Milliseconds since 1970, inexactly.", "(> (real-time) 0) → #t")
def real_time() -> float:
    return time.time() * 1000


@BUILTINS.add(
    "(current-time)", "Whole seconds since 1970.", "(exact? (current-time)) → #t", gives=INTEGER
)
def current_time() -> int:
    return int(time.time())

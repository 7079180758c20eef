"""Reading `checks/NAME.toml`. What is not plain is refused, with its line."""

import math
import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from interpreter import LispError
from interpreter.host.files import read_text

_KEYS = ("try", "gives", "within", "fails", "prints", "avoids", "secret", "hint", "mistakes")
_BARE_HEADING = re.compile(r"""(\s*\[\[?\s*)([^\s\[\]"'.]+)(\s*\].*)""")


class BadExercise(LispError):
    """The teacher's mistake, which must never count against a student."""

    kind = "ExerciseError"


@dataclass(frozen=True, kw_only=True)
class Case:
    """`docs/exercises.md` says what each key means."""

    #: The file, the line and the exercise.
    place: str
    code: str
    gives: str | bool | None = None
    within: float | None = None
    fails: str | None = None
    prints: str | None = None
    avoids: Sequence[str] = ()
    secret: bool = False
    hint: str = ""
    mistakes: Mapping[str, str] = field(default_factory=dict)

    def refusal(self, reason: str) -> BadExercise:
        return BadExercise(f"{self.place}: {reason}")


Exercises = dict[str, list[Case]]


def path_of(name: str, folder: Path) -> Path:
    return folder / "checks" / f"{name.removesuffix('.toml')}.toml"


def read_exercises(path: Path) -> Exercises:
    lines = read_text(path).split("\n")
    if not (document := _document(path, lines)):
        raise BadExercise(f"{path} has no exercises; each case starts with a line such as [[cube]]")
    return {name: list(_cases(path, lines, name, tables)) for name, tables in document.items()}


def _document(path: Path, lines: list[str]) -> dict[str, Any]:
    """A line that TOML refuses, and whose meaning is plain, is mended in `lines`."""
    while True:
        try:
            return tomllib.loads("\n".join(lines))
        except tomllib.TOMLDecodeError as error:
            place = re.search(r"at line (\d+)", str(error))
            index = int(place[1]) - 1 if place else -1
            if (mended := _mended(lines[index])) == lines[index]:
                curly = re.search("[\u2018\u201c]", mended)
                advice = "; write straight quotes, not curly ones" if curly else ""
                raise BadExercise(f"{path} is not valid TOML: {error}{advice}") from None
            lines[index] = mended


def _mended(line: str) -> str:
    """TOML wants quotes in a heading such as `[[even?]]`, and ordinary spaces."""
    if bare := _BARE_HEADING.fullmatch(line):
        return f"{bare[1]}'{bare[2]}'{bare[3]}"
    return line.replace("\N{NO-BREAK SPACE}", " ", 1)


def _cases(path: Path, lines: list[str], name: str, tables: object) -> Iterator[Case]:
    starts = [number for number, line in enumerate(lines) if _heads(line, name)]
    starts = starts or [_line_of(name, lines, 0)]

    def place(index: int, key: str = "") -> str:
        start = starts[min(index, len(starts) - 1)]
        return f'{path}, line {(_line_of(key, lines, start) if key else start) + 1}, in "{name}"'

    tables = [tables] if isinstance(tables, dict) else tables  # [cube] for [[cube]]
    if not isinstance(tables, list) or not all(isinstance(each, dict) for each in tables):
        raise BadExercise(f"{place(0)}: this is in no case; start one with a line such as [[cube]]")
    if not any(tables):
        raise BadExercise(f"{place(0)}: the exercise has no cases")
    for index, table in enumerate(tables):
        fields = {}
        for key, value in table.items():
            try:
                fields[key] = _field(key, value)
            except ValueError as error:
                raise BadExercise(f"{place(index, key)}: {error}") from None
        case = Case(place=place(index), code=fields.pop("try", ""), **fields)
        if not case.code.strip():
            raise case.refusal("the case needs try, with the code to run")
        if case.gives is not None and case.fails is not None:
            raise case.refusal("a case cannot have both gives and fails")
        if case.within is not None and case.gives is None:
            raise case.refusal("within needs gives")
        yield case


def _field(key: str, value: object) -> Any:
    match key, value:
        case ("try" | "gives" | "fails" | "prints" | "hint", str()) | ("gives" | "secret", bool()):
            return value
        case "fails", bool():
            return "" if value else None
        case _, bool() if key in _KEYS:
            pass
        case ("gives", int() | float() as number) | ("prints", int() as number) if (
            abs(number) < math.inf
        ):
            return repr(number)
        case "within", int() | float() as number if 0 <= number < math.inf:
            return number
        case "within", str(text) if re.fullmatch(r"\d*\.?\d+(e-\d+)?", text):
            return float(text)
        case "avoids", str(names):
            return names.replace(",", " ").split()
        case "avoids", list(items) if all(isinstance(each, str) for each in items):
            return [each.strip() for each in items]
        case "mistakes", dict(hints) if all(isinstance(each, str) for each in hints.values()):
            return hints
    raise ValueError(_complaint(key))


def _complaint(key: str) -> str:
    if key not in _KEYS:
        near = get_close_matches(key.lower(), _KEYS, n=1)
        advice = f"did you mean {near[0]}?" if near else f"there are {', '.join(_KEYS)}"
        return f"there is no key {key}; {advice}"
    shapes = {
        "gives": 'the value as the language writes it, in quotes, such as "(1 2)"',
        "within": "a number, 0 or more",
        "avoids": 'a list of names, such as ["pow"]',
        "secret": "true or false",
        "mistakes": 'written as mistakes."2.5" = "The advice."',
    }
    return f"{key} must be {shapes.get(key, 'text, in quotes')}"


def _heads(line: str, name: str) -> bool:
    with suppress(tomllib.TOMLDecodeError):
        return line.lstrip().startswith("[") and tomllib.loads(line).get(name) in ({}, [{}])
    return False


def _line_of(key: str, lines: list[str], start: int) -> int:
    """TOML's reader keeps no places, so the key is looked for again."""
    setting = re.compile(rf"""(^|[{{,.\[])\s*["']?{re.escape(key)}["']?\s*[=.\]]""")
    return next((n for n in range(start, len(lines)) if setting.search(lines[n])), start)

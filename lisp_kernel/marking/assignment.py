"""What the teacher's notebook sets: which exercises, in which languages, with which cases."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from lisp_kernel.checks.exercise_file import BadExercise, Case, Exercises, path_of, read_exercises
from lisp_kernel.marking.notebook_file import Cell, Notebook, read_notebook

_COMMENT = re.compile(r"\s*(;|#|//)")
_MAGIC = re.compile(r"\s*(%%?)([^\W\d]\S*)\s*(.*)")
_CHECK = re.compile(r"""(?<![^\s(\[])check[\s(]*(["'`])(.+?)\1""")
#: How notebooks were set up when `checker.py` stood beside them.
_START = re.compile(r"""checker\.start(?:_python)?\(.*,\s*["'](.+?)["']""")
_OWN_CHECK = re.compile(r'.*check[ (]"?([^\s")]+).*')


@dataclass
class Exercise:
    name: str
    #: The cell of the original that checks it.
    cell: Cell
    #: The magics that it is under, such as `inky` or `python`, after the dialect of its cell.
    languages: tuple[str, ...] = ()
    cases: list[Case] = field(default_factory=list)
    #: In place of cases: code that prints a verdict, where a notebook defines `check` itself.
    own_check: str = ""
    #: Builtins whose names the answer must take over. The rehearsal finds them.
    replaces: list[str] = field(default_factory=list)


@dataclass
class Assignment:
    path: Path
    kernel: str
    notebook: Notebook
    set_up: list[Cell] = field(default_factory=list)
    exercises: dict[str, Exercise] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    def refusal(self, cell: Cell, reason: str) -> BadExercise:
        return BadExercise(f"{self.path}, cell {cell.number}: {reason}")


def read_assignment(path: Path) -> Assignment:
    notebook = read_notebook(path)
    if not notebook.kernel:
        raise BadExercise(f"{path} names no kernel; open it in Jupyter, choose one, and save it")
    assignment = Assignment(path, notebook.kernel, notebook)
    files: dict[Path, Exercises] = {}
    for cell, languages, line in _lines(notebook, notebook.kernel):
        if name := _file_named(line):
            file = path_of(name, path.parent)
            files[file] = files.pop(file, {}) or read_exercises(file)  # the latest goes last
        if (name or "setup" in cell.tags) and cell not in assignment.set_up:
            assignment.set_up.append(cell)
        for name in names_checked(line) if files else ():
            _add(assignment, Exercise(name, cell, languages), files)
    _add_own_checks(assignment, has_files=bool(files))
    if not assignment.exercises:
        advice = 'it needs a cell with %checks NAME, and later ones such as (check "cube")'
        raise BadExercise(f"{path} has no exercises: {advice}")
    for file, exercises in files.items():
        for name in sorted(exercises.keys() - assignment.exercises.keys()):
            assignment.warnings.append(f'"{name}" of {file} is not marked: no cell checks it')
    return assignment


def names_checked(code: str) -> list[str]:
    lines = [line for line in code.split("\n") if not _COMMENT.match(line)]
    return [name for _, name in _CHECK.findall("\n".join(lines))]


def _lines(notebook: Notebook, dialect: str) -> Iterator[tuple[Cell, tuple[str, ...], str]]:
    for cell in notebook.cells:
        magics: list[str] = []
        for line in re.sub(r"(\(check|check\()\s*\n\s*", r"\1 ", cell.source).split("\n"):
            if magic := _MAGIC.match(line):
                if magic[1] == "%%":
                    magics.append(magic[2])
                elif magic[2] == "dialect" and magic[3] and not magics:
                    dialect = magic[3].strip()
            yield cell, (dialect, *magics), line


def _file_named(line: str) -> str | None:
    if (magic := _MAGIC.match(line)) and magic[2] == "checks":
        return magic[3].strip().strip("\"'")
    start = _START.search(line)
    return start[1] if start and not _COMMENT.match(line) else None


def _add(assignment: Assignment, exercise: Exercise, files: dict[Path, Exercises]) -> None:
    name, cell = exercise.name, exercise.cell
    if not (cases := next((each[name] for each in reversed(files.values()) if name in each), None)):
        if "raises-exception" in cell.tags:
            return
        raise assignment.refusal(cell, f'there is no exercise "{name}" in {next(reversed(files))}')
    exercise.cases = cases
    if assignment.exercises.setdefault(name, exercise).cases is not cases:
        raise assignment.refusal(cell, f'two files have an exercise "{name}"; rename one')


def _add_own_checks(assignment: Assignment, *, has_files: bool) -> None:
    for cell in assignment.notebook.cells:
        lines = cell.source.strip().split("\n")
        if "exercise" in cell.tags and not has_files and (call := _OWN_CHECK.match(lines[-1])):
            code = f"{lines[0]}\n{lines[-1]}" if lines[0].startswith("%%") else lines[-1]
            assignment.exercises[call[1]] = Exercise(call[1], cell, own_check=code)
        for name in names_checked(cell.source) if has_files else ():
            if name not in assignment.exercises and "raises-exception" not in cell.tags:
                raise assignment.refusal(cell, f'"{name}" is checked before the cell with %checks')

"""Finding and reading the files that a program names."""

import os
from collections.abc import Sequence
from pathlib import Path

from interpreter.dialects.scheme.values import FileError
from interpreter.errors import LispError, ReadError
from interpreter.host.files import read_text
from interpreter.language.evaluator import active_evaluator
from interpreter.syntax.tree import CONSTANT, Form


def located(path: str, mention: Form | None) -> Path:
    """A file is looked for beside the one that mentions it, and then in the working folder."""
    if mention and mention.source and os.path.isfile(origin := Path(mention.source.name)):
        beside = origin.parent / path
        if os.path.isfile(beside):
            return beside
    return Path(path)


def read_file(who: str, path: str, mention: Form | None = None, *, fold_case: bool = False) -> Form:
    evaluator = active_evaluator()
    try:
        evaluator.require_files(who)
        found = located(path, mention)
        text = read_text(found)
    except LispError as error:
        if not error.catchable:
            raise
        raise FileError(error.message, mention.span if mention else None) from None
    return evaluator.read("#!fold-case " * fold_case + text, str(found))


def included(form: Form, *, fold_case: bool) -> Sequence[Form]:
    """The forms in the files that an `include` or the like names."""
    who, *names = form.children
    if not names or any(type(each.value) is not str or each.kind != CONSTANT for each in names):
        raise ReadError(
            f"malformed {who.value}: expected the names of files, as strings", form.span
        )
    trees = [read_file(str(who.value), each.value, each, fold_case=fold_case) for each in names]
    return [each for tree in trees for each in tree.children]

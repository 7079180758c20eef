"""Defining libraries, and importing from them.

Each has globals of its own. An import copies a value, unless the library assigns that variable:
then the name is linked to it.
"""

import os
from collections import deque
from collections.abc import Iterable, Sequence

from interpreter.dialects.scheme.libraries.sources import included, located, read_file
from interpreter.dialects.scheme.libraries.standard import EVERYTHING, FEATURES, STANDARD
from interpreter.errors import LispError, ReadError
from interpreter.language.evaluator import active_evaluator
from interpreter.limits import charge, counted_as_call
from interpreter.runtime.environment import Environment
from interpreter.syntax.tree import LIST, ROOT, SYMBOL, Form

#: Where each name is really bound.
Exports = dict[str, tuple[Environment, str]]

_MAX_INCLUDES = 1_000


def _head(form: Form) -> str:
    return str(form.head or "")


def _name_in(form: Form) -> str:
    if form.kind != SYMBOL:
        raise ReadError("a name is expected here", form.span)
    return str(form.value)


def _library_name(form: Form) -> str:
    parts = form.children if form.kind == LIST else ()
    if not parts or not all(each.kind == SYMBOL or type(each.value) is int for each in parts):
        raise ReadError(
            "a library's name is a list of names and numbers, as (scheme base)", form.span
        )
    return " ".join(str(each.value) for each in parts)


def standard_exports(names: Iterable[str]) -> Exports:
    """These names as the dialect began with them, whatever the program has redefined."""
    evaluator = active_evaluator()
    pristine = evaluator.new_environment(evaluator.environment.builtins)
    return {name: (pristine, name) for name in names}


def _file_of(name: str, mention: Form) -> str | None:
    path = os.path.join(*name.split()) + ".sld"
    return path if active_evaluator().files and os.path.isfile(located(path, mention)) else None


def _exports_of(form: Form) -> Exports:
    evaluator, name = active_evaluator(), _library_name(form)
    libraries = evaluator.libraries
    if name not in libraries:
        if name in STANDARD:
            return standard_exports(STANDARD[name].split())
        if name in EVERYTHING:
            return standard_exports(evaluator.environment.builtins)
        if not (path := _file_of(name, form)):
            looked = f"and no file {'/'.join(name.split())}.sld" if evaluator.files else "so far"
            raise LispError(f"there is no library ({name}) {looked}", form.span)
        libraries[name] = None
        try:
            with counted_as_call():
                evaluator.run(read_file("import", path, form))
        finally:
            if libraries.get(name) is None:
                libraries.pop(name, None)
        if name not in libraries:
            raise LispError(f"{path} does not define the library ({name})", form.span)
    exports: Exports | None = libraries[name]
    if exports is None:
        raise LispError(
            f"the library ({name}) imports itself, directly or through others", form.span
        )
    return exports


def imported(form: Form) -> Exports:
    """What an import set stands for."""
    changes = []
    while (
        _head(form) in ("only", "except", "prefix", "rename")
        and form.children[1:2]
        and form.children[1].kind == LIST
    ):
        changes.append(form)
        form = form.children[1]
    exports = _exports_of(form)
    for change in reversed(changes):
        exports = _changed(exports, change)
    return exports


def _changed(exports: Exports, change: Form) -> Exports:
    def known(form: Form) -> str:
        if (name := _name_in(form)) not in exports:
            raise LispError(f"cannot import {name}: that library does not export it", form.span)
        return name

    kind, operands = _head(change), change.children[2:]
    if kind == "prefix" and len(operands) == 1:
        return {_name_in(operands[0]) + name: place for name, place in exports.items()}
    if kind == "rename" and all(len(each.children) == 2 for each in operands):
        new = {known(each.children[0]): _name_in(each.children[1]) for each in operands}
        kept = {name: place for name, place in exports.items() if name not in new}
        return kept | {new[name]: exports[name] for name in new}
    if kind in ("only", "except"):
        listed = set(map(known, operands))
        return {
            name: place for name, place in exports.items() if (name in listed) == (kind == "only")
        }
    usage = "(prefix set name)" if kind == "prefix" else "(rename set (old new) ...)"
    raise ReadError(f"malformed {kind}: expected {usage}", change.span)


def import_into(environment: Environment, exports: Exports) -> None:
    charge(len(exports))
    for name, (home, original) in exports.items():
        if home.builtins is environment.builtins and name == original:
            continue  # it has had it from the start, and the program's own definition stays
        environment.define(name, home.get(original))
        if original in home.assigned:
            environment.links[name] = home, original


def chosen_clause(form: Form) -> Sequence[Form]:
    """The forms in the first clause of a `cond-expand` whose requirement is met."""
    for clause in form.children[1:]:
        if not clause.children:
            raise ReadError("malformed cond-expand: expected (requirement form ...)", clause.span)
        if _is_met(clause.children[0]):
            return clause.children[1:]
    return ()


def _is_met(requirement: Form) -> bool:
    if requirement.kind == SYMBOL:
        return str(requirement.value) in (*FEATURES, "else")
    match _head(requirement), requirement.children[1:]:
        case "and", parts:
            return all([_is_met(each) for each in parts])  # noqa: C419  (a list, to keep off C's stack)
        case "or", parts:
            return any([_is_met(each) for each in parts])  # noqa: C419
        case "not", [part]:
            return not _is_met(part)
        case "library", [part]:
            name = _library_name(part)
            return (
                name in STANDARD
                or name in active_evaluator().libraries
                or bool(_file_of(name, part))
            )
    raise ReadError("expected a feature, or and, or, not or library", requirement.span)


def define_library(form: Form) -> None:
    evaluator = active_evaluator()
    name = _library_name(form.children[1])
    own = evaluator.new_environment({})
    exported: list[Form] = []
    body: list[Form] = []
    pending, includes = deque(form.children[2:]), 0
    while pending:
        declaration = pending.popleft()
        operands = declaration.children[1:]
        match _head(declaration):
            case "export":
                exported += operands
            case "import":
                for each in operands:
                    import_into(own, imported(each))
            case "begin":
                body += operands
            case "include" | "include-ci" as kind:
                body += included(declaration, fold_case=kind == "include-ci")
            case "include-library-declarations":
                if (includes := includes + 1) > _MAX_INCLUDES:
                    raise ReadError("these declarations include themselves", declaration.span)
                pending.extendleft(reversed(included(declaration, fold_case=False)))
            case "cond-expand":
                pending.extendleft(reversed(chosen_clause(declaration)))
            case _:
                reason = "expected export, import, begin, include or cond-expand"
                raise ReadError(f"malformed define-library: {reason}", declaration.span)
    evaluator.run(form.rewritten(ROOT, None, body), lowering=evaluator.lowering(own))
    evaluator.libraries[name] = dict(_export(each, own, name) for each in exported)


def _export(form: Form, own: Environment, library: str) -> tuple[str, tuple[Environment, str]]:
    is_renamed = _head(form) == "rename" and len(form.children) == 3
    inner, outer = map(_name_in, form.children[1:] if is_renamed else (form, form))
    if inner not in own:
        raise LispError(
            f"the library ({library}) exports {inner}, but does not define it", form.span
        )
    return outer, own.links.get(inner, (own, inner))

"""The environment diagram, in the manner of chapter 3 of SICP."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from types import FunctionType

from interpreter import Interpreter
from interpreter.errors import UnboundName
from interpreter.runtime.continuations import is_continuation
from interpreter.syntax.tree import Form
from lisp_kernel.views.environment_diagram.figure import environment_image
from lisp_kernel.views.environment_diagram.labels import Labels
from lisp_kernel.views.environment_diagram.model import FrameLog, Function, Model, Scope
from lisp_kernel.views.environment_diagram.usage import UsageLog
from lisp_kernel.views.picture import Picture
from lisp_kernel.views.shared.drawing.html import note_html
from lisp_kernel.views.shared.drawing.text import (
    Run,
    Style,
    counted,
    muted,
    shortened_line,
    unstyled,
)
from lisp_kernel.views.shared.drawing.trees import Tree, tree_text
from lisp_kernel.views.shared.framing import check_limit, left_out, picture, top_level_forms
from lisp_kernel.views.shared.notation.documents import one_line

_LONGEST_CODE = 120


def env(
    lisp: Interpreter,
    code: str | Form = "",
    *,
    names: Sequence[str] = (),
    all: bool = False,
    live: bool = False,
    limit: int = 24,
) -> Picture:
    """Runs the code, and draws the globals that it defined or used, and what they lead to.

    `names` picks other globals to start from. With `all`, or with no code, it starts from every
    one. `live` leaves out the frames of finished calls.
    """
    check_limit(limit)
    forms = top_level_forms(lisp, code)
    log = UsageLog(lisp, limit)
    with lisp.evaluator.activated():
        log.run(forms)
        known = _globals(lisp, names, strict=not log.stop)
        ranks = log.ranks(known, forms)
        wanted = [*known] if all or names or not forms else [*ranks]
        model = _model(log, wanted, live, limit)
        if model.omitted or len(wanted) > len(model.top.bindings):
            # There is no room for all, so prefer those that matter to the code, and the newest.
            wanted.reverse()
            wanted.sort(key=lambda name: ranks.get(name, inf))
            model = _model(log, wanted, live, limit)
        labels = Labels(lisp, log.earlier_value)
        text = tree_text([_outline(model, labels)])
        html = environment_image(model, labels)
    if any(isinstance(box, Scope) and not box.live for box in model.boxes):
        html += note_html(_about_dashes(model))
    omitted = model.omitted + (0 if live else log.omitted)
    notes = [
        _others(len(known) - len(wanted)),
        left_out(len(wanted) - len(model.top.bindings), "global", limit),
        left_out(omitted, "box", limit, exact=log.saw_all and not model.omitted),
        "" if live else log.unwatched_note(),
    ]
    drawn = [box.value for box in model.boxes if isinstance(box, Function)]
    if not any(log.result is each for each in (None, *drawn)):
        notes.insert(0, log.result_note())
    return picture(text, html, notes, log.stop)


def _about_dashes(model: Model) -> str:
    scopes = [box for box in (model.top, *model.boxes) if isinstance(box, Scope) and box.live]
    values = (binding.value for scope in scopes for binding in scope.bindings.values())
    if any(type(each) is FunctionType and is_continuation(each) for each in values):
        return "A dashed frame is finished, though a continuation may go back into it."
    return "A dashed frame is finished: nothing refers to it any more."


def _others(count: int) -> str:
    note = f"Not drawn: {counted(count, 'global')} that this cell did not use. --all draws all."
    return note if count else ""


def _model(log: FrameLog, names: Sequence[str], live: bool, limit: int) -> Model:
    model = Model(log.lisp, limit)
    for name in names[: 2 * limit]:
        model.add_global(name, log.lisp.environment.get(name))
    model.add_value(log.result)
    model.add_finished(() if live else log.frames)
    model.name_boxes(log.frames)
    return model


def _globals(lisp: Interpreter, names: Sequence[str], strict: bool) -> list[str]:
    environment = lisp.environment
    for name in names:
        if strict and name not in environment:
            raise UnboundName(f"there is no global named {name}", name)
    if names:
        return [name for name in dict.fromkeys(names) if name in environment]
    return [name for name in environment.user_names() if not _is_given(name, environment.get(name))]


def _is_given(name: str, value: object) -> bool:
    """A declared builtin under its own name, such as a view, is not the program's doing."""
    builtin = getattr(value, "builtin", None)
    return bool(builtin and builtin.signature and builtin.name == name)


def _outline(model: Model, labels: Labels) -> Tree:
    """Whatever a frame is the parent of is listed under it."""
    trees: dict[Scope, Tree] = {}
    for box in [model.top, *model.boxes]:
        if isinstance(box, Function):
            code = unstyled(shortened_line(one_line(labels.source(box)), _LONGEST_CODE))
            trees[box.parent].children.append(Tree([[Run(f"{box.label} = {code}")]]))
            continue
        tree = trees[box] = Tree([[*labels.title(box), *[muted(", finished")] * (not box.live)]])
        for binding in box.bindings.values():
            targets = ", ".join(each.label for each in binding.functions)
            arrow = [muted(" → "), Run(targets, Style.FUNCTION)] * bool(targets)
            tree.children.append(Tree([[*labels.binding(binding), *arrow]]))
        if box.parent:
            trees[box.parent].children.append(tree)
    return trees[model.top]

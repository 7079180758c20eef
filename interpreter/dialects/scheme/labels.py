"""Datum labels, as they are read: `#0=` names a datum, and `#0#` is that same datum again."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from interpreter.data.pairs import Pair
from interpreter.data.trees import fold
from interpreter.errors import ReadError
from interpreter.syntax.table import Prefix
from interpreter.syntax.tree import CONSTANT, Form


@dataclass(eq=False)
class Reference:
    """Stands for a labelled datum until that has been made."""

    label: str


def read_label(text: str) -> Prefix:
    return Prefix(text, "label", "Label")


def read_reference(text: str) -> Reference:
    return Reference(_number(text))


def _number(mark: str) -> str:
    return mark[1:-1].lstrip("0")


def is_labelled(form: Form) -> bool:
    return not form.is_atom and form.value.endswith("=")


def without_labels(root: Form, to_data: Callable[[Form], Any], *, is_code: bool) -> Form:
    """Each label and reference gives way to a constant, since no form can contain itself.

    In code with no circle, they give way to the labelled form, which may then be evaluated.
    """
    targets, is_circular = _targets(root)
    as_data = is_circular or not is_code
    made: dict[Form, Form] = {}
    early: dict[Reference, Form] = {}

    def leaf(form: Form) -> Form:
        if form in targets and targets[form] not in made:
            early[form.value] = targets[form]
            return form
        return made[targets[form]] if form in targets else form

    def join(form: Form, children: list[Form]) -> Form:
        if not is_labelled(form):
            return form.rewritten(form.kind, form.value, children)
        if type(children[1].value) is Reference and early[children[1].value] is form:
            raise ReadError(f"{form.value} labels nothing but itself", form.span)
        made[form] = form.rewritten(CONSTANT, to_data(children[1])) if as_data else children[1]
        return made[form]

    result = fold(root, lambda form: None if form.is_atom else form.children, leaf, join)
    if early:
        _tie([each.value for each in made.values()], {r: made[f].value for r, f in early.items()})
    return result


def _targets(root: Form) -> tuple[dict[Form, Form], bool]:
    """The labelled form that each reference means, and whether any is inside its own."""
    labelled: dict[str, Form] = {}
    targets: dict[Form, Form] = {}
    for form in root.walk():
        if is_labelled(form):
            labelled[_number(form.value)] = form
        elif type(form.value) is Reference:
            if form.value.label not in labelled:
                label = form.value.label or "0"
                raise ReadError(f"#{label}# has no #{label}= before it in this datum", form.span)
            targets[form] = labelled[form.value.label]
    return targets, any(form.start < target.end for form, target in targets.items())


def _tie(data: list[Any], meanings: dict[Reference, Any]) -> None:
    """Put each datum in the place of the references that were made before it was."""

    def meant(part: Any) -> Any:
        data.append(part)
        while type(part) is Reference:
            part = meanings[part]
        return part

    seen = set()
    while data:
        if id(datum := data.pop()) not in seen:
            seen.add(id(datum))
            if type(datum) is Pair:
                datum.car, datum.cdr = meant(datum.car), meant(datum.cdr)
            elif type(datum) is list:
                datum[:] = map(meant, datum)

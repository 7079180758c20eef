"""One step as a plain picture, for where scripts do not run."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from interpreter import Interpreter
from interpreter.core.nodes import Lambda
from lisp_kernel.views.environment_diagram.figure import environment_image
from lisp_kernel.views.environment_diagram.labels import Labels
from lisp_kernel.views.environment_diagram.model import Binding, Function, Model, Scope
from lisp_kernel.views.player.diagrams import Box, Diagram, Row
from lisp_kernel.views.player.log import Moment
from lisp_kernel.views.shared.drawing.html import code_html, note_html
from lisp_kernel.views.shared.drawing.pane import PANE_COLUMNS
from lisp_kernel.views.shared.drawing.text import Line, Run, muted, shortened_line
from lisp_kernel.views.shared.notation.documents import lay_out

#: The step is the first that has the most frames, or at least this many.
_ENOUGH_FRAMES = 4
_LONGEST_VALUE = 32


class _RecordedLabels(Labels):
    """The values may have changed since, so each binding holds its row instead."""

    def binding(self, binding: Binding) -> Line:
        row = binding.value
        assert isinstance(row, Row)
        value = shortened_line(row.value, _LONGEST_VALUE // (1 + bool(row.targets)))
        return [Run(row.name), *([muted(": "), *value] if value else [])]


def still_html(lisp: Interpreter, moments: Sequence[Moment], labels: Mapping[Box, str]) -> str:
    def interest(index: int) -> tuple[int, int]:
        frames = sum(box in labels for box in moments[index].scene.diagram.rows)
        return min(frames, _ENOUGH_FRAMES), -index if frames > 1 else index

    index = max(range(len(moments)), key=interest)
    moment = moments[index]
    model = _model(lisp, moment.scene.diagram, labels)
    return (
        note_html(f"Step {index + 1:,} of {len(moments):,}: {moment.note}")
        + code_html(lay_out(moment.expression, PANE_COLUMNS))
        + environment_image(model, _RecordedLabels(lisp))
    )


def _model(lisp: Interpreter, diagram: Diagram, labels: Mapping[Box, str]) -> Model:
    model = Model(lisp, len(diagram.rows))
    scopes: dict[Box, Scope] = {}
    functions: dict[Box, Function] = {}
    for box in diagram.rows:
        if not box.parent:
            scopes[box] = model.top
        elif box.code:
            assert isinstance(box.node, Lambda)
            functions[box] = Function(box, box.node, scopes[box.parent], f"λ{len(functions) + 1}")
            model.boxes.append(functions[box])
        else:
            scopes[box] = Scope(scopes[box.parent], box.node, label=labels[box], called=box.called)
            model.boxes.append(scopes[box])
    for box, scope in scopes.items():
        for row in diagram.rows[box]:
            targets = [functions[each] for each in row.targets]
            scope.bindings[row.name] = Binding(row.name, row, scope, targets)
    return model

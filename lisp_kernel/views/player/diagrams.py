"""The environment at each step. A frame or a function is the same `Box` in all of them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from types import FunctionType
from typing import NamedTuple

from interpreter import Interpreter
from interpreter.core.frames import Frame
from interpreter.core.nodes import Node
from lisp_kernel.views.environment_diagram.labels import Labels
from lisp_kernel.views.environment_diagram.model import Binding, Function, Model, Scope
from lisp_kernel.views.shared.drawing.text import Block, Line, Run, Style, muted, shortened
from lisp_kernel.views.shared.notation.documents import lay_out
from lisp_kernel.views.shared.notation.renaming import Renaming
from lisp_kernel.views.shared.notation.values import brief_line

_MOST_BOXES = 60
_MOST_GLOBALS = 40
_MOST_BINDINGS = 40
_LONGEST_NAME = 40
_LONGEST_VALUE = 80
_CODE_COLUMNS = 50
_CODE_LINES = 20


@dataclass(eq=False)
class Box:
    #: The frame that it extends or captures. Only the global frame has none.
    parent: Box | None
    title: Line
    #: What made it.
    node: Node | None = None
    #: A function's. A frame has none.
    code: Block = ()
    #: A frame's: the name of the function that was called.
    called: str | None = None


class Row(NamedTuple):
    name: str
    #: It is empty if the value is a function that has a box.
    value: tuple[Run, ...]
    targets: tuple[Box, ...]


@dataclass
class Diagram:
    rows: dict[Box, tuple[Row, ...]]
    current: Box
    #: The frames and functions that the evaluation itself holds.
    held: Sequence[Box]
    #: Whether there was no room for some.
    is_cut: bool

    def keep_globals(self, top: Box, names: set[str]) -> None:
        """Drop the other globals, and what only they lead to."""
        kept = {shortened(name, _LONGEST_NAME) for name in names}
        self.rows[top] = tuple(row for row in self.rows[top] if row.name in kept)
        pending, reached = [top, self.current, *self.held], set()
        while pending:
            if (box := pending.pop()) not in reached:
                reached.add(box)
                pending += [box.parent or top]
                pending += [target for row in self.rows[box] for target in row.targets]
        self.rows = {box: rows for box, rows in self.rows.items() if box in reached}


@dataclass
class _Sight:
    """What has been found in a value, which lasts until something may have changed it."""

    value: object  # keeps its id from reuse
    functions: Sequence[FunctionType]
    line: tuple[Run, ...] = ()


class _Moment(Model):
    """A model that also starts from what a run holds, and tells what each box stands for."""

    def __init__(self, lisp: Interpreter, sights: dict[int, _Sight]) -> None:
        super().__init__(lisp, _MOST_BOXES)
        self._sights = sights

    def hold_frame(self, frame: Frame) -> Scope | None:
        scope = self._scope_of(frame, room=0)
        self.omitted += scope is None
        self._explore()
        return scope

    def hold_value(self, value: object) -> list[Function]:
        self._unexplored.append(binding := Binding("", value, self.top))
        self._explore()
        return binding.functions

    def identities(self) -> dict[Scope | Function, list[object]]:
        """A frame that is rebuilt with no variables is known only by a function that has it."""
        found: dict[Scope | Function, list[object]] = {box: [] for box in self.boxes}
        for key, scope in self._scopes.items():
            found.get(scope, []).append(key)
        for function in (box for box in self.boxes if isinstance(box, Function)):
            found[function].append(function.value)
            scope = function.parent
            while scope.parent:
                found[scope].append((function.value, scope.node))
                scope = scope.parent
        return found

    @property
    def frames(self) -> list[Frame]:
        return self._frames

    def _functions_in(self, root: object) -> Iterator[FunctionType]:
        if id(root) not in self._sights:
            self._sights[id(root)] = _Sight(root, list(super()._functions_in(root)))
        return iter(self._sights[id(root)].functions)


@dataclass
class Diagrams:
    lisp: Interpreter
    renaming: Renaming
    top: Box = field(default_factory=lambda: Box(None, ()))
    _boxes: dict[object, Box] = field(default_factory=dict)
    #: Boxes are known by the ids of these, and of their cells.
    _frames: set[Frame] = field(default_factory=set)
    _sights: dict[int, _Sight] = field(default_factory=dict)

    def forget_values(self) -> None:
        """Data may have been changed in place."""
        self._sights.clear()

    def take(
        self, frames: Sequence[Frame], values: Iterable[object], names: Sequence[str]
    ) -> Diagram:
        """The first frame is the current one. It has the first claim to room, then the globals."""
        model = _Moment(self.lisp, self._sights)
        current = (model.hold_frame(frames[0]) if frames else None) or model.top
        held: list[Scope | Function | None] = [f for v in values for f in model.hold_value(v)]
        for name in names[-_MOST_GLOBALS:]:
            model.add_global(name, self.lisp.environment.get(name))
        held += map(model.hold_frame, frames[1:])
        boxes = self._identify(model)
        rows = {
            box: tuple(self._row(each, boxes) for each in _bindings(subject)[:_MOST_BINDINGS])
            for subject, box in boxes.items()
        }
        is_cut = bool(model.omitted) or len(names) > _MOST_GLOBALS
        is_cut |= any(len(_bindings(subject)) > _MOST_BINDINGS for subject in boxes)
        return Diagram(rows, boxes[current], [boxes[each] for each in held if each], is_cut)

    def box_of(self, frame: Frame | None) -> Box | None:
        return self._boxes.get(id(frame)) if frame in self._frames else None

    def _identify(self, model: _Moment) -> dict[Scope | Function, Box]:
        boxes: dict[Scope | Function, Box] = {model.top: self.top}
        model.name_boxes(())
        for subject, keys in model.identities().items():
            known = next((self._boxes[key] for key in keys if key in self._boxes), None)
            boxes[subject] = known or self._new_box(subject, boxes[subject.parent or model.top])
            self._boxes |= dict.fromkeys(keys, boxes[subject])
        self._frames.update(model.frames)
        return boxes

    def _new_box(self, subject: Scope | Function, parent: Box) -> Box:
        labels = Labels(self.lisp)
        if isinstance(subject, Scope):
            _label, *origin = labels.title(subject)
            return Box(parent, origin, subject.node, called=subject.called)
        parameters = shortened(" ".join(subject.node.parameters.all_names), _LONGEST_NAME)
        code = lay_out(labels.source(subject), _CODE_COLUMNS)[:_CODE_LINES]
        title = [Run("λ", Style.FUNCTION), Run(f"({parameters})")]
        is_delayed = not (subject.node.form or parameters)
        return Box(parent, [muted("delayed")] if is_delayed else title, subject.node, code)

    def _row(self, binding: Binding, boxes: dict[Scope | Function, Box]) -> Row:
        name, value = shortened(self.renaming.spell(binding.name), _LONGEST_NAME), binding.value
        targets = tuple(boxes[each] for each in binding.functions)
        if any(each.value is value for each in binding.functions):
            return Row(name, (), targets)
        sight = self._sights[id(value)]
        sight.line = sight.line or tuple(brief_line(self.lisp, value, _LONGEST_VALUE))
        return Row(name, sight.line, targets)


def frame_labels(diagrams: Iterable[Diagram]) -> dict[Box, str]:
    """The frames are numbered as they appear."""
    frames = dict.fromkeys(box for each in diagrams for box in each.rows if not box.code)
    return {box: f"E{number}" if box.parent else "global" for number, box in enumerate(frames)}


def _bindings(subject: Scope | Function) -> list[Binding]:
    return list(subject.bindings.values()) if isinstance(subject, Scope) else []

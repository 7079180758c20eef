"""The whole way from text to a value: read, lower, compile, run."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import count
from typing import Any, cast

from interpreter.compiler.ir import Uncompilable
from interpreter.compiler.live import Compiled, Job, postponed_function
from interpreter.core import nodes
from interpreter.core.events import Observer
from interpreter.core.frames import Frame
from interpreter.core.handover import InFrame
from interpreter.core.stepper import current_observer, step_through
from interpreter.data.values import NOTHING
from interpreter.host.visits import HostedContext
from interpreter.language import number_shapes
from interpreter.language.dialect import Dialect
from interpreter.language.late_macros import stale_expansion_warnings
from interpreter.language.lowering import Lowering
from interpreter.language.shapes import Shapes
from interpreter.runtime.calls import spreader
from interpreter.runtime.context import active
from interpreter.runtime.depth import too_deep
from interpreter.runtime.failures import explain
from interpreter.spans import Source
from interpreter.syntax.reader import read
from interpreter.syntax.tree import ROOT, Form

#: In a source with more forms than this, only what is called or repeated is worth compiling.
_MANY_FORMS = 40
#: A level of recursion through `eval` costs a thousand plain ones, so it is stopped sooner.
_MAX_NESTED_RUNS = 5_000


@dataclass(kw_only=True, eq=False)
class Evaluator(HostedContext):
    """A context that knows its dialect. Its methods need it to be the active one."""

    dialect: Dialect
    #: For `gensym`.
    symbol_numbers: Iterator[int] = field(default_factory=lambda: count(1))
    shapes: Shapes = field(init=False)
    _runs: int = 0

    def __post_init__(self) -> None:
        self.shapes = Shapes(self.lowering, self.prepare)

    def read(self, text: str, name: str = "<string>") -> Form:
        with self.activated():  # a syntax's hooks may ask about the environment
            return read(Source(text, name), self.dialect.syntax)

    def lowering(self) -> Lowering:
        return Lowering(self.dialect, self.environment)

    def run(
        self,
        tree: Form,
        observer: Observer | None = None,
        *,
        lowering: Lowering | None = None,
        one_off: bool = False,
    ) -> Any:
        """The last top-level form's value. With an observer, the stepper runs them.

        If `one_off`, a form that has no function or loop in it is not worth compiling.
        """
        bulk = tree.kind == ROOT and (
            len(tree.children) > _MANY_FORMS or bool(tree.source and tree.source.library)
        )
        return self._run(self.lower(tree, lowering), observer, one_off or bulk, bulk)

    def run_data(self, code: object) -> Any:
        """Lisp's `eval`."""
        if not self.intercept and (parted := number_shapes.take_apart(code)):
            shape, numbers = parted
            holes = len(numbers)
            if quick := self.shapes.function(shape, holes, number_shapes.lower, self.environment):
                return spreader(holes)(quick, 0, numbers)
        lowering = self.lowering()
        return self.run(lowering.quoter.to_form(code), lowering=lowering, one_off=True)

    def lower(self, tree: Form, lowering: Lowering | None = None) -> Iterator[nodes.Node]:
        """Each top-level form's node. Run one before asking for the next: it may define macros."""
        pending = list(reversed(tree.children)) if tree.kind == ROOT else [tree]
        while pending:
            current = lowering or self.lowering()
            form = current.expand(pending.pop())
            special = current.special_form(form)
            if special and special.splices and len(form.children) > 1:
                pending += reversed(form.children[1:])
            else:
                yield current.top_level(form)

    def prepare(self, node: nodes.Node) -> Callable[[], Any]:
        """Compile a node, to be run any number of times."""
        try:
            return Compiled(Job(node, self.environment, self.meter)).run
        except Uncompilable:
            return lambda: step_through(node, self.environment)

    def compile_in(self, node: nodes.Node, frame: Frame) -> InFrame | None:
        """Compile a node that the stepper has met, to share the stepper's frames."""
        try:
            return Compiled(Job(node, frame.environment, self.meter, frame.scopes())).run
        except Uncompilable:
            return None

    def _postpone(self, node: nodes.Node) -> None:
        for step in node.steps if isinstance(node, nodes.Sequence) else [node]:
            if isinstance(step, nodes.Define) and isinstance(step.value, nodes.Lambda):
                step.value = nodes.Constant(postponed_function(step.value, self.environment, None))

    def _run(
        self, program: Iterator[nodes.Node], observer: Observer | None, one_off: bool, bulk: bool
    ) -> Any:
        observer = observer or current_observer()
        value: object = NOTHING
        if not self._runs:
            self.environment.reliances.begin_run()
        self._runs += 1
        try:
            if self._runs > _MAX_NESTED_RUNS:
                raise too_deep()
            for node in program:
                if bulk and not (observer or self.meter):  # limits count compiling as it comes
                    self._postpone(node)
                if observer or (one_off and _runs_once(node)):
                    value = step_through(node, self.environment, observer)
                else:
                    value = self.prepare(node)()
        except Exception as exception:
            error = explain(exception)
            raise error from error.__cause__
        finally:
            self._runs -= 1
            if not self._runs:  # not sooner, since the cell may go on to redefine those functions
                for warning in stale_expansion_warnings(self.environment):
                    self.warnings(warning)
        return value


def _runs_once(node: nodes.Node) -> bool:
    """Then the stepper is done with it sooner than the compiler would be."""
    return not any(isinstance(each, nodes.Repeatable) for each in nodes.walk(node))


def active_evaluator() -> Evaluator:
    return cast(Evaluator, active())

"""The whole way from text to a value: read, lower, compile, run."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import count
from typing import Any, cast

from interpreter.compiler.frames import variables_of
from interpreter.compiler.ir import Uncompilable
from interpreter.compiler.live import Compiled, Job, postponed_function
from interpreter.core import nodes
from interpreter.core.events import Observer
from interpreter.core.frames import Closure, Frame
from interpreter.core.handover import InFrame
from interpreter.core.stepper import current_observer, step_through, stepped_function
from interpreter.data.values import NOTHING
from interpreter.host.visits import HostedContext
from interpreter.language import number_shapes
from interpreter.language.dialect import Dialect
from interpreter.language.late_macros import stale_expansion_warnings
from interpreter.language.lowering import Lowering
from interpreter.language.origins import origins_in
from interpreter.language.shapes import Shapes
from interpreter.runtime.calls import spreader
from interpreter.runtime.context import active
from interpreter.runtime.continuations import delimited
from interpreter.runtime.depth import too_deep, with_room_for_frames
from interpreter.runtime.environment import Environment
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
    #: What the program's libraries export, by their names, in a dialect that has them.
    libraries: dict[str, Any] = field(default_factory=dict)
    #: The code that last gave each global its value. It is kept only once this is a dict.
    origins: dict[str, nodes.Node] | None = None
    shapes: Shapes = field(init=False)
    _runs: int = 0

    def __post_init__(self) -> None:
        self.shapes = Shapes(self.lowering, self.compiled)
        self.delimit = delimited if self.dialect.continuations else None

    def new_environment(self, builtins: Mapping[str, object]) -> Environment:
        return Environment(builtins, self.dialect.unbound, continuations=self.dialect.continuations)

    def read(self, text: str, name: str = "<string>") -> Form:
        with self.activated():  # a syntax's hooks may ask about the environment
            return read(Source(text, name), self.dialect.syntax)

    def lowering(self, environment: Environment | None = None) -> Lowering:
        return Lowering(self.dialect, environment or self.environment)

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
        environment = lowering.environment if lowering else self.environment
        value = self._run(self.lower(tree, lowering), environment, observer, one_off or bulk, bulk)
        return NOTHING if value is None and self.dialect.silent_nil else value

    def run_data(self, code: object) -> Any:
        """Lisp's `eval`."""
        if quick := self._by_shape(code):
            function, numbers = quick
            return spreader(len(numbers))(function, 0, numbers)
        lowering = self.lowering()
        return self.run(lowering.quoter.to_form(code), lowering=lowering, one_off=True)

    def as_call(self, code: object, environment: Environment) -> tuple[Any, Sequence[object]]:
        """A function and arguments that evaluate the code, for an `eval` that is a tail call."""
        if environment is self.environment and (quick := self._by_shape(code)):
            return quick
        lowering = self.lowering(environment)
        *earlier, form = self._spliced(lowering.quoter.to_form(code), lowering)
        for each in earlier:  # they may define macros for the last
            self.run(each, lowering=lowering, one_off=True)
        body = lowering.top_level(form)
        thunk = nodes.Lambda(nodes.Parameters(()), body, "eval")
        if self.intercept or _runs_once(body):
            return stepped_function(Closure(thunk, Frame(environment))), ()
        return self.compiled(thunk, environment)(), ()

    def _spliced(self, form: Form, lowering: Lowering) -> Sequence[Form]:
        form = lowering.expand(form)
        return lowering.spliced(form) or [form]

    def _by_shape(self, code: object) -> tuple[Any, list[object]] | None:
        if self.intercept or not (parted := number_shapes.take_apart(code)):
            return None
        shape, numbers = parted
        function = self.shapes.function(shape, len(numbers), number_shapes.lower, self.environment)
        return (function, numbers) if function else None

    def lower(self, tree: Form, lowering: Lowering | None = None) -> Iterator[nodes.Node]:
        """Each top-level form's node. Run one before asking for the next: it may define macros."""
        pending = list(reversed(tree.children)) if tree.kind == ROOT else [tree]
        if tree.kind == ROOT and self.dialect.review:
            self.dialect.review(tree.children)
        while pending:
            current = lowering or self.lowering()
            form = current.expand(pending.pop())
            if parts := current.spliced(form):
                pending += reversed(parts)
            else:
                node = current.top_level(form)
                if self.origins is not None and current.environment is self.environment:
                    self.origins.update(origins_in(node))
                yield node

    def prepare(
        self, node: nodes.Node, environment: Environment | None = None
    ) -> Callable[[], Any]:
        """Compile a top-level form's node, to be run any number of times."""
        run = self.compiled(node, environment)
        return partial(delimited, run, top_level=True) if self.delimit else run

    def compiled(
        self, node: nodes.Node, environment: Environment | None = None
    ) -> Callable[[], Any]:
        environment = environment or self.environment
        try:
            return Compiled(Job(node, environment, self.meter)).run
        except Uncompilable:
            return partial(step_through, node, environment)

    def compile_in(self, node: nodes.Node, frame: Frame) -> InFrame | None:
        """Compile a node that the stepper has met, to share the stepper's frames."""
        try:
            return Compiled(Job(node, frame.environment, self.meter, frame.scopes())).run
        except Uncompilable:
            return None

    def _run(
        self,
        program: Iterator[nodes.Node],
        environment: Environment,
        observer: Observer | None,
        one_off: bool,
        bulk: bool,
    ) -> Any:
        observer = observer or current_observer()

        def run_each() -> object:
            value: object = NOTHING
            for node in program:
                if not (observer or self.meter):  # limits count compiling as it comes
                    _postpone(node, environment, always=bulk)
                if observer or (one_off and _runs_once(node)):
                    value = step_through(node, environment, observer)
                else:
                    value = self.prepare(node, environment)()
            return value

        if not self._runs:
            self.environment.reliances.begin_run()
        self._runs += 1
        try:
            if self._runs > _MAX_NESTED_RUNS:
                raise too_deep()
            return with_room_for_frames(run_each) if self._runs == 1 else run_each()
        except Exception as exception:
            error = explain(exception)
            raise error from error.__cause__
        finally:
            self._runs -= 1
            if not self._runs:  # not sooner, since the cell may go on to redefine those functions
                for warning in stale_expansion_warnings(self.environment):
                    self.warnings(warning)


def _postpone(node: nodes.Node, environment: Environment, *, always: bool) -> None:
    """A function that comes before its helpers waits for them, so that they can be inlined."""
    for step in node.steps if isinstance(node, nodes.Sequence) else [node]:
        match step:
            case nodes.Define(name, nodes.Lambda() as function) if always or any(
                each != name and each not in environment for each in _called_globals(function)
            ):
                step.value = nodes.Constant(postponed_function(function, environment, None))


def _called_globals(function: nodes.Lambda) -> set[str]:
    inside = list(nodes.walk(function))
    called = {
        node.function.name
        for node in inside
        if isinstance(node, nodes.Call) and isinstance(node.function, nodes.Reference)
    }
    return called.difference(
        *(variables_of(node, None) for node in inside if isinstance(node, nodes.Lambda | nodes.Let))
    )


def _runs_once(node: nodes.Node) -> bool:
    """Then the stepper is done with it sooner than the compiler would be."""
    return not any(isinstance(each, nodes.Repeatable) for each in nodes.walk(node))


def active_evaluator() -> Evaluator:
    return cast(Evaluator, active())

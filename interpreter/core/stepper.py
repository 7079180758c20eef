"""The stepper: it runs the rules on an explicit stack, and reports each step.

It is slow and plain. The teaching views watch it, and the compiler is tested against it.
"""

import functools
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from interpreter.core import handover, nodes, rules
from interpreter.core.events import Began, Called, Failed, Finished, Jumped, Observer
from interpreter.core.frames import Closure, Frame, closure_of
from interpreter.core.rules import Apply, Evaluate, Rule
from interpreter.core.tasks import Task
from interpreter.errors import LispError
from interpreter.runtime.calls import Bounce, check_call, partial, spreader, tail_call
from interpreter.runtime.context import active
from interpreter.runtime.continuations import delimited, handling
from interpreter.runtime.depth import MAX_HOPS, too_deep
from interpreter.runtime.environment import Environment
from interpreter.runtime.failures import blame, explain
from interpreter.runtime.functions import ANONYMOUS
from interpreter.runtime.segments import Capture, Link, Resumption

_MAX_DEPTH = 120_000
_STEPS_FOR_A_NODE = 0.02  # not nothing, or a long stretch without a call would be free


def step_through(
    node: nodes.Node,
    environment: Environment,
    observer: Observer | None = None,
    frame: Frame | None = None,
) -> Any:
    """A node's value, in `frame` or the global one. An observer sees into compiled code too."""
    with watching(observer):
        work = functools.partial(Stepper(observer).run, node, frame or Frame(environment))
        return delimited(work, top_level=True) if environment.continuations else work()


@contextmanager
def watching(observer: Observer | None) -> Iterator[None]:
    context = active()
    outer_intercept = context.intercept
    context.intercept = _Watcher(observer) if observer else None
    try:
        yield
    finally:
        if context.intercept or not observer:  # or else the observer has had enough
            context.intercept = outer_intercept


def stop_entering() -> None:
    """An observer that has seen enough calls this, and compiled functions run natively again.

    The nodes that are already under evaluation go on reporting.
    """
    active().intercept = None


def current_observer() -> Observer | None:
    intercept = active().intercept
    return intercept.observer if isinstance(intercept, _Watcher) else None


@dataclass
class _Watcher:
    """Brings the calls that builtins make back to the stepper."""

    observer: Observer

    def __call__(self, function: Any) -> Any:
        def watched(_hops: int, *arguments: object) -> object:
            if active().intercept is None:  # the observer has had enough
                return spreader(len(arguments))(function, _hops, arguments)
            return _call(function, arguments, _hops)

        return watched

    def jumped(self, links: Link | None) -> None:
        stack = []
        while links:
            if isinstance(each := links.resumption, _Suspended):
                stack.append(each.task.waiting(applying=each.applying))
            links = links.outer
        self.observer(Jumped(stack[::-1]))


def stepped_function(closure: Closure) -> Any:
    """A Lisp function that keeps its whole frame, and runs on the stepper until it is busy."""

    def function(_hops: int, *arguments: object) -> object:
        if not active().intercept and (quick := _quick_version(function)):
            return tail_call(_hops, quick, arguments)
        return _call(function, arguments, _hops)

    vars(function).update(closure=closure, quick=None)
    return function


def _quick_version(function: Any) -> Any:
    closure = function.closure
    if not function.quick and (code := handover.compiled(closure.node, closure.frame)):
        function.quick = code(closure.frame)
    return function.quick


def _call(function: Any, arguments: tuple[object, ...], hops: int) -> object:
    node = nodes.Call(nodes.Constant(function), [nodes.Constant(each) for each in arguments])
    return Stepper(current_observer(), hops).run(node, Frame(active().environment))


def _apply_then(bounce: Bounce, after: Callable[[Any], object]) -> Rule:
    return after((yield Apply(bounce.function, bounce.arguments)))


@dataclass(slots=True)
class _Suspended(Resumption):
    """A task in a continuation. It is never run itself, only copies of it."""

    task: Task
    applying: bool

    def resume(self, value: Any) -> Any:
        stepper = Stepper(current_observer())
        stepper.push(replace(self.task) if self.applying else self.task.replayed(stepper.enclose))
        return stepper.go(stepper.finish(value) if self.applying else value)

    def abandon(self, error: LispError) -> None:
        self.task.record(error)
        if observer := current_observer():
            observer(Failed(self.task.node, error))


class Stepper:
    def __init__(self, observer: Observer | None, hops: int = 0) -> None:
        self.observer = observer
        self.ignores = getattr(observer, "ignores", None)
        self.hops = hops
        self.context = active()
        self.meter = self.context.meter
        self.stack: list[Task] = []
        self.depth = 0

    @property
    def entering(self) -> bool:
        return self.observer is not None and self.context.intercept is not None

    def run(self, node: nodes.Node, frame: Frame) -> Any:
        self.begin(Evaluate(node, frame), tail=False)
        return self.go(None)

    def go(self, value: Any) -> Any:
        error: LispError | None = None
        work: Callable[[], object] | None = None
        try:
            while self.stack:
                try:
                    value, error = work() if work else self.step(value, error), None
                    work = None
                except Exception as exception:
                    value, error = None, explain(exception)
                    if work := self.context.delimit and handling(error):
                        blame(error, self.stack[-1].node.span)
                    else:
                        self.fail(error)
        except Capture as capture:  # only a builtin raises it, so the top task is applying one
            tasks = enumerate(reversed(self.stack))
            capture.add(*(_Suspended(task, applying=not index) for index, task in tasks))
            raise
        finally:
            self.drop()
        if error:
            raise error
        return value

    def step(self, value: object, error: LispError | None) -> object:
        """Resume the top rule with the last value or error, and give the next value."""
        rule, received = self.stack[-1].rule, self.stack[-1].received
        if received is not None:
            received.append(value)
        try:
            request, tail = rule.throw(error) if error else rule.send(value), False
        except StopIteration as stop:
            request, tail = stop.value, True
        if type(request) is Evaluate:
            if code := self.rest_of_loop(request):
                return self.finish(code(request.frame))
            self.begin(request, tail)
            return None
        if type(request) is not Apply:
            return self.finish(request)
        if not tail:
            task = self.stack[-1]
            self.begin(Evaluate(nodes.Constant(None, form=task.node.form), task.frame), False)
        return self.apply(request.function, request.arguments)

    def begin(self, request: Evaluate, tail: bool) -> None:
        node, frame = request.node, request.frame
        if self.meter:
            self.meter.charge(_STEPS_FOR_A_NODE)
        rule = rules.evaluate(node, frame, self.enclose)
        received: list[Any] | None = [] if self.context.delimit else None
        if tail:
            task = self.stack[-1]
            task.node, task.frame, task.rule, task.received = node, frame, rule, received
        else:
            self.stack.append(Task(node, frame, rule, received))
        if self.observer:
            self.observer(Began(node, frame, tail))

    def rest_of_loop(self, request: Evaluate) -> handover.InFrame | None:
        """Between two rounds of a busy loop, the compiled code that takes it from there."""
        loop = self.stack[-1].node
        if not (isinstance(loop, nodes.Loop) and request.node is loop.test):
            return None
        if not self.entering:
            return handover.compiled(loop, request.frame)
        if self.ignores and self.ignores(Evaluate(loop, request.frame)):
            code = handover.compiled(loop, request.frame)
            return code and watching(None)(code)
        return None

    def enclose(self, closure: Closure) -> object:
        if self.observer and not closure.frame.parent:  # it has no frame that needs keeping
            code = handover.compiled(closure.node, closure.frame, at_once=True)
            return code(closure.frame) if code else stepped_function(closure)
        return stepped_function(closure)

    def apply(self, function: Any, arguments: Any) -> object:
        check_call(function, len(arguments))
        if self.ignores and self.entering and self.ignores(function, *arguments):
            with watching(None):
                return self.apply_natively(function, arguments)
        task = self.stack[-1]
        if not self.entering and hasattr(function, "closure"):
            function = _quick_version(function) or function
        closure = closure_of(function) if self.entering else getattr(function, "closure", None)
        if closure is None:
            return self.apply_natively(function, arguments)
        parameters = closure.node.parameters
        if parameters.too_few == "curry" and len(arguments) < len(parameters.names):
            return self.finish(partial(function, arguments))
        if closure.node.notes:
            closure.node.notes.revise()
        body = rules.enter(closure, arguments)
        tail = task.function is not None
        if not tail and self.depth >= min(sys.getrecursionlimit(), _MAX_DEPTH):
            raise too_deep()
        if self.meter:
            self.meter.enter(tail or (len(self.stack) == 1 and self.hops))
        self.depth += not tail
        if hasattr(function, "waits") and not task.left_at:
            task.left_at = task.node.span
        task.function, task.call = closure.node.name or ANONYMOUS, task.call or task.node
        if self.observer:
            self.observer(Called(function, arguments, body.frame, tail))
        self.begin(body, tail=True)
        return None

    def apply_natively(self, function: Any, arguments: Any) -> object:
        """Call a builtin, or a compiled function when no one is watching."""
        task = self.stack[-1]
        if self.observer:
            self.observer(Called(function, arguments, None, task.function is not None))
        if self.entering:
            result = self.call_builtin(function, arguments)
            if type(result) is Bounce and result.after:
                task.rule = _apply_then(result, result.after)
                return None
            if type(result) is Bounce:
                return self.apply(result.function, result.arguments)
        else:
            result = tail_call(self.hops if len(self.stack) == 1 else 0, function, arguments)
        return self.finish(self.meter.checked(result) if self.meter else result)

    def call_builtin(self, function: Any, arguments: Any) -> object:
        """With no hops left, `apply` and its like hand their tail call back."""
        return spreader(len(arguments))(function, MAX_HOPS, arguments)

    def finish(self, value: object) -> object:
        if self.observer:
            self.observer(Finished(self.stack[-1].node, value))
        self.pop()
        return value

    def fail(self, error: LispError) -> None:
        task = self.pop()
        task.record(error)
        if self.observer:
            self.observer(Failed(task.node, error))

    def push(self, task: Task) -> None:
        self.stack.append(task)
        if task.function:
            self.depth += 1
            if self.meter:
                self.meter.enter(0)

    def drop(self) -> None:
        while self.stack:
            self.pop()

    def pop(self) -> Task:
        task = self.stack.pop()
        if task.function:
            self.depth -= 1
            if self.meter:
                self.meter.leave(not self.stack and self.hops)
        return task

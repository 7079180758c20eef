"""The rules of evaluation: one case for each kind of node.

A rule never calls itself. For the value of a part it yields a request, and the stepper sends
the value back. A rule that returns a request has nothing left to do: that is a tail position.
"""

from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from types import FunctionType
from typing import Any

from interpreter.core import nodes
from interpreter.core.frames import Closure, Frame
from interpreter.errors import LispError
from interpreter.limits import charge
from interpreter.runtime.failures import caught


@dataclass(slots=True)
class Evaluate:
    node: nodes.Node
    frame: Frame


@dataclass(slots=True)
class Apply:
    function: Any
    arguments: Sequence[Any]


Rule = Generator[Evaluate | Apply, Any, Any]


def evaluate(node: nodes.Node, frame: Frame, enclose: Callable[[Closure], object]) -> Rule:
    match node:
        case nodes.Constant(value):
            return value

        case nodes.Reference(name, globally):
            return frame.lookup(name, globally)

        case nodes.Call(operator, operands, otherwise):
            function = yield Evaluate(operator, frame)
            arguments = []
            for operand in operands:
                arguments.append((yield Evaluate(operand, frame)))
            if otherwise and type(function) is not FunctionType:
                return Apply(otherwise.function, [function, *arguments])
            return Apply(function, arguments)

        case nodes.If(test, then, alternative, truth):
            holds = truth.implementation((yield Evaluate(test, frame)))
            return Evaluate(then if holds else alternative, frame)

        case nodes.Sequence(steps):
            for step in steps[:-1]:
                yield Evaluate(step, frame)
            return Evaluate(steps[-1], frame)

        case nodes.Let(bindings, body, parallel=True):
            values = []
            for _, expression in bindings:
                values.append((yield Evaluate(expression, frame)))
            frame = frame.child(node)
            for (name, _), value in zip(bindings, values, strict=True):
                frame.bind(name, value)
            return Evaluate(body, frame)

        case nodes.Let(bindings, body):
            frame = frame.child(node)
            for name, expression in bindings:
                frame.bind(name, (yield Evaluate(expression, frame)))
            return Evaluate(body, frame)

        case nodes.Lambda():
            return enclose(Closure(node, frame))

        case nodes.Define(name, expression, globally, gives_value):
            value = yield Evaluate(expression, frame)
            frame.define(name, value, globally)
            return value if gives_value else None

        case nodes.Assign(name, expression, globally, gives_value):
            value = yield Evaluate(expression, frame)
            frame.assign(name, value, globally)
            return value if gives_value else None

        case nodes.Loop(test, body, truth):
            while truth.implementation((yield Evaluate(test, frame))):
                charge()
                yield Evaluate(body, frame)
            return None

        case nodes.Try(body, name, handler):
            try:
                return (yield Evaluate(body, frame))
            except LispError as error:
                frame = frame.child(node)
                frame.bind(name, caught(error))
            return Evaluate(handler, frame)

    raise TypeError(f"{node!r} is not a core node")


def enter(closure: Closure, arguments: Sequence[object]) -> Evaluate:
    """To apply a closure, evaluate its body in a new frame whose parent is the closure's."""
    parameters = closure.node.parameters
    frame = closure.frame.child(closure.node)
    for index, name in enumerate(parameters.names):
        frame.bind(name, arguments[index] if index < len(arguments) else parameters.padding)
    if parameters.rest is not None:
        frame.bind(parameters.rest, parameters.gather(arguments[len(parameters.names) :]))
    return Evaluate(closure.node.body, frame)

"""The variables that a stopped call can see, and running code among them."""

from typing import Any

from interpreter import Interpreter
from interpreter.core import nodes
from interpreter.core.frames import Frame
from interpreter.core.stepper import step_through, watching
from interpreter.data.values import NOTHING
from interpreter.language.hygiene import Alias, Scope


def visible_names(frame: Frame) -> dict[str, str]:
    """The core's name for each local, by its spelling, innermost first.

    A name that a hygienic macro brought in gives way to any of the program's that is spelt so.
    """
    plain: dict[str, str] = {}
    aliases: dict[str, str] = {}
    environment = frame.environment
    while frame.parent:
        for name in () if frame.hidden else frame.bindings():
            (aliases if type(name) is Alias else plain).setdefault(str(name), name)
        frame = frame.parent
    spare = {k: name for k, name in aliases.items() if k not in plain and k not in environment}
    return {k: name for k, name in (plain | spare).items() if " " not in k}  # no temporaries


def local_values(frame: Frame) -> dict[str, Any]:
    return {spelling: frame.lookup(name) for spelling, name in visible_names(frame).items()}


def evaluate_in(lisp: Interpreter, frame: Frame, text: str) -> object:
    """Defining a local changes it, since most dialects have no other way to."""
    evaluator, value = lisp.evaluator, NOTHING
    with evaluator.activated(), watching(None):
        for form in lisp.parse(text).children:
            if not frame.parent:
                value = evaluator.run(form, lowering=evaluator.lowering(frame.environment))
                continue
            names = visible_names(frame)
            lowering = evaluator.lowering(frame.environment)
            lowering.enter(Scope(dict.fromkeys(names), None, dict(names)))
            node = lowering.top_level(form)
            if isinstance(node, nodes.Define) and node.name in names:
                name, gives_value = names[node.name], node.gives_value
                node = nodes.Assign(name, node.value, gives_value=gives_value, form=node.form)
            value = step_through(node, frame.environment, frame=frame)
    return NOTHING if value is None and lisp.dialect.silent_nil else value

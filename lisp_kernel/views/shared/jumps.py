"""What a view needs to follow a continuation's jump, and an error that a handler takes."""

from collections.abc import Iterable

from interpreter import LispError
from interpreter.core import nodes
from interpreter.core.events import Called, Jumped
from interpreter.core.frames import Frame


def shared_height(stack: Iterable[tuple[nodes.Node, Frame]], jump: Jumped) -> int:
    """How much of the stack, from the bottom, is still there after the jump."""
    height = 0
    for (node, frame), waiting in zip(stack, jump.stack, strict=False):
        if node is not waiting.node or frame is not waiting.frame:
            break
        height += 1
    return height


def is_callback(node: nodes.Node, frame: Frame) -> bool:
    """Whether it is the call that the stepper makes up when a builtin calls a function."""
    if not isinstance(node, nodes.Call) or node.form or frame.parent:
        return False
    return all(type(each) is nodes.Constant and not each.form for each in nodes.children(node))


def handled_error(call: Called, node: nodes.Node, frame: Frame) -> LispError | None:
    """The error, if this is a handler's call. It comes on top of what failed, with no `Failed`."""
    match call.arguments:
        case [LispError() as error] if is_callback(node, frame):
            return error
    return None

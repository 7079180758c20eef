"""The words that say why an expression is rewritten."""

from types import FunctionType

from interpreter import Interpreter
from interpreter.core import nodes
from interpreter.core.frames import lambda_of
from interpreter.runtime.continuations import is_continuation
from interpreter.runtime.functions import name_of
from interpreter.syntax.tree import Form
from lisp_kernel.views.shared.notation import words


def is_primitive(function: FunctionType) -> bool:
    """Whether it is one of a lowering's own builtins, which no program can name."""
    builtin = getattr(function, "builtin", None)
    return bool(builtin and not builtin.signature and not hasattr(function, "host"))


def for_calling(lisp: Interpreter, function: FunctionType) -> str:
    name, node = name_of(function), lambda_of(function)
    if node and node.form and name == str(node.form.head) and name in lisp.dialect.special_forms:
        return "begin a round"  # the function is a loop's, and named after it
    return f"call {name or 'the function'}"


def for_applying(lisp: Interpreter, form: Form | None, function: FunctionType) -> str:
    if is_continuation(function):
        return "jump to the continuation"
    if hasattr(function, "partial"):
        return "add the arguments that were waiting"
    if not is_primitive(function):
        return f"apply {name_of(function) or 'the function'}"
    if form and (place := words.operator_place(lisp, form)) is not None:
        return f"apply {form.children[place].value}"
    return "gather the values"


def for_going_on(lisp: Interpreter, whole: nodes.Node, part: nodes.Node) -> str:
    """Why a part takes the place of the whole. It is empty for a lowering's own choices."""
    match whole:
        case nodes.If(test, truth=truth) if truth is lisp.dialect.truth:
            if not (test.form or test.written or isinstance(test, nodes.Reference)):
                return "take the clause that matches"
            return f"the test {'holds' if part is whole.then else 'fails'}"
        case nodes.Let(hidden=False):
            return "go on with the body"
        case nodes.Sequence([_, _, *_]) if part.form:
            return "go on with the last form"
        case nodes.Try():
            return f"catch the error as {whole.name}"
    return ""


def for_finishing(node: nodes.Node, so_far: str) -> str:
    """Why a node that has called nothing gives its value."""
    match node:
        case nodes.Define(name):
            return f"define {name}"
        case nodes.Loop():
            return "the loop ends"
        case nodes.Try():
            return "there was no error"
        case nodes.Call() if not so_far:
            return "too few arguments, so wait for the rest"
    return so_far or "this gives its value"

"""Quicker ways to compile the idioms that stand for `first` and `cons`, which Inky lacks.

Each checks that the names in it still mean what they did, and otherwise makes the plain call.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from types import NoneType

from interpreter.core import nodes
from interpreter.core.nodes import Call, Constant, Node, Reference
from interpreter.data.sequences import List, cons
from interpreter.data.types import ANY, BOOLEAN, LIST
from interpreter.dialects.inky import lists
from interpreter.dialects.inky.evaluation import EVAL, EVAL_AMONG
from interpreter.dialects.inky.values import CODE_TYPES
from interpreter.language.constructors import new_cell
from interpreter.language.lowering import Lowering
from interpreter.language.truth import LISP_TRUTH
from interpreter.runtime.builtins import Inline, primitive

#: The first item of the empty list reads as None, so that is left to the plain call too.
_NOT_PLAIN = CODE_TYPES | {NoneType}

IS_SAME = primitive(
    "is-same", lambda a, b: a is b, inline=[Inline("a is b", [ANY, ANY])], gives=BOOLEAN
)
_STARTS_PLAINLY = primitive(
    "starts-plainly",
    lambda items: isinstance(items, List) and type(items.first) not in _NOT_PLAIN,
    inline=[Inline("type(a.first) is int or type(a.first) not in _NOT_PLAIN", [LIST])],
    gives=BOOLEAN,
)
_FIRST = primitive("first", lambda items: items.first, inline=[Inline("a.first", [ANY])])
_FIRST_OR_FAIL = primitive(
    "first",
    lambda items: lists.head(items).first,
    inline=[Inline("a.first if a.size else lists.head(a)", [LIST])],
)
_CONS = primitive(
    "cons",
    lambda item, items: cons(item, lists.as_list("join", items)),
    inline=[Inline(new_cell("a", "b"), [ANY, LIST])],
    gives=(List,),
)


def shortcut_for(call: Call, lowering: Lowering) -> Node | None:
    match call.function, call.arguments:
        case Reference("fst"), [_]:
            return _fst(call, lowering)

        case operator, [Call(Reference("head") as head, [Reference() as items])]:
            match operator:
                case Call(Constant(EVAL_AMONG.function), [name, _]) | (Reference("eval") as name):
                    tests = [
                        _is(name, EVAL.function),
                        _is(head, _builtin("head")),
                        _starts_plainly(items),
                    ]
                    return _choice(tests, lowering.call(_FIRST, [items]), call)

        case Reference("join"), [Call(Reference("list" | "head" as maker), [item]) as one, items]:
            if maker == "head":
                item = Call(Constant(_FIRST_OR_FAIL.function), [item], form=one.form)
            tests = [_is(call.function, _builtin("join")), _is(one.function, _builtin(maker))]
            one_cell = Call(Constant(_CONS.function), [item, items], form=call.form)
            return _choice(tests, one_cell, call) if _may_be_compiled_twice(call) else None
    return None


def _fst(call: Call, lowering: Lowering) -> Node | None:
    """The prelude's `fst` gives the first item itself, unless that is code."""
    environment = lowering.environment
    # Only while the prelude is loading is its `fst` not yet among the builtins.
    original = environment.builtins.get("fst") or environment.get("fst")
    function, items = Reference(lowering.temporary()), Reference(lowering.temporary())
    choice = _choice(
        [_is(function, original), _starts_plainly(items)],
        lowering.call(_FIRST, [items]),
        replace(call, function=function, arguments=[items]),
    )
    held = [(function.name, call.function), (items.name, call.arguments[0])]
    return nodes.Let(held, choice, hidden=True) if original else None


def _may_be_compiled_twice(call: Call) -> bool:
    """Not if it holds another shortcut of the kind, which would double at every level."""
    return not any(
        isinstance(node, nodes.Lambda | nodes.Define)
        or (isinstance(node, Call) and isinstance(node.shortcut, nodes.If))
        for node in nodes.walk(call)
    )


def _builtin(name: str) -> object:
    return lists.BUILTINS[name].function


def _is(node: Node, value: object) -> Node:
    return Call(Constant(IS_SAME.function), [node, Constant(value)])


def _starts_plainly(items: Node) -> Node:
    return Call(Constant(_STARTS_PLAINLY.function), [items])


def _choice(tests: Sequence[Node], quick: Node, plain: Call) -> Node:
    all_hold = reduce(lambda left, right: nodes.If(left, right, Constant(False), LISP_TRUTH), tests)
    return nodes.If(all_hold, quick, replace(plain), LISP_TRUTH)

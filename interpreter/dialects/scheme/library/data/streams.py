"""Streams: pairs whose cdrs are promises. Those procedures that loop are in `streams.scm`.

A plain list will do for a stream, since `stream-head` gives one.
"""

from typing import Any

from interpreter.data.pairs import NIL, Pair, make_pair
from interpreter.data.types import BOOLEAN
from interpreter.dialects.scheme.checks import list_items
from interpreter.dialects.scheme.library.control.promises import force, resumption_of_forcing
from interpreter.dialects.scheme.library.data import pairs
from interpreter.dialects.scheme.values import Promise
from interpreter.runtime.builtins import Inline, Library
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.context import running_context
from interpreter.runtime.segments import Capture

BUILTINS = Library()
ALIASES = [
    pairs.BUILTINS["null?"].redeclared(
        f"({name} value)", f"({name} the-empty-stream) → #t", "Whether it is the empty stream."
    )
    for name in ("stream-null?", "empty-stream?")
]


@BUILTINS.add(
    "(stream-pair? value)",
    "Whether it is a stream that is not empty.",
    "(stream-pair? (cons-stream 1 2)) → #t",
    gives=BOOLEAN,
)
def is_stream_pair(value: object) -> bool:
    return type(value) is Pair and type(value.cdr) is Promise


def _selectors(first_name: str, rest_name: str) -> None:
    @BUILTINS.add(
        f"({first_name} stream)",
        "The first item.",
        f"({first_name} (cons-stream 1 2)) → 1",
        inline=[Inline("a.car", [(Pair,)])],
    )
    def first(stream: object) -> object:
        if type(stream) is not Pair:
            raise wrong_type(first_name, "a stream that is not empty", stream)
        return stream.car

    @BUILTINS.add(
        f"({rest_name} stream)",
        "The stream of the other items. This forces its promise.",
        f"({rest_name} (cons-stream 1 (+ 1 1))) → 2",
    )
    def rest(_hops: int, stream: object) -> object:
        if type(stream) is Pair:
            others = stream.cdr
            if type(others) is Promise:
                value, is_lazy = others.box
                if is_lazy is None:
                    return value
                if is_lazy or running_context.get().intercept:
                    return force(0, others)
                try:  # as `force` would, since a stream does little else
                    result = value(0)
                except Capture as capture:
                    capture.add(resumption_of_forcing(others, is_lazy))
                    raise
                box = others.box
                if box[1] is not None:
                    box[0], box[1] = result, None
                return box[0]
            if type(others) is Pair or others is NIL:
                return others
        raise wrong_type(rest_name, "a stream that is not empty", stream)


_selectors("stream-car", "stream-cdr")
_selectors("stream-first", "stream-rest")


@BUILTINS.add(
    "(stream value ...)", "A stream of the values.", "(stream->list (stream 1 2)) → (1 2)"
)
def stream_of(*items: object) -> object:
    stream: Any = NIL
    for item in reversed(items):
        rest = Promise()
        rest.box = [stream, None]
        stream = make_pair(item, rest)
    return stream


@BUILTINS.add(
    "(list->stream list)", "A stream of its items.", "(stream-car (list->stream '(1 2))) → 1"
)
def list_to_stream(items: object) -> object:
    return stream_of(*list_items("list->stream", items))

"""Guessing which name was meant."""

from collections.abc import Iterable
from difflib import get_close_matches

from interpreter import Interpreter
from interpreter.errors import UnboundName
from lisp_kernel.names.entries import global_names
from lisp_kernel.names.scope import locals_at


def near_names(name: str, names: Iterable[str]) -> list[str]:
    """Best first. Case counts for nothing, and nor do two letters that have changed places."""
    folded = {each.casefold(): each for each in names if each != name}
    wanted = name.casefold()
    swaps = [wanted[:i] + wanted[i : i + 2][::-1] + wanted[i + 2 :] for i in range(len(wanted))]
    if sure := [folded[each] for each in dict.fromkeys([wanted, *swaps]) if each in folded]:
        return sure
    return [folded[each] for each in get_close_matches(wanted, folded, n=2, cutoff=0.65)]


def hints_for(error: UnboundName, lisp: Interpreter) -> list[str]:
    names = global_names(lisp)
    if span := error.span:
        text = span.source.text
        names += locals_at(lisp, text[: span.start], text[span.end :])
    near = near_names(error.name, names)
    return [f"Did you mean {' or '.join(near)}?"] if near else []

"""Finding a magic by its name."""

from __future__ import annotations

from collections.abc import Mapping
from difflib import get_close_matches
from functools import cache
from typing import TYPE_CHECKING

from interpreter import dialects
from lisp_kernel.magics.registry import Magic, UsageError, no_arguments

if TYPE_CHECKING:
    from lisp_kernel.cells import Code
    from lisp_kernel.frontend import Output
    from lisp_kernel.session import Session


@cache
def declared_magics() -> Mapping[str, Magic]:
    """They load with the first cell that has a magic, to keep the kernel's start quick."""
    from lisp_kernel.magics import python, standard
    from lisp_kernel.views import magics as views

    return {magic.name: magic for module in (standard, python, views) for magic in module.MAGICS}


def all_magics(session: Session) -> dict[str, Magic]:
    in_dialects = [_dialect_magic(name) for name in session.dialect_names()]
    return {
        **declared_magics(),
        **{m.name: m for m in in_dialects if m.name not in declared_magics()},
    }


def find_magic(session: Session, name: str) -> Magic:
    if name in declared_magics():
        return declared_magics()[name]
    if name.startswith("%%") and name[2:] in dialects.BUILT_IN:
        return _dialect_magic(name[2:])
    magics = all_magics(session)  # slower, because it looks through the installed packages
    if name in magics:
        return magics[name]
    near = get_close_matches(name, magics, n=3, cutoff=0.7)
    advice = f"did you mean {' or '.join(near)}?" if near else f"there are {', '.join(magics)}"
    raise UsageError(f"there is no magic named {name}; {advice}")


def _dialect_magic(name: str) -> Magic:
    def run_in_dialect(session: Session, arguments: str, body: Code) -> Output | None:
        no_arguments(f"%%{name}", arguments)
        with session.using(name):
            return session.execute_part(body)

    return Magic(f"%%{name}", f"Runs the cell in {name}, in its own environment.", run_in_dialect)

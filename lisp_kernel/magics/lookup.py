"""Finding a magic by its name, and the help on any name, which may be a magic's."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import AbstractContextManager
from difflib import get_close_matches
from functools import cache

from interpreter import dialects
from interpreter.errors import UnboundName
from lisp_kernel.cells import Code
from lisp_kernel.frontend import Output, plain
from lisp_kernel.magics.registry import Magic, Magics, UsageError, no_arguments
from lisp_kernel.session import Session

MAGICS = Magics()


@cache
def declared_magics() -> Mapping[str, Magic]:
    """They load with the first cell that has a magic, to keep the kernel's start quick."""
    from lisp_kernel.magics import checks, commands, python, standard, timing, views

    modules = (standard, timing, python, commands, checks, views)
    magics = [*MAGICS, *(magic for module in modules for magic in module.MAGICS)]
    return {magic.name: magic for magic in magics}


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
    def run_in_dialect(session: Session, arguments: str, _: Code) -> AbstractContextManager[None]:
        no_arguments(f"%%{name}", arguments)
        return session.using(name)

    return Magic(f"%%{name}", f"Runs the cell in {name}, in its own environment.", run_in_dialect)


@MAGICS.add("%help [NAME]", "Lists the magics and the dialect's names, or describes one of them.")
def show_help(session: Session, arguments: str, _: Code) -> Output:
    return help_on(session, arguments)


def help_on(session: Session, name: str) -> Output:
    from lisp_kernel.magics.overview import overview
    from lisp_kernel.names.descriptions import describe, paragraphs
    from lisp_kernel.names.entries import entry_for

    if not name:
        return plain(overview(session, declared_magics().values()))
    if entry := entry_for(session.lisp, name):
        return plain(describe(session.lisp, entry))
    magics = all_magics(session)
    spellings = [each for each in (name, f"%{name}", f"%%{name}") if each in magics]
    if not spellings and not name.startswith("%"):
        raise UnboundName(f"there is no help on '{name}': it is not defined", name)
    magic = find_magic(session, spellings[0] if spellings else name)
    return plain(paragraphs(f"{magic.usage}   magic", magic.description))

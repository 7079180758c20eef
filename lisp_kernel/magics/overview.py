"""What `%help` says when it is given no name."""

import textwrap
from collections.abc import Iterable

from lisp_kernel.magics.registry import Magic
from lisp_kernel.names.descriptions import WIDTH, paragraphs
from lisp_kernel.names.entries import entry_for, global_names
from lisp_kernel.session import Session
from lisp_kernel.tables import aligned


def overview(session: Session, declared: Iterable[Magic]) -> str:
    lisp = session.lisp
    magics = [(magic.name, magic.description) for magic in declared]
    magics.append(("%%NAME", f"Runs the cell in one of {', '.join(session.dialect_names())}."))
    own = set(session.user_names())
    by_kind: dict[str, list[str]] = {}
    for name in sorted(global_names(lisp)):
        if name not in own and (entry := entry_for(lisp, name)):
            by_kind.setdefault(entry.kind, []).append(name)
    wrapper = textwrap.TextWrapper(WIDTH, "  ", "  ", break_on_hyphens=False)
    lists = [
        f"{kind.capitalize()}s:\n{wrapper.fill('  '.join(names))}"
        for kind, names in sorted(by_kind.items())
    ]
    return paragraphs(
        f"This is {lisp.dialect.title}. Tab completes a name, and ?name or ?%magic says more.",
        f"Magics:\n{textwrap.indent(aligned(magics), '  ')}",
        *lists,
    )

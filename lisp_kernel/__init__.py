"""The Jupyter kernel and the command line. The languages themselves are in `interpreter`."""

from typing import Any

from lisp_kernel.version import __version__ as __version__


def load_ipython_extension(shell: Any) -> None:
    """What `%load_ext lisp_kernel` calls."""
    from lisp_kernel.in_ipython import add_magics

    add_magics(shell)

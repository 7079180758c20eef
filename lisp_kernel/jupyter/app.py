"""The process that a kernel runs in."""

import gc
import os
import sys
from typing import ClassVar

from ipykernel.kernelapp import IPKernelApp

from lisp_kernel.jupyter import INLINE_BACKEND


class LispKernelApp(IPKernelApp):
    #: The dialect, as the kernelspec names it.
    reference: ClassVar[str]

    def init_heartbeat(self) -> None:
        """The ports are open now. A client takes a while to notice, and Lisp loads meanwhile."""
        super().init_heartbeat()
        from interpreter import LispError
        from interpreter.runtime.depth import take_over_process
        from lisp_kernel.jupyter.kernel import LispKernel
        from lisp_kernel.references import resolve

        try:
            LispKernel.dialect = resolve(self.reference)
        except LispError as error:
            sys.exit(f"lisp-kernel: {error.message}")
        self.kernel_class = LispKernel
        take_over_process()

    def init_path(self) -> None:
        """The notebook's folder comes last: a student may well have an `interpreter.py` there."""
        sys.path.append("")

    def init_gui_pylab(self) -> None:
        """There is no shell yet. The one that is made later sees to matplotlib."""

    def init_pdb(self) -> None:
        """There is no Python debugger to set up."""

    def start(self) -> None:
        gc.freeze()  # what has been loaded so far stays for good
        gc.enable()
        super().start()


def launch(reference: str, *options: str) -> None:
    # Before a dialect's file or IPython's configuration can load matplotlib, which reads it once.
    os.environ["MPLBACKEND"] = os.environ.get("MPLBACKEND") or INLINE_BACKEND
    LispKernelApp.reference = reference
    LispKernelApp.launch_instance(
        list(options),
        outstream_class="lisp_kernel.jupyter.streams.Stream",
    )

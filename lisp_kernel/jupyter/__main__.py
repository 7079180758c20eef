"""What a kernelspec runs: `python -P -m lisp_kernel.jupyter DIALECT -f CONNECTION_FILE`."""

import gc
import sys

if __name__ == "__main__":
    gc.disable()  # until the kernel has started: importing makes many objects and no garbage
    from lisp_kernel.jupyter.app import launch

    launch(*sys.argv[1:])

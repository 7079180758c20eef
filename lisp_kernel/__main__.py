"""`python -m lisp_kernel` is the `lisp-kernel` command."""

import sys

from lisp_kernel.commands.main import main

status = main()
# Under -m, CPython ends by SIGINT if the last text that it executed was interrupted,
# even when that was handled. Executing another makes it forget.
exec("")
sys.exit(status)

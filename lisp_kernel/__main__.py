"""`python -m lisp_kernel` is the `lisp-kernel` command."""

import sys

from lisp_kernel.commands.main import main

sys.exit(main())

"""`lisp-kernel mark`, by the name that it has in a checkout. It writes no feedback unless asked."""

import sys

from lisp_kernel.commands.main import main

if __name__ == "__main__":
    sys.exit(main(["mark", "--no-feedback", *sys.argv[1:]]))

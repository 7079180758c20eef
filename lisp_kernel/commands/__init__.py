"""The `lisp-kernel` command."""

"""Help with code as it is being typed. All of it works from a dialect's tables."""

#: A dialect with no entry point for Pygments has a lexer under this and its own name.
USERS_PREFIX = "lisp-kernel-"

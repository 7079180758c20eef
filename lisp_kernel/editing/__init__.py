"""Help with code as it is being typed. All of it works from a dialect's tables."""

#: With the name of a user's dialect after it, this is the name of its Pygments lexer.
USERS_PREFIX = "lisp-kernel-"

"""Lisp's values. They know nothing of calls, of an environment or of a dialect."""

"""What is known of a Lisp name: its kind, where it is in scope, and how to describe it."""

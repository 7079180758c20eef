"""Builtins for any dialect to take, by topic."""

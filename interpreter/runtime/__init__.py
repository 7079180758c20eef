"""Calling and failing: functions, builtins, the global environment, and errors with a place."""

"""Scheme's values for Python, and Python's for Scheme."""

from interpreter.host.conversion import Bridge


class SchemeBridge(Bridge):
    pass

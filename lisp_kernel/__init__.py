"""The Jupyter kernel and the command line. The languages themselves are in `interpreter`."""

__version__ = "0.1.0"

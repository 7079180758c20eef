"""Commands to the kernel itself, which start with `%`."""

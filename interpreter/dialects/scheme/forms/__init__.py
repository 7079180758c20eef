"""Scheme's special forms, in the order of the report. Each is lowered straight to core nodes."""

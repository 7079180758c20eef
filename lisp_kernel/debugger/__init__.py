"""Breakpoints, stepping, frames and variables. It watches the stepper, and knows no protocol."""

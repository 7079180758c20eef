"""The small language that every dialect is lowered to, and the stepper that defines it."""

"""The `value` view, which is also how a notebook shows any result."""

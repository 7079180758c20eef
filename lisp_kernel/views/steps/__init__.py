"""The `step` view."""

"""The `trace` view."""

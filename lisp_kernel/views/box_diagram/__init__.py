"""The `boxes` view."""

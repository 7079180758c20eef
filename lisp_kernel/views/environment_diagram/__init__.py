"""The `env` view."""

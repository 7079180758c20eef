"""The standard operators, by topic."""

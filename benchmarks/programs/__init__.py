"""The programs, one file a language."""

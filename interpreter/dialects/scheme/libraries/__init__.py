"""Libraries, and the other ways in which a program is put together: files, features and `eval`."""

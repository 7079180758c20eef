"""Speed against Python and against other Lisps on Python. Run `make bench`."""

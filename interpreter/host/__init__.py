"""The bridge to a Python host: its values, its functions, its threads and its files."""

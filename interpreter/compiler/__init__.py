"""From core nodes to Python's `ast`, in small passes. `pipeline` puts them in order."""

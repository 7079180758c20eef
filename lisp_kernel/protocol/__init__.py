"""What Jupyter's messages hold, whether they travel by a socket or within a browser."""

"""The side that speaks Jupyter's protocol. It only translates for a `Session`."""

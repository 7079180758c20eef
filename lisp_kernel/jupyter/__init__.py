"""The side that speaks Jupyter's protocol. It only translates for a `Session`."""

INLINE_BACKEND = "module://matplotlib_inline.backend_inline"

"""The room that a picture has: an output in JupyterLab, on a laptop, beside the file browser."""

#: In pixels.
PANE_WIDTH = 880
#: In characters of code.
PANE_COLUMNS = 102

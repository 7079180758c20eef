"""Text, HTML and SVG. Nothing here knows of Lisp."""

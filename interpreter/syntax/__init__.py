"""From text to tokens to a syntax tree, for any dialect's table."""

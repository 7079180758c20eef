"""From Losp's forms to core nodes."""

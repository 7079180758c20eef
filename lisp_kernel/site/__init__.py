"""Building a static site, in which the kernels run in a browser."""

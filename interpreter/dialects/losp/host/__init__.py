"""Losp as its Python host sees it."""

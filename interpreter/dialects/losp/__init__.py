"""Losp, by chebwa: a scripting language whose expressions emit any number of values."""

from interpreter.dialects.losp.dialect import DIALECT

__all__ = ["DIALECT"]

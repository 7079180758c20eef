"""Integers of any length, to and from text.

Python refuses to convert more than a few thousand digits, because its method takes quadratic
time, and that guard belongs to the whole process. Working by halves needs no such guard.
"""

import decimal
from functools import cache

_SAFE_DIGITS = 600  # a host cannot set Python's guard lower than 640
_SAFE_BITS = _SAFE_DIGITS * 3


def read_integer(text: str) -> int:
    if len(text) <= _SAFE_DIGITS:
        return int(text)
    if text[0] == "-":
        return -read_integer(text[1:])
    half = len(text) // 2
    scale: int = 10**half
    return read_integer(text[:-half]) * scale + read_integer(text[-half:])


def show_integer(number: int) -> str:
    if number.bit_length() <= _SAFE_BITS:
        return str(number)
    exact = decimal.Context(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX)

    @cache
    def power_of_two(bits: int) -> decimal.Decimal:
        return exact.power(2, bits)

    def convert(part: int, bits: int) -> decimal.Decimal:
        if bits <= _SAFE_BITS:
            return decimal.Decimal(part)
        half = bits // 2
        high, low = part >> half, part & ((1 << half) - 1)
        return exact.fma(convert(high, bits - half), power_of_two(half), convert(low, half))

    return ("-" if number < 0 else "") + str(convert(abs(number), number.bit_length()))

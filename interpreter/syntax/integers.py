"""Integers of any length, to and from text.

Python refuses to convert more than a few thousand digits, because its method takes quadratic
time, and that guard belongs to the whole process. Working by halves needs no such guard.
"""

import decimal
from functools import cache

from interpreter.limits import charge, charge_product

#: Reading takes more than linear time, so a file that is one number must stop somewhere.
MAX_DIGITS = 1_000_000

_SAFE_DIGITS = 600  # a host cannot set Python's guard lower than 640
_SAFE_BITS = _SAFE_DIGITS * 3
_BITS_PER_STEP = 64


def read_integer(text: str) -> int:
    if len(text) <= _SAFE_DIGITS:
        return int(text)
    digits = text.lstrip("+-")
    if len(digits) > MAX_DIGITS:
        raise ValueError(f"this number has {len(digits):,} digits, and the limit is {MAX_DIGITS:,}")

    @cache
    def power_of_ten(exponent: int) -> int:
        if exponent <= _SAFE_DIGITS:
            return int(10**exponent)
        return _product(power_of_ten(exponent // 2), power_of_ten(exponent - exponent // 2))

    def convert(part: str) -> int:
        if len(part) <= _SAFE_DIGITS:
            return int(part)
        half = len(part) // 2
        return _product(convert(part[:-half]), power_of_ten(half)) + convert(part[-half:])

    return -convert(digits) if text[0] == "-" else convert(digits)


def _product(left: int, right: int) -> int:
    charge_product(left, right)
    return left * right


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
        charge(bits // _BITS_PER_STEP)
        half = bits // 2
        high, low = part >> half, part & ((1 << half) - 1)
        return exact.fma(convert(high, bits - half), power_of_two(half), convert(low, half))

    return ("-" if number < 0 else "") + str(convert(abs(number), number.bit_length()))

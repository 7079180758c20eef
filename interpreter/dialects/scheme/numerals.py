"""Numbers, to and from text."""

import math
import re
from fractions import Fraction
from functools import cache
from typing import Any

from interpreter.dialects.scheme.tower import (
    COMPLEX_TYPES,
    NUMBER_TYPES,
    charge_divisor,
    is_finite,
    polar,
    rectangular,
    simplest,
    to_exact,
    to_float,
)
from interpreter.limits import charge_product, charge_quotient
from interpreter.syntax.integers import MAX_DIGITS, read_integer, show_integer

__all__ = ["DIGITS", "NUMBER_PATTERN", "NUMBER_TYPES", "read_number", "show_number"]

DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"

_RADIXES = {"b": 2, "o": 8, "d": 10, "x": 16}
_NOT_FINITE = r"(?:[iI][nN][fF]|[nN][aA][nN])\.0"
_EXPONENT_MARK = "[esfdlESFDL]"
_PREFIX = re.compile("(?:#[bodx](?:#[ei])?|#[ei](?:#[bodx])?)?")
#: A float with more digits than this before its point is written with an exponent.
_PLAIN_DIGITS = 21
_DIGITS_AT_ONCE = 500


def _unsigned(radix: int) -> str:
    last = DIGITS[radix - 1]
    digit = f"[0-{last}]" if radix <= 10 else f"[0-9a-{last}A-{last.upper()}]"
    exponent = f"(?:{_EXPONENT_MARK}[+-]?[0-9]+)?" if radix == 10 else ""
    return rf"(?:{digit}+/{digit}+|(?:{digit}+(?:\.{digit}*)?|\.{digit}+){exponent})"


def _parts(radix: int) -> tuple[str, str]:
    """Patterns for a real number, and for an imaginary part without its `i`."""
    unsigned = _unsigned(radix)
    return f"(?:[+-]?{unsigned}|[+-]{_NOT_FINITE})", f"[+-](?:{unsigned}|{_NOT_FINITE})?"


def _prefixed(letter: str, radix: int) -> str:
    real, imaginary = _parts(radix)
    mark = f"(?:#[{letter}{letter.upper()}])" + ("?" if radix == 10 else "")
    prefix = f"(?:#[eiEI]{mark}|{mark}(?:#[eiEI])?)"
    return f"{prefix}(?:{imaginary}[iI]|{real}(?:@{real}|{imaginary}[iI])?)"


#: Matches the whole of a word that is a number. It is valid in JavaScript too.
NUMBER_PATTERN = f"(?:{'|'.join(_prefixed(*each) for each in _RADIXES.items())})"


@cache
def _grammar(radix: int) -> re.Pattern[str]:
    real, imaginary = _parts(radix)
    return re.compile(f"({real})??(?:@({real})|({imaginary})i)?")


def read_number(text: str, radix: int = 10) -> object | None:
    """None if the text is no number, and a ValueError if it has the shape of one but no value."""
    if not text.isascii():
        return None
    if radix == 10 and text.isdigit():
        return read_integer(text)
    word = text.lower()
    prefix = found[0] if (found := _PREFIX.match(word)) else ""
    radix = next((_RADIXES[letter] for letter in prefix if letter in _RADIXES), radix)
    match = _grammar(radix).fullmatch(word, len(prefix))
    if not match or not (match[1] or match[3]):
        return None
    real, angle, imaginary = match.groups()
    first = _read_real(real or "0", radix, prefix)
    if imaginary:
        digits = imaginary + "1" if imaginary in ("+", "-") else imaginary
        first = rectangular(first, _read_real(digits, radix, prefix))
    if angle:
        number = polar(first, _read_real(angle, radix, prefix))
        return _made_exact(number, text) if "e" in prefix else number
    return first


def _made_exact(number: object, text: str) -> object:
    if not is_finite(number):
        raise ValueError(f"{text} has no exact value")
    return to_exact(number)


def _read_real(text: str, radix: int, prefix: str) -> object:
    if text[1:] in ("inf.0", "nan.0"):
        number = float(text[:4])
        return _made_exact(number, text) if "e" in prefix else number
    sign, digits = -1 if text[0] == "-" else 1, text.lstrip("+-")
    if "/" in digits:
        top, bottom = (_read_digits(part, radix) for part in digits.split("/"))
        if not bottom:
            raise ValueError(f"division by zero in the number {text}")
        charge_divisor(top, bottom)
        size, inexact = Fraction(top, bottom), False
    else:
        mantissa, *exponent = re.split(_EXPONENT_MARK, digits) if radix == 10 else [digits]
        inexact = bool(exponent) or "." in mantissa
        if inexact and radix == 10 and "e" not in prefix:
            return sign * float("e".join([mantissa, *exponent]))
        whole, _, places = mantissa.partition(".")
        scale = read_integer(exponent[0]) if exponent else 0
        if abs(scale) > MAX_DIGITS:
            raise ValueError(f"the exponent of an exact number is at most {MAX_DIGITS:,}")
        size = _read_digits(whole + places, radix) * Fraction(radix) ** (scale - len(places))
    if "i" in prefix or (inexact and "e" not in prefix):
        return sign * to_float(size)
    return simplest(sign * size)


def _read_digits(digits: str, radix: int) -> int:
    if radix == 10:
        return read_integer(digits)
    if len(digits) <= _DIGITS_AT_ONCE or radix.bit_count() == 1:
        return int(digits, radix)
    half = len(digits) // 2
    high, low = _read_digits(digits[:-half], radix), _read_digits(digits[-half:], radix)
    scale: int = radix**half
    charge_product(high, scale)
    return high * scale + low


def show_number(number: Any, radix: int = 10) -> str:
    if type(number) is int:
        return _show_digits(number, radix)
    if type(number) is float:
        return _show_float(number, radix)
    if type(number) not in COMPLEX_TYPES:
        return f"{_show_digits(number.numerator, radix)}/{_show_digits(number.denominator, radix)}"
    real, imaginary = show_number(number.real, radix), show_number(number.imag, radix)
    sign = "" if imaginary[0] in "+-" else "+"
    imaginary = imaginary[:-1] if imaginary in ("1", "-1") else imaginary
    return f"{'' if real in ('0', '0.0') else real}{sign}{imaginary}i"


def _show_digits(number: int, radix: int) -> str:
    if radix == 10:
        return show_integer(number)
    if code := {2: "b", 8: "o", 16: "x"}.get(radix):
        return format(number, code)
    if number < 0:
        return "-" + _show_digits(-number, radix)
    if number < radix:
        return DIGITS[number]
    half = max(1, int(math.log(number, radix)) // 2)
    charge_quotient(number, scale := radix**half)
    high, low = divmod(number, scale)
    return _show_digits(high, radix) + _show_digits(low, radix).zfill(half)


def _show_float(number: float, radix: int) -> str:
    if not math.isfinite(number):
        return "+nan.0" if math.isnan(number) else f"{number:+}.0"
    if radix != 10:
        return ("-" if math.copysign(1, number) < 0 else "") + _show_places(abs(number), radix)
    mantissa, _, exponent = repr(number).partition("e")
    if not exponent:
        return mantissa
    if not 0 < int(exponent) < _PLAIN_DIGITS:
        return f"{mantissa}e{int(exponent)}"
    whole, _, places = mantissa.partition(".")
    return f"{whole}{places.ljust(int(exponent), '0')}.0"


def _show_places(size: float, radix: int) -> str:
    """With the fewest places after the point that read back as the same float."""
    exact, places = Fraction(size), 1
    while (scaled := round(exact * radix**places)) / radix**places != size:
        places += 1
    digits = _show_digits(scaled, radix).zfill(places + 1)
    return f"{digits[:-places]}.{digits[-places:]}"

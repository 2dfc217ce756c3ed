"""Python's numbers to the API's decimal text, and back.

A float stands for its shortest decimal, so 0.1 is one tenth.
"""

import decimal
import math
import numbers
import operator
from decimal import Decimal
from fractions import Fraction
from typing import Any

from negpath.errors import InputError

# In an answer, a float is always an infinity, and a Fraction has no exact decimal.
Number = int | Decimal | float | Fraction

MAX_PLACES = 38
_FRACTION_DIGITS = 40


def to_number(value: object) -> Number:
    """The same value as a built-in type. Takes NumPy's scalars and decimal text too."""
    number: Number
    if type(value) is int or (type(value) is float and not math.isnan(value)):
        return value
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, Fraction):
        return value
    if isinstance(value, float):
        number = float(value)
    elif isinstance(value, numbers.Real):
        # By its own shortest decimal: widened, a float32 of 0.1 would be 0.10000000149.
        number = float(str(value))
    elif isinstance(value, (Decimal, str)):
        try:
            number = Decimal(value)
        except decimal.InvalidOperation:
            raise InputError(f"{value!r} is not a number") from None
    elif getattr(value, "dtype", None) == "bool" and getattr(value, "ndim") == 0:
        return int(bool(value))
    else:
        raise InputError(f"{value!r} is not a real number")
    if number.is_nan() if isinstance(number, Decimal) else math.isnan(number):
        raise InputError("NaN is not a number")
    return number


def to_weight(value: object, rates: bool) -> Number:
    weight = to_number(value)
    if rates and weight < 0:
        raise InputError(f"the rate {weight} is negative")
    if not (rates or -2**63 <= weight < 2**63 or weight == math.inf):
        raise InputError(f"the weight {weight} does not fit 64 bits; only +inf means no edge")
    return weight


def are_plain_weights(values: list[Any], rates: bool) -> bool:
    """Whether all are built-in numbers that `to_weight` would pass. Much faster than calling it."""
    if not set(map(type, values)) <= {int, float}:
        return False
    in_range = (0 if rates else -2**63) <= min(values, default=0) and max(values, default=0) < 2**63
    # NaN hides from `min` and `max`, and is the one value that differs from itself.
    return in_range and all(map(operator.eq, values, values))


def to_count(what: str, value: Any, least: int = 0, most: int = 2**32 - 1) -> int:
    if not (isinstance(value, numbers.Integral) and least <= int(value) <= most):
        raise InputError(f"{what} must be an integer from {least} to {most}, not {value!r}")
    return int(value)


def to_exact(number: Number) -> Number:
    """As an answer holds it: a finite float, or a fraction that has one, becomes its decimal."""
    if isinstance(number, int) or number == math.inf:
        return number
    written = Decimal(to_text(number))
    return number if isinstance(number, Fraction) and written != number else written


def add(left: Number, right: Number) -> Number:
    """The exact sum of finite numbers, whatever the precision of the current decimal context."""
    if isinstance(left, int) and isinstance(right, int):
        return left + right
    if isinstance(left, Fraction) or isinstance(right, Fraction):
        return Fraction(left) + Fraction(right)
    return decimal.Context(prec=decimal.MAX_PREC).add(Decimal(left), Decimal(right))


def to_text(number: Number, down: bool = False) -> str:
    """A fraction with no exact decimal is rounded up, or `down`: whichever makes no false cycle."""
    if isinstance(number, Fraction):
        side = decimal.ROUND_FLOOR if down else decimal.ROUND_CEILING
        context = decimal.Context(prec=_FRACTION_DIGITS, rounding=side)
        return str(context.divide(number.numerator, number.denominator))
    return "inf" if number == math.inf else str(number)


def from_units(units: int, scale: int) -> Number:
    """`units` times 10^-scale, whatever the precision of the current decimal context."""
    if scale == 0:
        return units
    while scale > 0 and units % 10 == 0:
        units, scale = units // 10, scale - 1
    return Decimal(f"{units}e-{scale}")


def to_units(text: str, scale: int) -> int:
    return int(Fraction(text) * 10**scale) if scale else int(text)


def from_text(text: str, whole: bool) -> Number:
    """Reads a number of a walk. `whole` says that the graph's numbers are integers."""
    if text.startswith("1/"):
        return 1 / Fraction(text[2:])
    return int(text) if whole and text.lstrip("-").isdigit() else Decimal(text)

"""Python's numbers to the API's decimal text, and back.

A float stands for its shortest decimal, so 0.1 is one tenth. One that needs more than 15 digits
was computed, and its last digits are noise.
"""

import decimal
import math
import numbers
import warnings
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from negpath.errors import InputError, InputWarning

# In an answer, a float is always an infinity, and a Fraction the inverse of a rate.
Number = int | Decimal | float | Fraction

INT64 = range(-2**63, 2**63)
_MAX_PLACES = 38
# Any number of this many digits fits 64 bits.
_DIGITS_THAT_FIT = 18
# Of a computed float's 16 digits, these leave room for the noise of some thousand operations.
_TRUSTED_DIGITS = 13
_FRACTION_DIGITS = 40


def to_number(value: object) -> Number:
    """The same value as a built-in type. Takes NumPy's scalars and decimal text too."""
    number: Number
    if isinstance(value, (int, numbers.Integral)):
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
        raise InputError(f"the weight {weight} does not fit 64 bits")
    return weight


def to_text(number: Number, rates: bool = False) -> str:
    """A fraction with no exact decimal is cut on the side that can make no false cycle."""
    if isinstance(number, Fraction):
        side = decimal.ROUND_FLOOR if rates else decimal.ROUND_CEILING
        context = decimal.Context(prec=_FRACTION_DIGITS, rounding=side)
        return str(context.divide(number.numerator, number.denominator))
    return "inf" if number == math.inf else str(number)


def _is_computed(number: Number) -> bool:
    return (isinstance(number, float) and not number.is_integer()
            and float(f"{number:.15g}") != number)


def without_noise(weight: Number) -> Number:
    """A computed float rounded up to its trusted digits, or any other weight as it is."""
    if not _is_computed(weight):
        return weight
    context = decimal.Context(prec=_TRUSTED_DIGITS, rounding=decimal.ROUND_CEILING)
    return context.create_decimal(to_text(weight)).normalize(context)


def _places(digits: int, size: Number) -> int:
    """The decimal places at which `size` has this many digits."""
    return max(0, min(digits - 1 - Decimal(to_text(size)).adjusted(), _MAX_PLACES))


def choose_precision(weights: Sequence[Number]) -> int | None:
    """The decimal places for the solver: as many as fit, but fewer if they would hold noise.

    Rounding up to a grid removes every cycle that is negative by less than one step. On a cycle
    of about zero no weight is far above the most negative one, so that sets the size of the noise.
    """
    sizes = [weight if weight > 0 else -weight for weight in weights
             if weight != 0 and weight != math.inf]
    if not sizes or (largest := max(sizes)) >= 10**_DIGITS_THAT_FIT and _all_whole(sizes):
        return None
    places = _places(_DIGITS_THAT_FIT, largest)
    if (least := min(weights)) < 0 and any(map(_is_computed, weights)):
        places = min(places, _places(_TRUSTED_DIGITS, least))
    _warn_if_coarse(sizes, places)
    return places


def _all_whole(sizes: Sequence[Number]) -> bool:
    return all(size == int(size) for size in sizes)


def _warn_if_coarse(sizes: Sequence[Number], places: int) -> None:
    """Warns if most weights lose digits and are left with fewer than six."""
    bound = 10.0**(5 - places)
    damaged = sum(Fraction(to_text(size)) * 10**places % 1 != 0 for size in sizes if size < bound)
    if 2 * damaged >= len(sizes):
        warnings.warn(f"the weights differ so much in size that the solver rounds them up to "
                      f"{places} decimal places; write a missing edge as infinity, not as a huge "
                      "weight", InputWarning, stacklevel=2)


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

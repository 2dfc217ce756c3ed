"""Keeps the noise of floating-point arithmetic from making cycles negative.

A float of at most 15 digits was written as a decimal, and is sent as that. A longer one was
computed, as -0.30000000000000004 was, and its last digits mean nothing. Rounding all weights up to
one grid removes every cycle that is negative by less than a step of it.
"""

import math
import warnings
from collections.abc import Sequence
from decimal import MAX_PREC, ROUND_CEILING, ROUND_FLOOR, Context, Decimal

from negpath._numbers import Number, to_text
from negpath.errors import InputWarning

_MAX_PLACES = 38
# Any number of this many digits fits 64 bits.
_DIGITS_THAT_FIT = 18
# Of a computed float's 16 digits, these leave room for the noise of hundreds of operations.
_TRUSTED_DIGITS = 13
# A weight this many times the median does not coarsen the grid any further.
_OUTLIER = 1000
# A typical weight that is rounded to fewer digits earns a warning.
_ENOUGH_DIGITS = 6


def _is_computed(number: Number) -> bool:
    return (isinstance(number, float) and not number.is_integer()
            and float(f"{number:.15g}") != number)


def _places(digits: int, size: Number) -> int:
    """The decimal places at which `size` has this many digits."""
    return max(0, min(digits - 1 - Decimal(to_text(size)).adjusted(), _MAX_PLACES))


def _to_grid(weights: Sequence[Number], places: int, down: bool = False) -> list[Number]:
    context = Context(prec=MAX_PREC, rounding=ROUND_FLOOR if down else ROUND_CEILING)
    step = Decimal(f"1e-{places}")
    return [weight if isinstance(weight, int) or weight == math.inf else context.quantize(
        Decimal(f"{weight:.15g}" if _is_computed(weight) else to_text(weight, down)), step)
        for weight in weights]


def without_noise(weight: Number) -> Number:
    """For one weight on its own."""
    if not _is_computed(weight):
        return weight
    return _to_grid([weight], _places(_TRUSTED_DIGITS, weight))[0]


def prepare(weights: Sequence[Number], precision: int | None,
            longest: bool) -> tuple[Sequence[Number], int | None]:
    """The weights to send, and the places for the server to keep if they fit no exact scale."""
    sizes = sorted(weight if weight > 0 else -weight for weight in weights
                   if weight != 0 and weight != math.inf)
    if not sizes:
        return weights, precision
    # Only weights of both signs can cancel.
    noisy = (min(weights) < 0 and any(0 < weight < math.inf for weight in weights)
             and any(map(_is_computed, weights)))
    if precision is None:
        median = sizes[(len(sizes) - 1) // 2]
        precision = _places(_DIGITS_THAT_FIT, sizes[-1])
        if noisy:
            # On a cycle of about zero, no weight is far above the most negative one.
            sets_the_noise = min(-min(weights), _OUTLIER * median)
            precision = min(precision, _places(_TRUSTED_DIGITS, sets_the_noise))
        if (precision < _places(_ENOUGH_DIGITS, median)
                and _to_grid([median], precision) != [Decimal(to_text(median))]):
            warnings.warn(f"the weights differ so much in size that they may be rounded to "
                          f"{precision} decimal places; write a missing edge as infinity, not as "
                          "a huge weight", InputWarning, stacklevel=2)
    return _to_grid(weights, precision, down=longest) if noisy else weights, precision

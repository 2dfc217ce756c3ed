"""Keeps the noise of floating-point arithmetic from making cycles negative.

A float of at most 15 digits was written as a decimal, and is sent as that. A longer one was
computed, as -0.30000000000000004 was, and its last digits mean nothing. Rounding all weights up to
one grid removes every cycle that is negative by less than a step of it.
"""

import math
from collections.abc import Sequence
from decimal import MAX_PREC, ROUND_CEILING, ROUND_FLOOR, Context, Decimal

from negpath import errors
from negpath._numbers import MAX_PLACES, Number, to_text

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
    return max(0, min(digits - 1 - Decimal(to_text(size)).adjusted(), MAX_PLACES))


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
            longest: bool) -> tuple[Sequence[Number], int]:
    """The weights to send, and the places for the server to keep if they fit no exact scale."""
    sizes = sorted(weight if weight > 0 else -weight for weight in weights
                   if weight != 0 and weight != math.inf)
    if not sizes:
        return weights, precision or 0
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
        if (median < 10.0**(_ENOUGH_DIGITS - 1 - precision)
                and _to_grid([median], precision) != [Decimal(to_text(median))]):
            errors.warn(f"weights are rounded to {precision} decimal places, which leaves little "
                        f"of a typical one such as {median}; write a missing edge as infinity, "
                        "not as a huge weight")
    return _to_grid(weights, precision, down=longest) if noisy else weights, precision


def to_integers(weights: Sequence[Number], places: int) -> tuple[list[int], int] | None:
    """The weights as 64-bit counts of 10^-scale, and the least such scale up to `places`."""
    context = Context(prec=MAX_PREC)
    counts = []
    for weight in weights:
        scaled = context.scaleb(weight if isinstance(weight, Decimal) else Decimal(to_text(weight)),
                                places)
        if scaled.is_infinite() or (count := int(scaled)) != scaled:
            return None
        counts.append(count)
    common = math.gcd(*counts)
    spare = max(zeros for zeros in range(places + 1) if common % 10**zeros == 0)
    if spare:
        counts = [count // 10**spare for count in counts]
    if counts and not -2**63 <= min(counts) <= max(counts) < 2**63:
        return None
    return counts, places - spare

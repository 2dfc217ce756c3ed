"""Puts weights on a decimal grid, without letting the noise of floating point make cycles negative.

A float of at most 15 digits was written as a decimal, and is sent as that. A longer one was
computed, as -0.30000000000000004 was, and its last digits mean nothing. Rounding all weights up to
one grid removes every cycle that is negative by less than a step of it, and makes none.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import MAX_PREC, ROUND_CEILING, Context, Decimal
from typing import Any, Literal

from negpath import errors
from negpath._numbers import MAX_PLACES, Number, from_units, to_text

# Any number of this many digits fits 64 bits.
_DIGITS_THAT_FIT = 18
# No two decimals of this many digits are the same float.
_FLOAT_DIGITS = 15
# Of a computed float's 16 digits, these leave room for the noise of hundreds of operations.
_TRUSTED_DIGITS = 13
# A weight this many times the median does not coarsen the grid any further.
_OUTLIER = 1000
# A typical weight that is rounded to fewer digits earns a warning.
_ENOUGH_DIGITS = 6

Side = Literal["up", "down"]


@dataclass(frozen=True)
class Grid:
    """Weights as counts of 10^-places. `math.inf` stays as it is."""

    counts: list[Any]
    places: int
    rounded: bool

    def numbers(self) -> list[Number]:
        return [count if count == math.inf else from_units(count, self.places)
                for count in self.counts]

    def fits_64_bits(self) -> bool:
        return all(-2**63 <= extreme(self.counts, default=0) < 2**63 for extreme in (min, max))

    def coarsest(self) -> "Grid":
        """The same numbers, with the fewest places."""
        common = math.gcd(*(count for count in self.counts if count != math.inf))
        spare = max(zeros for zeros in range(self.places + 1) if common % 10**zeros == 0)
        unit = 10**spare
        return Grid([count if count == math.inf else count // unit for count in self.counts],
                    self.places - spare, self.rounded)


def _is_computed(number: Number) -> bool:
    return (isinstance(number, float) and not number.is_integer()
            and float(f"{number:.{_FLOAT_DIGITS}g}") != number)


def _places(digits: int, size: Number) -> int:
    """The decimal places at which `size` has this many digits."""
    return max(0, min(digits - 1 - Decimal(to_text(size)).adjusted(), MAX_PLACES))


def _to_grid(weights: Sequence[Number], places: int, side: Side | None) -> Grid | None:
    """Without a `side` to round to, None unless every weight is on the grid."""
    context = Context(prec=MAX_PREC, rounding=ROUND_CEILING)
    unit = 10**places
    short = 10**_FLOAT_DIGITS / unit
    counts: list[Any] = []
    rounded = False
    for weight in weights:
        if isinstance(weight, float) and -short < weight < short:
            # Python divides integers with one rounding, so `nearest` compares as its decimal would.
            count = round(weight * unit)
            nearest = count / unit
            exact = nearest == weight
            count += nearest < weight
        elif weight == math.inf:
            counts.append(math.inf)
            continue
        else:
            scaled = context.scaleb(Decimal(to_text(weight, down=side == "down")), places)
            count = int(context.to_integral_value(scaled))
            exact = count == scaled
        if not exact:
            if side is None:
                return None
            rounded = True
            count -= side == "down"
        counts.append(count)
    return Grid(counts, places, rounded)


def without_noise(weight: Number) -> Number:
    """For one weight on its own."""
    grid = _is_computed(weight) and _to_grid([weight], _places(_TRUSTED_DIGITS, weight), "up")
    return grid.numbers()[0] if grid else weight


def _choose_places(weights: Sequence[Number], largest: Number, noisy: bool) -> int:
    sizes = sorted(weight if weight > 0 else -weight for weight in weights
                   if weight != 0 and weight != math.inf)
    median = sizes[(len(sizes) - 1) // 2] if sizes else 1
    places = _places(_DIGITS_THAT_FIT, largest)
    if noisy:
        # On a cycle of about zero, no weight is far above the most negative one.
        sets_the_noise = min(-min(weights), _OUTLIER * median)
        places = min(places, _places(_TRUSTED_DIGITS, sets_the_noise))
    if median < 10.0**(_ENOUGH_DIGITS - 1 - places) and not _to_grid([median], places, None):
        errors.warn(f"weights are rounded to {places} decimal places, which leaves little of a "
                    f"typical one such as {median}; write a missing edge as infinity, not as a "
                    "huge weight")
    return places


def prepare(weights: Sequence[Number], precision: int | None, side: Side,
            to_store: bool) -> Grid | int:
    """The weights on a grid; or, if the server is to round them, the places for it to keep.

    It is faster to round floats here. But a graph that is `to_store` should keep their digits for
    other programs, so its floats are rounded here only against noise.
    """
    finite = [weight for weight in weights if weight != math.inf]
    least, most = min(finite, default=0), max(finite, default=0)
    largest = max(-least, most)
    if grid := _to_grid(weights, _places(_FLOAT_DIGITS, largest), None):
        return grid.coarsest()
    computed = any(map(_is_computed, weights))
    # Only weights of both signs can cancel.
    noisy = computed and least < 0 < most
    places = _choose_places(weights, largest, noisy) if precision is None else precision
    rounds_here = noisy or (computed and not to_store)
    if grid := _to_grid(weights, places, side if rounds_here else None):
        return grid if grid.rounded else grid.coarsest()
    return places

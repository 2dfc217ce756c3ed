"""A value for every node, decoded only when it is asked for."""

import functools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from negpath import _numbers
from negpath._naming import Node
from negpath._numbers import Number
from negpath._wire import Message

if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray


@dataclass(frozen=True)
class Frame:
    """What all the columns of a result share: the nodes by index, and the unit 10^-scale."""

    nodes: Sequence[Node]
    scale: int
    rounded: bool

    @functools.cached_property
    def indices(self) -> dict[Node, int]:
        return {node: index for index, node in enumerate(self.nodes)}


class Column(Mapping[Node, Number]):
    """An exact number for every node, in the graph's order.

    Each is an int if all the graph's weights are whole, and else a Decimal; or `math.inf`, with
    either sign. If `rounded`, they are those of the rounded weights, as `Result` explains.
    """

    def __init__(self, frame: Frame, pieces: Sequence[Message]) -> None:
        self._frame = frame
        self.rounded = frame.rounded
        self._units: list[int] = []
        self._infinities: dict[int, float] = {}
        for piece in pieces:
            start = len(self._units)
            self._units += piece.values
            for position, digits in zip(piece.wide, piece.wide_values):
                self._units[start + position] = int(digits)
            self._infinities.update((start + at, math.inf) for at in piece.infinite)
            self._infinities.update((start + at, -math.inf) for at in piece.minus_infinite)

    def __getitem__(self, node: Node) -> Number:
        index = self._frame.indices[node]
        return (self._infinities.get(index)
                or _numbers.from_units(self._units[index], self._frame.scale))

    def __iter__(self) -> Iterator[Node]:
        return iter(self._frame.nodes)

    def __len__(self) -> int:
        return len(self._units)

    def __repr__(self) -> str:
        shown = [f"{node!r}: {self[node]}" for node in self._frame.nodes[:10]]
        return f"{type(self).__name__}({{{', '.join(shown)}{', ...' if len(self) > 10 else ''}}})"

    def to_numpy(self) -> "NDArray[numpy.float64]":
        """The values as floats, in the graph's order."""
        import numpy

        values = numpy.array(self._units, dtype=numpy.float64)
        values /= 10.0**self._frame.scale
        values[list(self._infinities)] = list(self._infinities.values())
        return values

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> "NDArray[Any]":
        """Without this, `numpy.array` would take the nodes for the values."""
        return self.to_numpy().astype(dtype or float, copy=False)

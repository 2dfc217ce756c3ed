"""Turns the API's walks and outcomes into the classes of `outcomes`."""

import functools
import itertools
from collections.abc import Sequence
from typing import Any

from negpath import _numbers, _wire
from negpath._naming import Node
from negpath._numbers import Number
from negpath._originals import Originals
from negpath._wire import Message
from negpath.columns import Frame
from negpath.errors import ServerError
from negpath.outcomes import (Acyclic, Cycle, Distances, NoPath, Outcome, Partition, Path,
                              Potential, Schedule, Step, Walk)


def _joined(pieces: Sequence[Message], column: str) -> list[Any]:
    return list(itertools.chain.from_iterable(getattr(piece, column) for piece in pieces))


def holds_rates(shape: Message) -> bool:
    return _wire.enum_name(shape, "weights") == "rate"


class WalkDecoder:
    def __init__(self, shape: Message, originals: Originals) -> None:
        self._shape = shape
        self._originals = originals
        self._rounded = shape.rounded or originals.rounded

    def nodes(self, names: Sequence[str]) -> list[Node]:
        return self._originals.naming.nodes(names, self._shape.labelled)

    def walk(self, pieces: Sequence[Message], start: Node = None) -> Walk:
        """`start` is the only node of a walk with no edges."""
        tails, heads = self.nodes(_joined(pieces, "from")), self.nodes(_joined(pieces, "to"))
        texts, edges = _joined(pieces, "weights"), _joined(pieces, "edges")
        weights = self._numbers(texts)
        if self._originals.rounded:
            weights = list(map(self._own_weight, tails, heads, edges, weights))
            totals = list(itertools.accumulate(weights, _numbers.add))
        else:
            totals = self._numbers(_joined(pieces, "totals")) or self._running_sums(texts)
        columns = (tails, heads, weights, edges, totals, self._numbers(_joined(pieces, "charges")),
                   _joined(pieces, "lines"), _joined(pieces, "line_numbers"))
        steps = [Step(*row) for row in itertools.zip_longest(*columns)]
        if not steps:
            return Walk([start], [], int(holds_rates(self._shape)), rounded=self._rounded)
        return Walk([tails[0], *heads], steps, totals[-1], rounded=self._rounded)

    def _own_weight(self, tail: Node, head: Node, edge: int, sent: Number) -> Number:
        ends = [(tail, head), (head, tail)] if self._shape.undirected else [(tail, head)]
        return self._originals.weight(edge, ends, sent)

    def _numbers(self, texts: list[str]) -> list[Number]:
        return [_numbers.from_text(text, whole=self._shape.scale == 0) for text in texts]

    def _running_sums(self, weights: list[str]) -> list[Number]:
        scale = self._shape.scale
        sums = itertools.accumulate(_numbers.to_units(text, scale) for text in weights)
        return [_numbers.from_units(units, scale) for units in sums]


class OutcomeDecoder(WalkDecoder):
    """For one result. `names` must be complete before the first column indexed by vertex."""

    def __init__(self, header: Message, originals: Originals) -> None:
        super().__init__(header.shape, originals)
        self._paths = header.question.shortest_paths
        self.names: list[str] = []

    @functools.cached_property
    def _frame(self) -> Frame:
        if self._shape.labelled:
            return Frame(self.nodes(self.names), self._shape.scale, self._rounded)
        first = self._shape.first_vertex_number
        return Frame(range(first, first + self._shape.vertex_count), self._shape.scale,
                     self._rounded)

    def outcome(self, pieces: Sequence[Message]) -> Outcome:
        """`pieces` are an Outcome and all that continue it."""
        kind = _wire.enum_name(pieces[0], "kind")
        source, target = (self.nodes([getattr(pieces[0], end)])[0] if pieces[0].HasField(end)
                          else None for end in ("source", "target"))

        def parts(field: str) -> list[Message]:
            return [getattr(piece, field) for piece in pieces]

        if kind == "distances":
            return self._distances(pieces, source)
        if kind == "path":
            return Path(**vars(self.walk(parts("path"), source)), source=source, target=target)
        if kind == "no-path":
            return NoPath(source, target)
        if kind in ("negative-cycle", "best-cycle", "unbounded-path"):
            has_approach = pieces[0].HasField("source")
            return Cycle(**vars(self.walk(parts("cycle"))), source=source, target=target,
                         approach=self.walk(parts("path"), source) if has_approach else None)
        if kind == "potential":
            return Potential(self._frame, parts("potentials"))
        if kind == "schedule":
            return Schedule(source, self._earliest(pieces, source), self._distances(pieces, source))
        if kind in ("components", "decomposition"):
            nodes = self._frame.nodes
            return Partition(dict(zip(nodes, _joined(pieces, "parts"))),
                             [nodes[center] for center in _joined(pieces, "centers")])
        if kind == "acyclic":
            return Acyclic()
        raise ServerError(f"the outcome of kind {pieces[0].kind} is newer than this package",
                          "UNIMPLEMENTED")

    def _distances(self, pieces: Sequence[Message], source: Node) -> Distances:
        return Distances(
            self._frame, [piece.distances for piece in pieces], source=source,
            parents=_joined(pieces, "parents"), parent_edges=_joined(pieces, "parent_edges"),
            reverse=self._paths.reverse, longest=self._paths.longest,
            is_tree=not self._paths.HasField("max_hops"))

    def _earliest(self, pieces: Sequence[Message], zero: Node) -> Distances:
        """An earliest time is the length of the longest chain of lags from the zero."""
        return Distances(
            self._frame, [piece.earliest for piece in pieces], source=zero,
            parents=_joined(pieces, "earliest_parents"),
            parent_edges=_joined(pieces, "earliest_edges"), reverse=False, longest=True,
            is_tree=True)

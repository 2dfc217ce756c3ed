"""Graphs that the server keeps, and changes to them."""

import contextlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from negpath import _numbers, _wire
from negpath._connection import Connection, new_request_id
from negpath._decoding import WalkDecoder, holds_rates
from negpath._naming import Naming, Node
from negpath._wire import Message
from negpath.errors import InputError, NotFoundError
from negpath.outcomes import Cycle
from negpath.results import Stats, decode_stats


@dataclass(frozen=True)
class Update:
    """What became of a batch of edits."""

    # The graph's revision now.
    revision: int
    # A negative cycle that the edits close, if any.
    cycle: Cycle | None
    # The edits were not made, because of `refuse_negative_cycle`.
    refused: bool
    # The id of each added edge.
    added_edges: list[int]
    stats: Stats


class StoredGraph:
    """A graph on a server, from `Client.upload` or `Client.graph`. `with` deletes it at the end.

    Questions go to its latest revision, unless it came from `at`. The attributes describe the
    revision that this object last saw.
    """

    def __init__(self, connection: Connection, graph: Message, naming: Naming,
                 pinned: bool = False) -> None:
        self._connection = connection
        self.naming = naming
        self.pinned = pinned
        self._describe(graph)

    def _describe(self, graph: Message) -> None:
        self.name: str = graph.name
        self.display_name: str = graph.display_name
        self.revision: int = graph.revision
        self.create_time: datetime = _wire.to_datetime(graph.create_time)
        self.node_count: int = graph.shape.vertex_count
        self.edge_count: int = graph.shape.edge_count
        self.rates: bool = holds_rates(graph.shape)
        self.rounded: bool = graph.shape.rounded
        # How its file was understood, and whatever was left out or assumed.
        self.facts: dict[str, str] = {fact.name: fact.value for fact in graph.reading.facts}
        self.warnings: list[str] = list(graph.reading.warnings)

    def __repr__(self) -> str:
        return (f"<StoredGraph {self.name}, revision {self.revision}: {self.node_count} nodes, "
                f"{self.edge_count} edges>")

    def at(self, revision: int) -> "StoredGraph":
        """The same graph, held at one revision."""
        graph = self._connection.call("GetGraph", name=self.name, revision=revision).graph
        return StoredGraph(self._connection, graph, self.naming, pinned=True)

    def update(self, *, reweight: Mapping[int, Any] | None = None, remove: Iterable[int] = (),
               add: Iterable[tuple[Node, Node, Any]] = (), refuse_negative_cycle: bool = False,
               base_revision: int | None = None) -> Update:
        """Makes all these edits as one new revision, or none. Other edges keep their ids.

        Args:
            reweight: New weights, by edge id.
            remove: Edge ids.
            add: (tail, head, weight) triples. A node may be new.
            refuse_negative_cycle: Leaves the graph as it is if the edits close a negative cycle.
            base_revision: Raises ConflictError unless this is still the latest revision.
        """
        if self.pinned:
            raise InputError("a graph from at() cannot change; update the one that it came from")
        edits: list[dict[str, Any]] = [
            {"reweight": {"edge": _edge_id(edge), **self._weight(weight)}}
            for edge, weight in (reweight or {}).items()]
        edits += [{"remove": _edge_id(edge)} for edge in remove]
        edits += [{"add": {"from": self.naming.add(tail), "to": self.naming.add(head),
                           **self._weight(weight)}} for tail, head, weight in add]
        reply = self._connection.call(
            "UpdateGraph", name=self.name, edits=edits, base_revision=base_revision,
            refuse_negative_cycle=refuse_negative_cycle, request_id=new_request_id())
        self._describe(reply.graph)
        walk = WalkDecoder(reply.graph.shape, self.naming).walk([reply.cycle])
        return Update(self.revision, Cycle(**vars(walk)) if walk.steps else None, reply.refused,
                      list(reply.added_edges), decode_stats(reply.stats))

    def _weight(self, value: object) -> dict[str, Any]:
        weight = _numbers.to_weight(value, self.rates)
        if not self.rounded:
            weight = _numbers.without_noise(weight)
        return {"decimal": _numbers.to_text(weight, self.rates)}

    def delete(self) -> None:
        self._connection.delete("DeleteGraph", self.name)

    def __enter__(self) -> "StoredGraph":
        return self

    def __exit__(self, *_: object) -> None:
        with contextlib.suppress(NotFoundError):
            self.delete()


def _edge_id(edge: Any) -> int:
    if not hasattr(edge, "__index__") or not 0 <= edge < 2**64:
        raise InputError(f"an edge's id is its position in the input, from 0, unlike {edge!r}")
    return int(edge)

"""Graphs that the server keeps, and changes to them."""

import contextlib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from typing import Any

from negpath import _numbers, _rounding, _wire
from negpath._connection import Connection, new_request_id
from negpath._decoding import WalkDecoder, holds_rates
from negpath._naming import Node
from negpath._originals import EdgeKey, Edit, Originals
from negpath._wire import Message
from negpath.edges import is_triple
from negpath.errors import InputError, NotFoundError
from negpath.outcomes import Cycle
from negpath.results import Stats, decode_stats


@dataclass(frozen=True)
class Update:
    """What became of a batch of edits."""

    # The graph's revision now.
    revision: int
    # A negative cycle of the edited graph, if it has any, and the number of its edges. `cycle`
    # holds only the first of them if they pass 3 MiB.
    cycle: Cycle | None
    cycle_length: int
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

    def __init__(self, connection: Connection, graph: Message, originals: Originals,
                 pinned: bool = False) -> None:
        self._connection = connection
        self.originals = originals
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
        self.rounded: bool = graph.shape.rounded or self.originals.rounded
        self._server_rounds: bool = graph.shape.rounded
        # How its file was understood, and whatever was left out or assumed.
        self.facts: dict[str, str] = {fact.name: fact.value for fact in graph.reading.facts}
        self.warnings: list[str] = list(graph.reading.warnings)

    def __repr__(self) -> str:
        return (f"<StoredGraph {self.name}, revision {self.revision}: {self.node_count} nodes, "
                f"{self.edge_count} edges>")

    def at(self, revision: int) -> "StoredGraph":
        """The same graph, held at one revision."""
        graph = self._connection.call("GetGraph", name=self.name, revision=revision).graph
        return StoredGraph(self._connection, graph, self.originals, pinned=True)

    def update(self, *, reweight: Mapping[Any, Any] | None = None, remove: Iterable[EdgeKey] = (),
               add: Iterable[tuple[Node, Node, Any]] = (), refuse_negative_cycle: bool = False,
               base_revision: int | None = None) -> Update:
        """Makes all these edits as one new revision, or none. Other edges keep their ids.

        Args:
            reweight: New weights, by edge id or by (tail, head).
            remove: Edge ids, or (tail, head) pairs.
            add: (tail, head, weight) triples. A node may be new.
            refuse_negative_cycle: Leaves the graph as it is if it would have a negative cycle,
                unless the edits only remove edges and raise weights.
            base_revision: Raises ConflictError unless this is still the latest revision.
        """
        if self.pinned:
            raise InputError("a graph from at() cannot change; update the one that it came from")
        changes = {_edge_key(edge): self._edit(weight) for edge, weight in (reweight or {}).items()}
        additions = [(edge[:2], self._edit(edge[2])) for edge in map(_triple, add)]
        naming = self.originals.naming
        edits: list[dict[str, Any]] = [
            {"reweight_between": _ends(edge, naming.name) | _weight(edit)}
            if isinstance(edge, tuple) else {"reweight": {"edge": edge, **_weight(edit)}}
            for edge, edit in changes.items()]
        edits += [{"remove_between": _ends(edge, naming.name)} if isinstance(edge, tuple)
                  else {"remove": edge} for edge in map(_edge_key, remove)]
        edits += [{"add": _ends(ends, naming.add) | _weight(edit)} for ends, edit in additions]
        reply = self._connection.call(
            "UpdateGraph", name=self.name, edits=edits, base_revision=base_revision,
            refuse_negative_cycle=refuse_negative_cycle, request_id=new_request_id())

        # An edge that was refused has no id.
        added = reply.added_edges or [ends for ends, _ in additions]
        changes.update(zip(added, (edit for _, edit in additions)))
        originals = self.originals if self.rates else self.originals.edited(changes)
        if not reply.refused:
            self.originals = originals
        self._describe(reply.graph)
        walk = WalkDecoder(reply.edited_shape, originals).walk([reply.cycle])
        return Update(self.revision, Cycle(**vars(walk)) if walk.steps else None,
                      reply.cycle_length, reply.refused, list(reply.added_edges),
                      decode_stats(reply.stats))

    def _edit(self, value: object) -> Edit:
        own = _numbers.to_weight(value, self.rates)
        sent = own if self._server_rounds else _rounding.without_noise(own)
        if isinstance(sent, Fraction):
            sent = Decimal(_numbers.to_text(sent, down=self.rates))
        return Edit(own, sent)

    def delete(self) -> None:
        self._connection.delete("DeleteGraph", self.name)

    def __enter__(self) -> "StoredGraph":
        return self

    def __exit__(self, *_: object) -> None:
        with contextlib.suppress(NotFoundError):
            self.delete()


def _edge_key(edge: Any) -> EdgeKey:
    if isinstance(edge, tuple):
        if len(edge) != 2:
            raise InputError(f"expected (tail, head), not {edge!r}")
        return edge[0], edge[1]
    if not hasattr(edge, "__index__") or not 0 <= edge < 2**64:
        raise InputError(f"an edge's id is its position in the input, from 0, unlike {edge!r}")
    return int(edge)


def _triple(edge: Any) -> tuple[Node, Node, Any]:
    if not is_triple(edge):
        raise InputError(f"expected (tail, head, weight), not {edge!r}")
    return edge[0], edge[1], edge[2]


def _ends(ends: tuple[Node, Node], name: Callable[[Node], str]) -> dict[str, Any]:
    return {"from": name(ends[0]), "to": name(ends[1])}


def _weight(edit: Edit) -> dict[str, Any]:
    return {"decimal": _numbers.to_text(edit.sent)}

"""The answers to questions, in the caller's own nodes and in exact numbers."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction

from negpath import _numbers
from negpath._naming import Node
from negpath._numbers import Number
from negpath._wire import Message
from negpath.columns import Column, Frame
from negpath.errors import InputError, NodeNotFoundError, NoPathError

_SHOWN_NODES = 12


@dataclass(frozen=True)
class Step:
    """One edge of a walk."""

    tail: Node
    head: Node
    # The input's own number: a cost or a rate.
    weight: Number
    # The edge's position in the input.
    edge: int
    # The sum of the weights so far; for rates their product, after any fee.
    total: Number
    # With a battery: the charge on arrival.
    charge: Number | None = None
    # For a file of constraints: the user's own line, and its number from 1.
    line: str | None = None
    line_number: int | None = None


@dataclass(frozen=True)
class Walk:
    """Edges in walking order. `nodes` has one more than `steps`: a cycle ends where it starts."""

    nodes: list[Node]
    steps: list[Step]
    # The sum of the weights; for rates their product, after any fee.
    total: Number
    # The walk was chosen by rounded weights, as `Result` explains. It holds the input's own.
    rounded: bool = field(default=False, kw_only=True)

    @property
    def edges(self) -> list[int]:
        return [step.edge for step in self.steps]

    def __str__(self) -> str:
        shown = [repr(node) for node in self.nodes[:_SHOWN_NODES]]
        if len(self.nodes) > _SHOWN_NODES:
            shown[-2:] = ["...", repr(self.nodes[-1])]
        return f"{' -> '.join(shown)} (total {self.total})"


@dataclass(frozen=True)
class Path(Walk):
    """The best path from `source` to `target`; with `reverse`, from `target` to `source`."""

    source: Node
    target: Node


@dataclass(frozen=True)
class Cycle(Walk):
    """A simple cycle. It is negative, unless the question was for longest paths or BestCycle."""

    # The source whose outcome this is, if any, and the walk that joins it to the first node.
    source: Node = None
    approach: Walk | None = None
    # With `minus_infinity`: the target to which this cycle leaves no path shortest. `approach`
    # then goes on to it.
    target: Node = None

    @property
    def mean(self) -> Fraction:
        """The exact mean of the edges' weights. For rates, compare `total` instead."""
        return sum((Fraction(step.weight) for step in self.steps), Fraction()) / len(self.steps)


@dataclass(frozen=True)
class NoPath:
    source: Node
    target: Node


@dataclass(frozen=True)
class Acyclic:
    """The graph has no cycle of any weight."""


class Potential(Column):
    """Prices with weight(u, v) + price[u] - price[v] >= 0 on every edge."""


class Distances(Column):
    """Each node's distance from `source`, with the tree of paths. `math.inf` is out of reach."""

    def __init__(self, frame: Frame, pieces: Sequence[Message], *, source: Node,
                 parents: list[int], parent_edges: list[int], reverse: bool, longest: bool,
                 is_tree: bool) -> None:
        super().__init__(frame, pieces)
        self.source = source
        self._parents = parents
        self._parent_edges = parent_edges
        self._reverse = reverse
        self._out_of_reach = -math.inf if longest else math.inf
        self._is_tree = is_tree

    def parent(self, node: Node) -> Node | None:
        """The node's neighbour on its path, toward the source. None if it has none."""
        parent = self._parents[self._index(node)]
        return None if parent < 0 else self._frame.nodes[parent]

    def parent_edge(self, node: Node) -> int | None:
        edge = self._parent_edges[self._index(node)]
        return None if edge < 0 else edge

    def path(self, node: Node) -> list[Node]:
        """The nodes from the source to `node`; with `reverse`, from `node` to the source."""
        index = self._index(node)
        self._require_tree()
        if self._infinities.get(index) == self._out_of_reach:
            raise NoPathError(f"no path joins {self.source!r} and {node!r}")
        if index in self._infinities:
            raise NoPathError(f"no path to {node!r} is best: it lies behind a cycle")
        nodes = []
        while index >= 0:
            nodes.append(self._frame.nodes[index])
            index = self._parents[index]
        return nodes if self._reverse else nodes[::-1]

    def tree(self) -> Iterator[tuple[Node, Node, int]]:
        """(parent, node, edge) for every finite distance but the source's, parents first."""
        self._require_tree()
        nodes, parents = self._frame.nodes, self._parents
        done = [parent < 0 for parent in parents]
        for index in self._infinities:
            done[index] = True
        for index in range(len(done)):
            pending = []
            while not done[index]:
                done[index] = True
                pending.append(index)
                index = parents[index]
            for child in reversed(pending):
                yield nodes[parents[child]], nodes[child], self._parent_edges[child]

    def _index(self, node: Node) -> int:
        if (index := self._frame.indices.get(node)) is None:
            raise NodeNotFoundError(f"the node {node!r} is not in the graph")
        return index

    def _require_tree(self) -> None:
        if not self._is_tree:
            raise InputError("walks of at most max_hops edges form no tree; ask for their targets")


@dataclass(frozen=True)
class Schedule:
    """The window of every variable when `zero` is at time 0. An open end is infinite.

    In each column, a variable's `parent` and `parent_edge` are those that force its time.
    """

    zero: Node
    earliest: Distances
    latest: Distances

    def slack(self, node: Node) -> Number:
        """The latest time less the earliest."""
        earliest, latest = self.earliest[node], self.latest[node]
        if isinstance(earliest, float) or isinstance(latest, float):
            return math.inf
        # A Decimal's own minus sign would round it to the current context.
        return _numbers.add(latest, earliest.copy_negate() if isinstance(earliest, Decimal)
                            else -earliest)


@dataclass(frozen=True)
class Partition:
    """Each node's part. Parts count from 0 in topological order."""

    parts: dict[Node, int]
    # For a decomposition: a member of each part that bounds its diameter.
    centers: list[Node]


Outcome = Distances | Path | NoPath | Cycle | Potential | Schedule | Partition | Acyclic

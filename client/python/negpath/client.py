"""A client of one negpathd."""

from collections.abc import Iterable
from typing import TypeVar

from negpath import questions
from negpath._naming import Node
from negpath._numbers import Number
from negpath._session import Graph, Session
from negpath.errors import NegativeCycleError, NoPathError, ServerError
from negpath.outcomes import (Cycle, Distances, NoPath, Outcome, Partition, Path, Potential,
                              Schedule)
from negpath.questions import Options, Question, ShortestPaths
from negpath.results import Result

_Wanted = TypeVar("_Wanted")


def expect(kind: type[_Wanted], outcome: Outcome) -> _Wanted:
    """Raises the error that any other kind of outcome stands for."""
    if isinstance(outcome, kind):
        return outcome
    if isinstance(outcome, Cycle):
        raise NegativeCycleError(outcome)
    if isinstance(outcome, NoPath):
        raise NoPathError(f"no path joins {outcome.source!r} and {outcome.target!r}")
    raise ServerError(f"the server sent {type(outcome).__name__}, not {kind.__name__}", "INTERNAL")


class Client(Session):
    """Asks a server about graphs. Threads may share one.

    A graph is a NetworkX graph, a SciPy sparse matrix, Edges, (tail, head, weight) triples, a File
    or its path, or a StoredGraph or its name. A method with one answer raises NegativeCycleError
    where a cycle leaves none; in a Result, that cycle is an outcome like any other.
    """

    def _only(self, kind: type[_Wanted], graph: Graph, question: Question,
              options: Options | None) -> _Wanted:
        (outcome,) = self.ask(graph, question, options)
        return expect(kind, outcome)

    def distances(self, graph: Graph, source: Node, *, reverse: bool = False, longest: bool = False,
                  max_hops: int | None = None, minus_infinity: bool = False,
                  battery: Number | None = None, charge: Number | None = None,
                  options: Options | None = None) -> Distances:
        """From `source` to every node. ShortestPaths explains the arguments."""
        question = ShortestPaths([source], reverse=reverse, longest=longest, max_hops=max_hops,
                                 minus_infinity=minus_infinity, battery=battery, charge=charge)
        return self._only(Distances, graph, question, options)

    def path(self, graph: Graph, source: Node, target: Node, *, longest: bool = False,
             max_hops: int | None = None, minus_infinity: bool = False,
             battery: Number | None = None, charge: Number | None = None,
             options: Options | None = None) -> Path:
        """The best path, or NoPathError. ShortestPaths explains the arguments."""
        question = ShortestPaths([source], [target], longest=longest, max_hops=max_hops,
                                 minus_infinity=minus_infinity, battery=battery, charge=charge)
        return self._only(Path, graph, question, options)

    def all_pairs(self, graph: Graph, sources: Iterable[Node] | None = None, *,
                  options: Options | None = None) -> Result:
        """For each source, by default every node: its Distances, or a Cycle that it reaches."""
        return self.ask(graph, ShortestPaths(sources), options)

    def negative_cycle(self, graph: Graph, *, fee: Number | str | None = None,
                       options: Options | None = None) -> Cycle | None:
        """A negative cycle anywhere in the graph. For rates, an arbitrage that outlasts `fee`."""
        return next(iter(self.negative_cycles(graph, 1, fee=fee, options=options)), None)

    def negative_cycles(self, graph: Graph, count: int, *, fee: Number | str | None = None,
                        options: Options | None = None) -> list[Cycle]:
        """`count` that share no node, or fewer only if the rest of the graph has none."""
        outcomes = self.ask(graph, questions.NegativeCycles(count, fee), options)
        return [outcome for outcome in outcomes if isinstance(outcome, Cycle)]

    def best_cycle(self, graph: Graph, *, fee: Number | str | None = None,
                   options: Options | None = None) -> Cycle | None:
        """The cycle of least mean weight, negative or not. None if the graph has no cycle."""
        (outcome,) = self.ask(graph, questions.BestCycle(fee), options)
        return outcome if isinstance(outcome, Cycle) else None

    def potential(self, graph: Graph, *, options: Options | None = None) -> Potential:
        return self._only(Potential, graph, questions.FeasiblePotential(), options)

    def schedule(self, graph: Graph, zero: Node, *, options: Options | None = None) -> Schedule:
        """The earliest and latest times, where the edge (y, x, c) says that x - y <= c."""
        return self._only(Schedule, graph, questions.TimeWindows(zero), options)

    def components(self, graph: Graph, *, options: Options | None = None) -> Partition:
        """The strongly connected components."""
        return self._only(Partition, graph, questions.Components(), options)

    def decompose(self, graph: Graph, diameter: Number, *,
                  options: Options | None = None) -> Partition:
        """Parts of at most this weak diameter. No weight may be negative."""
        return self._only(Partition, graph, questions.Decomposition(diameter), options)

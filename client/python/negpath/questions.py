"""What can be asked of a graph, and how it is to be answered."""

from collections.abc import Callable, Iterable
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal

from negpath import _numbers, _wire
from negpath._naming import Node
from negpath._numbers import Number
from negpath.errors import InputError


@dataclass(frozen=True)
class ShortestPaths:
    """For each source in turn: its Distances, an outcome for each target, or a Cycle in the way.

    Attributes:
        sources: None means every node.
        targets: Asks for a Path or NoPath to each of these, in place of all distances.
        reverse: Paths that end at the source.
        longest: Longest paths; positive cycles then take the place of negative ones.
        max_hops: The lightest walks of at most this many edges, which exist despite cycles.
        minus_infinity: Minus infinity behind a negative cycle, and true distances elsewhere.
        battery: A capacity. Asks for the routes that arrive with the most charge, which stays
            between zero and the capacity all the way. A distance is then the charge used.
        charge: At the source. By default the battery is full.
    """

    sources: Iterable[Node] | None = None
    targets: Iterable[Node] | None = None
    _: KW_ONLY
    reverse: bool = False
    longest: bool = False
    max_hops: int | None = None
    minus_infinity: bool = False
    battery: Number | None = None
    charge: Number | None = None


@dataclass(frozen=True)
class NegativeCycles:
    """Up to `count` Cycles that share no node; if fewer, then a Potential for the rest.

    For rates, each trade loses `fee`: a fraction, or text such as "0.1%".
    """

    count: int = 1
    fee: Number | str | None = None


@dataclass(frozen=True)
class BestCycle:
    """The Cycle of least mean weight, negative or not; or Acyclic."""

    fee: Number | str | None = None


@dataclass(frozen=True)
class FeasiblePotential:
    """A Potential, or a negative Cycle anywhere in the graph."""


@dataclass(frozen=True)
class TimeWindows:
    """The Schedule of difference constraints against the variable `zero`, or a Cycle."""

    zero: Node


@dataclass(frozen=True)
class Components:
    """The strongly connected components, as a Partition."""


@dataclass(frozen=True)
class Decomposition:
    """A Partition into parts of at most this weak diameter. No weight may be negative."""

    diameter: Number


Question = (ShortestPaths | NegativeCycles | BestCycle | FeasiblePotential | TimeWindows
            | Components | Decomposition)


@dataclass(frozen=True, kw_only=True)
class Options:
    """How to solve, as the `negpath` flags of these names. None of them changes a distance."""

    backend: Literal["parallel", "congest", "quantum"] = "parallel"
    algorithm: Literal["auto", "scaledown", "paper", "bellman-ford"] = "auto"
    # 0 means as many as the server allows.
    threads: int = 0
    seed: int = 0
    # In seconds: of a call, or of one attempt at a job.
    timeout: float | None = None
    congest_oracle: Literal["bellman-ford", "skeleton"] | None = None
    query_model: Literal["list", "matrix"] | None = None
    failure_probability: float | None = None
    max_attempts: int | None = None


def _text(number: Number | str | None) -> str:
    if number is None or isinstance(number, str):
        return number or ""
    return _numbers.to_text(_numbers.to_number(number))


def _count(what: str, value: int | None, least: int = 0) -> int | None:
    return None if value is None else _numbers.to_count(what, value, least)


def _names(what: str, nodes: Iterable[Node] | None, name: Callable[[Node], str]) -> list[str]:
    if nodes is None:
        return []
    if isinstance(nodes, (str, bytes)) or not isinstance(nodes, Iterable):
        raise InputError(f"{what} must be a collection of nodes, such as [{nodes!r}]")
    if not (names := [name(node) for node in nodes]):
        raise InputError(f"{what} is empty; leave it out to mean every node")
    return names


def _encode_paths(question: ShortestPaths, name: Callable[[Node], str]) -> dict[str, Any]:
    if question.battery is None and question.charge is not None:
        raise InputError("charge needs a battery")
    return {
        "sources": _names("sources", question.sources, name),
        "all_pairs": question.sources is None,
        "targets": _names("targets", question.targets, name),
        "reverse": question.reverse,
        "longest": question.longest,
        "max_hops": _count("max_hops", question.max_hops),
        "on_cycle": "ON_CYCLE_MINUS_INFINITY" if question.minus_infinity else None,
        "battery": None if question.battery is None else {
            "capacity": _text(question.battery), "charge": _text(question.charge)}}


def encode_question(question: Question, name: Callable[[Node], str]) -> dict[str, Any]:
    if isinstance(question, ShortestPaths):
        return {"shortest_paths": _encode_paths(question, name)}
    if isinstance(question, NegativeCycles):
        return {"cycle": {"count": _count("count", question.count, 1), "fee": _text(question.fee)}}
    if isinstance(question, BestCycle):
        return {"cycle": {"best": True, "fee": _text(question.fee)}}
    if isinstance(question, FeasiblePotential):
        return {"potential": {}}
    if isinstance(question, TimeWindows):
        return {"schedule": {"zero": name(question.zero)}}
    if isinstance(question, Components):
        return {"components": {}}
    if isinstance(question, Decomposition):
        return {"decomposition": {"diameter": _text(question.diameter)}}
    raise InputError(f"{question!r} is not a question")


def encode_options(options: Options) -> dict[str, Any]:
    """All but the timeout, which belongs to the call or the job."""
    if not isinstance(options, Options):
        raise InputError(f"options must be an Options, not {options!r}")
    fields: dict[str, Any] = {"threads": _count("threads", options.threads), "seed": options.seed,
                              "failure_probability": options.failure_probability,
                              "max_attempts": _count("max_attempts", options.max_attempts)}
    for field in ("backend", "algorithm", "congest_oracle", "query_model"):
        if (choice := getattr(options, field)) is not None:
            fields[field] = _wire.enum_value("SolveOptions", field, choice)
    return fields

"""The stream of outcomes that answers one question."""

import contextlib
import dataclasses
from collections.abc import Generator, Iterator
from dataclasses import dataclass

from negpath import errors
from negpath._decoding import OutcomeDecoder
from negpath._originals import Originals
from negpath._wire import Message
from negpath.outcomes import Outcome


@dataclass(frozen=True)
class Stats:
    """What an answer cost, with the keys of `negpath --stats`."""

    load_seconds: float
    solve_seconds: float
    certify_seconds: float
    algorithm: str
    oracle_calls: int
    decompositions: int
    scales: int
    edge_scans: int
    # The counts of the simulator that ran, if any: "rounds", "messages", "queries" and so on.
    simulator: dict[str, int]


def decode_stats(stats: Message) -> Stats:
    common = {field.name: getattr(stats, field.name) for field in dataclasses.fields(Stats)
              if field.name != "simulator"}
    counts = stats.congest.ListFields() + stats.quantum.ListFields()
    return Stats(**common, simulator={field.name: value for field, value in counts
                                      if isinstance(value, int)})


def _chunks(replies: Generator[Message, None, None]) -> Generator[Message, None, None]:
    """Ends only after the last chunk."""
    complete = False
    with contextlib.closing(replies):
        for reply in replies:
            complete = reply.chunk.HasField("stats")
            yield reply.chunk
    if not complete:
        raise errors.UnavailableError("the server ended a result early", "UNAVAILABLE")


def _decode(first: Message, rest: Generator[Message, None, None],
            originals: Originals) -> Generator[Outcome | Stats, None, None]:
    decoder = OutcomeDecoder(first.header, originals)
    pieces: list[Message] = []
    chunk = last = first
    while chunk is not None:
        decoder.names += chunk.vertex_names
        for piece in chunk.outcomes:
            if pieces and not piece.continued:
                yield decoder.outcome(pieces)
                pieces = []
            pieces.append(piece)
        last, chunk = chunk, next(rest, None)
    if pieces:
        yield decoder.outcome(pieces)
    yield decode_stats(last.stats)


class Result(Iterator[Outcome]):
    """Outcomes in the order of the question, as they arrive. Only a few are held at a time.

    Closing it, or dropping it, stops the server's work.

    Attributes:
        rounded: The solver's weights were upper bounds, with `scale` decimal places. A cycle is
            real all the same, and a walk holds the input's own numbers; distances are those of the
            bounds.
        stats: None until the last outcome has been taken.
    """

    def __init__(self, replies: Generator[Message, None, None], originals: Originals,
                 warn: bool) -> None:
        self._chunks = _chunks(replies)
        first = next(self._chunks)
        for message in first.header.warnings if warn else ():
            errors.warn(message)
        self.rounded: bool = first.header.shape.rounded or originals.rounded
        self.scale: int = first.header.shape.scale
        self.stats: Stats | None = None
        self._items = _decode(first, self._chunks, originals)

    def __next__(self) -> Outcome:
        item = next(self._items)
        if isinstance(item, Stats):
            self.stats = item
            raise StopIteration
        return item

    def close(self) -> None:
        self._items.close()
        self._chunks.close()

    def __enter__(self) -> "Result":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

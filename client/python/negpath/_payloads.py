"""A graph in the forms that the API takes: whole inside a request, or in pieces."""

import dataclasses
import io
import json
import os
from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any, BinaryIO, Protocol

from negpath import _numbers, _rounding
from negpath._naming import Naming
from negpath._numbers import Number
from negpath._originals import Originals
from negpath.edges import Edges
from negpath.files import File

# A request holds 4 MiB, which leaves half for the question.
_INLINE_BYTES = 2 << 20
_PIECE_BYTES = 1 << 19
# Two uint32 and one sint64, as varints.
_EDGE_BYTES = 20
_NAME_OVERHEAD = 4

Fields = dict[str, Any]


class Payload(Protocol):
    # The fields of the Upload that will hold it.
    content: Fields

    def inline(self) -> Fields | None:
        """As an InlineGraph, unless it is too large."""

    def pieces(self, offset: int) -> Iterator[tuple[Fields, int]]:
        """Each piece of the upload from `offset` on, with the offset after it."""


class FilePayload:
    def __init__(self, file: File) -> None:
        options = {field.name: getattr(file, field.name) for field in dataclasses.fields(file)}
        source = options.pop("content")
        if options.pop("rates"):
            options["weights"] = "WEIGHT_KIND_RATE"
        if file.default_weight is not None:
            options["default_weight"] = _numbers.to_text(_numbers.to_number(file.default_weight))
        self._source: bytes | Path
        if isinstance(source, bytes):
            self._source = source
        else:
            path = Path(source)
            options["file_name"] = os.fsencode(path).decode(errors="replace")
            # A pipe can be read only once, and so could not be resumed.
            self._source = path if path.is_file() else path.read_bytes()
        self._options = options
        self.content = {"file": options}

    def _open(self) -> BinaryIO:
        source = self._source
        return io.BytesIO(source) if isinstance(source, bytes) else source.open("rb")

    def inline(self) -> Fields | None:
        with self._open() as file:
            data = file.read(_INLINE_BYTES + 1)
        if len(data) > _INLINE_BYTES:
            return None
        return {"file": {"options": self._options, "data": data}}

    def pieces(self, offset: int) -> Iterator[tuple[Fields, int]]:
        with self._open() as file:
            file.seek(offset)
            while data := file.read(_PIECE_BYTES):
                yield {"data": data}, file.tell()


class _ColumnsPayload:
    """Edges whose weights are counts of 10^-scale."""

    def __init__(self, edges: Edges, naming: Naming, weights: Sequence[Number], scale: int) -> None:
        names = [] if isinstance(edges.nodes, range) else list(map(naming.name, edges.nodes))
        self._whole: Fields = {"tails": edges.tails, "heads": edges.heads,
                               "weights": weights, "vertex_names": names}
        self._shape = {"vertex_count": len(edges.nodes), "edge_count": len(edges),
                       "labelled": bool(names), "scale": scale, "undirected": edges.undirected}
        self.content = {"columns": self._shape}

        self._slices: list[tuple[list[str], slice]] = []
        self._bytes = _EDGE_BYTES * len(edges)
        start = piece_bytes = 0
        for end, name in enumerate(names, 1):
            piece_bytes += len(name.encode()) + _NAME_OVERHEAD
            if piece_bytes >= _PIECE_BYTES or end == len(names):
                self._slices.append((["vertex_names"], slice(start, end)))
                self._bytes += piece_bytes
                start, piece_bytes = end, 0
        rows = _PIECE_BYTES // _EDGE_BYTES
        self._slices += [(["tails", "heads", "weights"], slice(first, first + rows))
                         for first in range(0, len(edges), rows)]

    def inline(self) -> Fields | None:
        if self._bytes > _INLINE_BYTES:
            return None
        return {"columns": {"shape": self._shape, "columns": self._whole}}

    def pieces(self, offset: int) -> Iterator[tuple[Fields, int]]:
        for after, (columns, rows) in enumerate(self._slices[offset:], offset + 1):
            yield {"columns": {column: self._whole[column][rows] for column in columns}}, after


def _as_node_link(edges: Edges, naming: Naming, numbers: Sequence[Number], precision: int | None,
                  down: bool) -> Payload:
    """Of the formats with decimals, this one keeps any name, isolated nodes and their order."""
    ids = [json.dumps(naming.name(node), ensure_ascii=False) for node in edges.nodes]
    texts = (_numbers.to_text(number, down) for number in numbers)
    weights = ('"inf"' if text == "inf" else text for text in texts)
    nodes = ",\n".join(f'{{"id":{name}}}' for name in ids)
    links = ",\n".join(f'{{"source":{ids[tail]},"target":{ids[head]},"weight":{weight}}}'
                       for tail, head, weight in zip(edges.tails, edges.heads, weights))
    document = (f'{{"directed":{json.dumps(not edges.undirected)},"multigraph":true,'
                f'"nodes":[{nodes}],"links":[{links}]}}')
    return FilePayload(File(document.encode(), format="node-link", rates=edges.rates,
                            precision=precision))


def encode_edges(edges: Edges, longest: bool, to_store: bool) -> tuple[Payload, Originals]:
    """As columns where they can be. `longest` turns the side to which weights are rounded."""
    naming = Naming(edges.nodes)
    weights = edges.weights
    kinds = set(map(type, weights))
    if edges.rates:
        return _as_node_link(edges, naming, weights, edges.precision, down=True), Originals(naming)
    if kinds <= {int}:
        return _ColumnsPayload(edges, naming, weights, 0), Originals(naming)

    grid = _rounding.prepare(weights, edges.precision, "down" if longest else "up", to_store)
    if isinstance(grid, int):
        # The server rounds, and keeps all the digits that it gets; but a fraction's never end.
        endless = Fraction in kinds and any(
            isinstance(_numbers.to_exact(weight), Fraction) for weight in weights)
        return (_as_node_link(edges, naming, weights, grid, down=longest),
                Originals(naming, weights if endless else (), grid))
    originals = Originals(naming, weights if grid.rounded else (), grid.places)
    if grid.fits_64_bits():
        return _ColumnsPayload(edges, naming, grid.counts, grid.places), originals
    return _as_node_link(edges, naming, grid.numbers(), edges.precision, down=longest), originals

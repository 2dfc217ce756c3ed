"""Gets a graph to the server: inside one request if it is small, else as a resumable upload."""

import contextlib
import dataclasses
import io
import json
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any, BinaryIO, Protocol

import grpc

from negpath import _numbers, _rounding, _wire, errors
from negpath._connection import Connection, Retries, new_request_id
from negpath._naming import Naming
from negpath._wire import Message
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
    """Directed edges with integer weights. `names` is empty for the nodes 0, 1, 2 and so on."""

    def __init__(self, edges: Edges, names: list[str]) -> None:
        self._whole: Fields = {"tails": edges.tails, "heads": edges.heads,
                               "weights": edges.weights, "vertex_names": names}
        self._shape = {"vertex_count": len(edges.nodes), "edge_count": len(edges),
                       "labelled": bool(names)}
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


def _as_node_link(edges: Edges, names: list[str], longest: bool) -> File:
    """Of the formats with decimals, this one keeps any name, isolated nodes and their order."""
    ids = [json.dumps(name, ensure_ascii=False) for name in names]
    values, precision = ((edges.weights, edges.precision) if edges.rates
                         else _rounding.prepare(edges.weights, edges.precision, longest))
    texts = (_numbers.to_text(value, down=edges.rates or longest) for value in values)
    weights = ('"inf"' if text == "inf" else text for text in texts)
    nodes = ",\n".join(f'{{"id":{name}}}' for name in ids)
    links = ",\n".join(f'{{"source":{ids[tail]},"target":{ids[head]},"weight":{weight}}}'
                       for tail, head, weight in zip(edges.tails, edges.heads, weights))
    document = (f'{{"directed":{json.dumps(not edges.undirected)},"multigraph":true,'
                f'"nodes":[{nodes}],"links":[{links}]}}')
    return File(document.encode(), format="node-link", rates=edges.rates, precision=precision)


def encode_edges(edges: Edges, naming: Naming, longest: bool) -> Payload:
    """`longest` turns the side to which floats are rounded."""
    fits_columns = not (edges.rates or edges.undirected) and set(map(type, edges.weights)) <= {int}
    if fits_columns and isinstance(edges.nodes, range):
        return _ColumnsPayload(edges, [])
    names = [naming.name(node) for node in edges.nodes]
    if fits_columns:
        return _ColumnsPayload(edges, names)
    return FilePayload(_as_node_link(edges, names, longest))


class _Writing:
    """The requests of one WriteUpload call. gRPC draws them on a thread of its own."""

    def __init__(self, upload: str, payload: Payload, offset: int) -> None:
        self._upload = upload
        self._payload = payload
        self.sent = offset
        self.unreadable: OSError | None = None

    def __iter__(self) -> Iterator[Message]:
        request = _wire.message_class("WriteUploadRequest")
        yield request(name=self._upload, offset=self.sent)
        try:
            for piece, self.sent in self._payload.pieces(self.sent):
                yield request(**piece)
        except OSError as error:
            self.unreadable = error


def _fill(connection: Connection, upload: str, payload: Payload) -> None:
    retries = Retries(connection)
    offset = 0
    while True:
        writing = _Writing(upload, payload, offset)
        try:
            reply = connection.channel.start("stream_unary", "WriteUpload", iter(writing), None)
        except grpc.RpcError as failure:
            # The server may not yet have noticed that an earlier stream to this upload is dead.
            retries.pause_or_raise(failure, also="ABORTED")
            stored = connection.call("GetUpload", name=upload).upload.offset
        else:
            if writing.unreadable:
                raise writing.unreadable
            if reply.upload.offset != writing.sent:
                raise errors.ServerError("the server did not store the whole upload", "DATA_LOSS")
            return
        if stored > offset:
            retries.advance()
        offset = stored


def store(connection: Connection, payload: Payload, display_name: str = "") -> Message:
    """Returns the new Graph. A failure leaves nothing on the server."""
    if (inline := payload.inline()) is not None:
        return connection.call("CreateGraph", inline_graph=inline, display_name=display_name,
                               request_id=new_request_id()).graph
    upload = connection.call("CreateUpload", upload=payload.content,
                             request_id=new_request_id()).upload.name
    try:
        _fill(connection, upload, payload)
        return connection.call("CreateGraph", upload=upload, display_name=display_name).graph
    except errors.UnavailableError:
        raise  # Deleting would only wait as long again; the upload expires by itself.
    except BaseException:
        with contextlib.suppress(errors.Error):
            connection.call("DeleteUpload", name=upload)
        raise

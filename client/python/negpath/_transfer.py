"""Stores a graph on the server: by one request if it is small, else by a resumable upload."""

import contextlib
from collections.abc import Iterator

import grpc

from negpath import _wire, errors
from negpath._connection import Connection, Retries, new_request_id
from negpath._payloads import Payload
from negpath._wire import Message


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

"""A channel to one server: its credentials, its retries, and its failures as `errors`."""

import contextlib
import ipaddress
import os
import random
import time
import uuid
import warnings
from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import grpc

from negpath import _wire, errors
from negpath._wire import Message

FilePath = str | os.PathLike[str]

_LINK_SETTINGS = [
    # A link that has gone silent is given up within 20 seconds, even while a call only waits.
    ("grpc.keepalive_time_ms", 10_000),
    ("grpc.keepalive_timeout_ms", 10_000),
    ("grpc.http2.max_pings_without_data", 0),
    ("grpc.initial_reconnect_backoff_ms", 100),
    ("grpc.max_reconnect_backoff_ms", 1000),
    # gRPC's own retries would keep copies of an upload's messages.
    ("grpc.enable_retries", 0),
    # The reply to an update holds a whole cycle, of any length.
    ("grpc.max_receive_message_length", -1),
]
_MAX_REQUEST_BYTES = 4 << 20
_FIRST_BACKOFF = 0.1
_LONGEST_BACKOFF = 2.0
_PATIENCE_IF_NEVER_REACHED = 1.0


@dataclass(frozen=True)
class Tls:
    """PEM files. Without `ca`, gRPC's own roots are trusted; `cert` and `key` make it mutual."""

    ca: FilePath | None = None
    cert: FilePath | None = None
    key: FilePath | None = None


def _read_pem(what: str, path: FilePath | None, marker: str) -> bytes | None:
    """gRPC would report a file of the wrong kind only as a channel that never connects."""
    if path is None:
        return None
    if "-----BEGIN" in str(path):
        raise errors.InputError(f"Tls.{what} must be the path of a file, not its content")
    pem = Path(path).read_bytes()
    if f"{marker}-----".encode() not in pem:
        raise errors.InputError(f"Tls.{what}: {path} holds no {marker.lower()} in PEM form")
    return pem


def _credentials(tls: Tls) -> Any:
    if (tls.cert is None) != (tls.key is None):
        raise errors.InputError("Tls.cert and Tls.key must be given together")
    return grpc.ssl_channel_credentials(_read_pem("ca", tls.ca, "CERTIFICATE"),
                                        _read_pem("key", tls.key, "PRIVATE KEY"),
                                        _read_pem("cert", tls.cert, "CERTIFICATE"))


def is_this_machine(address: str) -> bool:
    host = address.rpartition(":")[0].strip("[]")
    with contextlib.suppress(ValueError):
        return ipaddress.ip_address(host).is_loopback
    return host == "localhost" or address.startswith("unix:")


def _details(failure: Any) -> tuple[str, float | None]:
    """The reason for a failed call, and the server's advice on when to try again."""
    reason, delay = "", None
    trailer = dict(failure.trailing_metadata() or ()).get("grpc-status-details-bin", b"")
    for detail in _wire.message_class("Status").FromString(trailer).details:
        if detail.type_url.endswith(".ErrorInfo"):
            reason = _wire.message_class("ErrorInfo").FromString(detail.value).reason
        elif detail.type_url.endswith(".RetryInfo"):
            advice = _wire.message_class("RetryInfo").FromString(detail.value).retry_delay
            delay = advice.seconds + advice.nanos / 1e9
    return reason, delay


def _request(method: str, fields: dict[str, Any]) -> Message:
    try:
        request = _wire.message_class(f"{method}Request")(**fields)
    except (TypeError, ValueError) as cause:
        raise errors.InputError(f"an argument has the wrong type or range: {cause}") from None
    if (size := request.ByteSize()) > _MAX_REQUEST_BYTES:
        raise errors.InputError(f"the request takes {size} bytes, and the limit is 4 MiB; send "
                                "fewer sources, targets or edits at a time")
    return request


def new_request_id() -> str:
    return uuid.uuid4().hex


class Connection:
    def __init__(self, address: str, tls: Tls | None, token: str | None, retry_for: float) -> None:
        if not address:
            raise errors.InputError("the server's address is empty")
        if token is not None and not (token and all("!" <= c <= "~" for c in token)):
            raise errors.InputError("the token must be one word of printable ASCII")
        settings = list(_LINK_SETTINGS)
        if is_this_machine(address):
            settings.append(("grpc.enable_http_proxy", 0))
        elif token and tls is None:
            warnings.warn("the token travels unencrypted; give the Client `tls`", stacklevel=3)
        self._channel = (grpc.insecure_channel(address, settings) if tls is None
                         else grpc.secure_channel(address, _credentials(tls), settings))
        self._metadata = [("authorization", f"Bearer {token}")] if token else []
        self.address = address
        self.secure = tls is not None
        self.retry_for = retry_for
        self.reached = False
        self.closed = False

    def close(self) -> None:
        self.closed = True
        self._channel.close()

    def call(self, method: str, **fields: Any) -> Message:
        """Makes a unary call that is safe to repeat."""
        return self._call(method, fields, Retries(self))

    def delete(self, method: str, name: str) -> None:
        retries = Retries(self)
        try:
            self._call(method, {"name": name}, retries)
        except errors.NotFoundError:
            # An earlier attempt may have succeeded, and lost only its reply.
            if not retries.is_retrying:
                raise

    def _call(self, method: str, fields: dict[str, Any], retries: "Retries") -> Message:
        request = _request(method, fields)
        while True:
            try:
                reply = self._start("unary_unary", method, request, retries)
            except grpc.RpcError as failure:
                retries.pause_or_raise(failure)
            else:
                self.reached = True
                return reply

    def list_all(self, method: str, field: str) -> Iterator[Message]:
        token = ""
        while True:
            page = self.call(method, page_token=token)
            yield from getattr(page, field)
            if not (token := page.next_page_token):
                return

    def read(self, method: str, request_after: Callable[[int], dict[str, Any] | None],
             timeout: float | None = None) -> Generator[Message, None, None]:
        """The replies of a stream. Closing the generator cancels the call.

        `request_after(n)` is the request that goes on after n replies, or None if none can.
        """
        retries = Retries(self, timeout)
        received = 0
        fields = request_after(0)
        while fields is not None:
            stream = self._start("unary_stream", method, _request(method, fields), retries)
            try:
                for reply in stream:
                    retries.advance()
                    received += 1
                    yield reply
                return
            except grpc.RpcError as failure:
                fields = request_after(received)
                retries.pause_or_raise(failure, repeatable=fields is not None)
            finally:
                stream.cancel()

    def write(self, method: str, requests: Iterator[Message], retries: "Retries") -> Message:
        """One attempt at a client's stream. Its failure is a grpc.RpcError, for `retries`."""
        return self._start("stream_unary", method, requests, retries)

    def _start(self, kind: str, method: str, request: Any, retries: "Retries") -> Any:
        if self.closed:
            raise errors.Error("the client is closed")
        invoke = getattr(self._channel, kind)(
            f"/{_wire.SERVICE}/{method}",
            request_serializer=_wire.message_class(f"{method}Request").SerializeToString,
            response_deserializer=_wire.message_class(f"{method}Response").FromString)
        return invoke(request, metadata=self._metadata, timeout=retries.time_left())


class Retries:
    """The attempts at one call. Patience starts afresh whenever the call gets further."""

    def __init__(self, connection: Connection, timeout: float | None = None) -> None:
        self._connection = connection
        self._deadline = None if timeout is None else time.monotonic() + timeout
        self._failing_since: float | None = None
        self._backoff = _FIRST_BACKOFF

    @property
    def is_retrying(self) -> bool:
        return self._failing_since is not None

    def time_left(self) -> float | None:
        return None if self._deadline is None else max(0.0, self._deadline - time.monotonic())

    def advance(self) -> None:
        self._connection.reached = True
        self._failing_since = None
        self._backoff = _FIRST_BACKOFF

    def pause_or_raise(self, failure: Any, repeatable: bool = True, also: str = "") -> None:
        """Returns when it is time to try again. `also` is one more code that allows that."""
        code, message = failure.code().name, failure.details() or ""
        reason, advice = _details(failure)
        # A cancellation with no reason is a server or a proxy that cuts a stream.
        link_broke = not reason and code in ("UNAVAILABLE", "CANCELLED")
        if not (link_broke or advice is not None or code in ("UNAVAILABLE", also)):
            raise errors.from_status(code, reason, message) from None

        if not link_broke:
            self._connection.reached = True
        if self._failing_since is None:
            self._failing_since = time.monotonic()
        patience = self._connection.retry_for
        if not self._connection.reached:
            patience = min(patience, _PATIENCE_IF_NEVER_REACHED)
        # Uneven, so that clients that were refused together do not return together.
        delay = max(self._backoff, advice or 0) * random.SystemRandom().uniform(1, 1.25)
        if not repeatable or time.monotonic() + delay > self._failing_since + patience:
            raise errors.UnavailableError(
                self._explain(message) if link_broke else message, code, reason) from None
        left = self.time_left()
        time.sleep(delay if left is None else min(delay, left))
        self._backoff = min(2 * self._backoff, _LONGEST_BACKOFF)

    def _explain(self, cause: str) -> str:
        address = self._connection.address
        if self._connection.reached:
            return f"lost the server at {address}: {cause}"
        doubt = "the certificates" if self._connection.secure else "whether it needs TLS"
        return f"cannot reach the server at {address}; check the address and {doubt} ({cause})"

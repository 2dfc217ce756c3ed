"""Calls to one server: their retries, and their failures as `errors`."""

import math
import numbers
import random
import time
import uuid
from collections.abc import Callable, Generator, Iterator
from decimal import Decimal
from typing import Any

import grpc

from negpath import _wire, errors
from negpath._channel import Channel
from negpath._wire import Message

_MAX_REQUEST_BYTES = 4 << 20
_FIRST_BACKOFF = 0.1
_LONGEST_BACKOFF = 2.0
_PATIENCE_IF_NEVER_REACHED = 1.0
# In seconds. gRPC takes a deadline that overflows its clock for one that has passed.
_FOREVER = 1e9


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


def to_timeout(seconds: Any) -> float | None:
    if seconds is None:
        return None
    if not isinstance(seconds, (numbers.Real, Decimal)) or math.isnan(float(seconds)):
        raise errors.InputError(f"a timeout is a number of seconds, not {seconds!r}")
    return float(seconds) if float(seconds) < _FOREVER else None


def new_request_id() -> str:
    return uuid.uuid4().hex


class Connection:
    def __init__(self, channel: Channel, retry_for: float) -> None:
        self.channel = channel
        self.retry_for = retry_for
        self.reached = False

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
                reply = self.channel.start("unary_unary", method, request, None)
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
        retries = Retries(self, to_timeout(timeout))
        received = 0
        fields = request_after(0)
        while fields is not None:
            request = _request(method, fields)
            stream = self.channel.start("unary_stream", method, request, retries.time_left())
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
        address = self._connection.channel.address
        if self._connection.reached:
            return f"lost the server at {address}: {cause}"
        doubt = "the certificates" if self._connection.channel.secure else "whether it needs TLS"
        return f"cannot reach the server at {address}; check the address and {doubt} ({cause})"

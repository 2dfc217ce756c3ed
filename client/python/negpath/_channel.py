"""A gRPC channel to one server, with its credentials."""

import contextlib
import ipaddress
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import grpc

from negpath import _wire, errors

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

# Later versions, such as 1.83, can hang in a process that was forked from one that had a channel.
_REOPENS_AFTER_FORK = grpc.__version__.startswith("1.51.")
_FORKED = ("gRPC does not survive fork: start worker processes with "
           'multiprocessing.get_context("spawn"), and give each its own client')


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


def _is_this_machine(address: str) -> bool:
    host = address.rpartition(":")[0].strip("[]")
    with contextlib.suppress(ValueError):
        return ipaddress.ip_address(host).is_loopback
    return host == "localhost" or address.startswith("unix:")


class Channel:
    _first_process: int | None = None

    def __init__(self, address: str, tls: Tls | None, token: str | None) -> None:
        if not (isinstance(address, str) and address):
            raise errors.InputError(f"the server's address must be HOST:PORT, not {address!r}")
        if token is not None and not (token and all("!" <= c <= "~" for c in token)):
            raise errors.InputError("the token must be one word of printable ASCII")
        self._process = os.getpid()
        Channel._first_process = Channel._first_process or self._process
        if Channel._first_process != self._process and not _REOPENS_AFTER_FORK:
            raise errors.Error(_FORKED)

        settings = list(_LINK_SETTINGS)
        if _is_this_machine(address):
            settings.append(("grpc.enable_http_proxy", 0))
        elif token and tls is None:
            errors.warn("the token travels unencrypted; give the Client `tls`", UserWarning)
        self._channel = (grpc.insecure_channel(address, settings) if tls is None
                         else grpc.secure_channel(address, _credentials(tls), settings))
        self._metadata = [("authorization", f"Bearer {token}")] if token else []
        self._closed = False
        self.address = address
        self.secure = tls is not None

    def close(self) -> None:
        self._closed = True
        if os.getpid() == self._process:
            self._channel.close()

    def start(self, kind: str, method: str, request: Any, timeout: float | None) -> Any:
        """Makes one attempt at a call. `kind` is gRPC's name for its shape: "unary_stream"."""
        if self._closed:
            raise errors.Error("the client is closed")
        if os.getpid() != self._process:
            raise errors.Error(_FORKED)
        invoke = getattr(self._channel, kind)(
            f"/{_wire.SERVICE}/{method}",
            request_serializer=_wire.message_class(f"{method}Request").SerializeToString,
            response_deserializer=_wire.message_class(f"{method}Response").FromString)
        return invoke(request, metadata=self._metadata, timeout=timeout)

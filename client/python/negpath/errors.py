"""What the package raises and warns of.

Where NetworkX is installed, each error that it has a name for is also an instance of its class.
"""

import sys
import warnings
from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from negpath.outcomes import Cycle

if TYPE_CHECKING or find_spec("networkx") is None:
    class NetworkXError(Exception):
        pass

    class NetworkXNoPath(Exception):
        pass

    class NetworkXUnbounded(Exception):
        pass

    class NodeNotFound(Exception):
        pass
else:
    from networkx import NetworkXError, NetworkXNoPath, NetworkXUnbounded, NodeNotFound


class Error(Exception):
    """The base of all the package's errors."""


class InputError(Error, ValueError):
    """A graph, a question or a setting is wrong. The message gives the place and the cause."""


class NodeNotFoundError(InputError, NodeNotFound):
    """A source, a target or a zero is not in the graph."""


class NoPathError(Error, NetworkXNoPath):
    """No path leads to the target."""


class NoCycleError(Error, NetworkXError):
    """`find_negative_cycle` found none."""


class NegativeCycleError(Error, NetworkXUnbounded):
    """The question has no answer, and `cycle` is why. For longest paths it is a positive one."""

    def __init__(self, cycle: "Cycle") -> None:
        super().__init__(cycle)
        self.cycle = cycle

    def __str__(self) -> str:
        return f"no answer is bounded, because of the cycle {self.cycle}"


class LocalServerError(Error):
    """The private server could not be started."""


class ServerError(Error):
    """A call failed. `code` is a gRPC status, and `reason` a constant such as QUEUE_FULL."""

    def __init__(self, message: str, code: str = "UNKNOWN", reason: str = "") -> None:
        super().__init__(message)
        self.code = code
        self.reason = reason or code


class UnavailableError(ServerError, ConnectionError):
    """The server cannot be reached, or stayed busy for as long as the client would retry."""


class AuthenticationError(ServerError):
    """The token is missing or wrong."""


class NotFoundError(ServerError):
    """There is no such graph, revision or job."""


class ConflictError(ServerError):
    """The graph has changed since `base_revision`, or is not in a state to allow the call."""


class DeadlineError(ServerError, TimeoutError):
    """A timeout has passed: the caller's, or the server's own limit."""


class InputWarning(UserWarning):
    """Part of the input was left out, assumed or coarsely rounded."""


def warn(message: str, category: type[Warning] = InputWarning) -> None:
    """Blames the caller's own line, however deep in the package the warning arises."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


_BY_CODE = {"UNAVAILABLE": UnavailableError, "UNAUTHENTICATED": AuthenticationError,
            "NOT_FOUND": NotFoundError, "ABORTED": ConflictError,
            "FAILED_PRECONDITION": ConflictError, "DEADLINE_EXCEEDED": DeadlineError}


def from_status(code: str, reason: str, message: str) -> Error:
    if code == "INVALID_ARGUMENT":
        return (NodeNotFoundError if "is not a vertex" in message else InputError)(message)
    return _BY_CODE.get(code, ServerError)(message, code, reason)

"""The names by which the server knows a program's nodes."""

import contextlib
import numbers
from collections.abc import Iterable, Sequence
from typing import Any

from negpath.errors import NodeNotFoundError

# Any hashable value.
Node = Any

_MAX_NAME_BYTES = 64 << 10


def _is_usable(name: str) -> bool:
    return name.isprintable() and 0 < len(name.encode()) <= _MAX_NAME_BYTES


class Naming:
    """A node's name is `str(node)`, unless that is taken or unfit: then it is `#` and a number.

    A name that belongs to no node here stands for itself. Without `nodes`, as for a file, all do.
    """

    def __init__(self, nodes: Sequence[Node] | None = None) -> None:
        self._is_own = nodes is not None
        # The nodes 0, 1, 2 and so on need no tables.
        self._numbered = len(nodes) if isinstance(nodes, range) else 0
        self._names: dict[Node, str] = {}
        self._nodes: dict[str, Node] = {}
        if not self._numbered:
            for node in nodes or ():
                self.add(node)

    def __contains__(self, node: Node) -> bool:
        return self._known_name(node) is not None

    def add(self, node: Node) -> str:
        """The name of a node that may be new."""
        if not self._is_own:
            return str(node)
        if (name := self._known_name(node)) is not None:
            return name
        name, number = str(node), len(self._names)
        while not _is_usable(name) or self._is_taken(name):
            name, number = f"#{number}", number + 1
        self._names[node], self._nodes[name] = name, node
        return name

    def name(self, node: Node) -> str:
        if (name := self._known_name(node)) is not None:
            return name
        if self._is_taken(name := str(node)) or not name:
            raise NodeNotFoundError(f"the node {node!r} is not in the graph")
        return name

    def nodes(self, names: Iterable[str], labelled: bool) -> list[Node]:
        """`labelled` is false for a graph that only numbers its vertices."""
        if not (labelled or self._nodes):
            return list(map(int, names))
        return [self._nodes[name] if name in self._nodes
                else int(name) if not labelled or self._is_numbered(name)
                else name for name in names]

    def _known_name(self, node: Node) -> str | None:
        if self._numbered and isinstance(node, numbers.Real):
            with contextlib.suppress(ValueError, OverflowError):
                if (index := int(float(node))) == node and 0 <= index < self._numbered:
                    return str(index)
        try:
            return self._names.get(node)
        except TypeError:
            raise NodeNotFoundError(f"{node!r} cannot be a node: it is not hashable") from None

    def _is_numbered(self, name: str) -> bool:
        return (name.isdecimal() and len(name) <= 10 and str(int(name)) == name
                and int(name) < self._numbered)

    def _is_taken(self, name: str) -> bool:
        return name in self._nodes or self._is_numbered(name)

"""The calls of the API, for any graph and any question. `Client` adds a method for each one."""

import contextlib
import os
from collections.abc import Generator, Iterable, Iterator
from pathlib import Path
from typing import Any, Protocol, TypeVar

from negpath import _transfer, _wire, errors
from negpath._channel import Channel, FilePath, Tls
from negpath._connection import Connection, new_request_id, to_timeout
from negpath._naming import Node
from negpath._originals import Originals
from negpath._payloads import Fields, FilePayload, Payload, encode_edges
from negpath._wire import Message
from negpath.edges import Edges, to_edges
from negpath.files import File
from negpath.graphs import StoredGraph
from negpath.jobs import Job
from negpath.questions import Options, Question, ShortestPaths, encode_options, encode_question
from negpath.results import Result


class SparseMatrix(Protocol):
    def tocsr(self) -> Any: ...


# A NetworkX graph is an Iterable, as triples are. Text is `graphs/ID` or else a path.
Graph = StoredGraph | Edges | File | FilePath | SparseMatrix | Iterable[Any]

_Self = TypeVar("_Self", bound="Session")


def is_in_memory(graph: Graph) -> bool:
    return not isinstance(graph, (StoredGraph, File, str, os.PathLike))


def _is_stored(graph: Graph) -> bool:
    """As in the `negpath` command, `./graphs/x` names a file."""
    return graph.startswith("graphs/") if isinstance(graph, str) else isinstance(graph, StoredGraph)


def _locate(graph: Any) -> tuple[Fields, Originals]:
    """The fields by which a request names a stored graph."""
    if isinstance(graph, str):
        return {"graph": graph}, Originals()
    revision = graph.revision if graph.pinned else 0
    return {"graph": graph.name, "revision": revision}, graph.originals


def _encode(graph: Any, *, longest: bool = False,
            to_store: bool = False) -> tuple[Payload, Originals]:
    if not is_in_memory(graph):
        return FilePayload(graph if isinstance(graph, File) else File(graph)), Originals()
    return encode_edges(to_edges(graph), longest, to_store)


class Session:
    def __init__(self, address: str = "127.0.0.1:50051", *, tls: Tls | bool = False,
                 token: str | None = None, token_file: FilePath | None = None,
                 options: Options = Options(), retry_for: float = 60) -> None:
        """Connects at the first call.

        Args:
            address: HOST:PORT.
            tls: True to trust gRPC's own roots, or the files to use.
            token, token_file: A bearer token, or a file whose only word it is.
            options: For every question that brings none of its own.
            retry_for: The seconds for which a busy or lost server is tried again.
        """
        if not isinstance(tls or False, (Tls, bool)):
            raise errors.InputError(f"tls must be True or a Tls, such as Tls(ca={tls!r})")
        if token_file is not None:
            if token is not None:
                raise errors.InputError("give token or token_file, not both")
            token = Path(token_file).read_text(encoding="utf-8-sig", errors="replace").strip()
        channel = Channel(address, Tls() if tls is True else tls or None, token)
        self._connection = Connection(channel, retry_for)
        self.address = address
        self.options = options

    def close(self) -> None:
        self._connection.channel.close()

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def ask(self, graph: Graph, question: Question, options: Options | None = None) -> Result:
        """Answers any question, as a stream. Nothing stays on the server."""
        options = options or self.options
        request: Fields = {"options": encode_options(options)}
        if _is_stored(graph):
            place, originals = _locate(graph)
            request.update(place, question=encode_question(question, originals.naming.name))
            return Result(self._solve(request, options), originals, warn=False)

        longest = isinstance(question, ShortestPaths) and question.longest
        payload, originals = _encode(graph, longest=longest)
        in_memory = is_in_memory(graph)

        def name(node: Node) -> str:
            if in_memory and node not in originals.naming:
                raise errors.NodeNotFoundError(f"the node {node!r} is not in the graph")
            return originals.naming.name(node)

        request["question"] = encode_question(question, name)
        replies = self._send_and_solve(payload, request, options)
        return Result(replies, originals, warn=not in_memory)

    def _solve(self, request: Fields, options: Options) -> Generator[Message, None, None]:
        # A second solve may find other trees, so one that has begun to answer is not repeated.
        return self._connection.read("Solve", lambda received: None if received else request,
                                     options.timeout)

    def _send_and_solve(self, payload: Payload, request: Fields,
                        options: Options) -> Generator[Message, None, None]:
        if (inline := payload.inline()) is not None:
            yield from self._solve({**request, "inline_graph": inline}, options)
            return
        name = _transfer.store(self._connection, payload, "for one question").name
        try:
            yield from self._solve({**request, "graph": name}, options)
        finally:
            with contextlib.suppress(errors.Error):
                self._connection.delete("DeleteGraph", name)

    def upload(self, graph: Graph, display_name: str = "") -> StoredGraph:
        """Stores a graph, so that questions need not send it again and can share its potential."""
        if _is_stored(graph):
            raise errors.InputError(f"{graph!r} is already stored")
        payload, originals = _encode(graph, to_store=True)
        stored = StoredGraph(self._connection,
                             _transfer.store(self._connection, payload, display_name), originals)
        if not is_in_memory(graph):
            for message in stored.warnings:
                errors.warn(message)
        return stored

    def graph(self, name: str) -> StoredGraph:
        """The graph `graphs/ID`. Its nodes are their names: text, or ints if it numbers them."""
        graph = self._connection.call("GetGraph", name=name).graph
        return StoredGraph(self._connection, graph, Originals())

    def graphs(self) -> Iterator[StoredGraph]:
        """Newest first."""
        for graph in self._connection.list_all("ListGraphs", "graphs"):
            yield StoredGraph(self._connection, graph, Originals())

    def submit(self, graph: StoredGraph | str, question: Question,
               options: Options | None = None) -> Job:
        """Queues a question about a stored graph. The job goes on if this program ends."""
        if not _is_stored(graph):
            raise errors.InputError("a job needs a stored graph; upload it first")
        options = options or self.options
        job, originals = _locate(graph)
        job.update(question=encode_question(question, originals.naming.name),
                   options=encode_options(options))
        if (timeout := to_timeout(options.timeout)) is not None:
            job["timeout"] = _wire.to_duration(timeout)
        reply = self._connection.call("CreateJob", job=job, request_id=new_request_id())
        return Job(self._connection, reply.job, originals)

    def job(self, name: str) -> Job:
        """The job `jobs/ID`. Its outcomes have nodes as `graph` gives them."""
        return Job(self._connection, self._connection.call("GetJob", name=name).job, Originals())

    def jobs(self) -> Iterator[Job]:
        """Newest first."""
        for job in self._connection.list_all("ListJobs", "jobs"):
            yield Job(self._connection, job, Originals())

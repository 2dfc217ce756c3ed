"""Exact shortest paths with negative weights, through a negpathd server.

    lengths, paths = negpath.single_source_bellman_ford(graph, "depot")

    with negpath.Client("127.0.0.1:50051") as client:
        route = client.path("roads.csv", "depot", "market", battery=40)
"""

import pkgutil

from negpath._channel import Tls
from negpath._numbers import Number
from negpath._session import Graph
from negpath.client import Client
from negpath.columns import Column
from negpath.edges import Edges
from negpath.errors import (AuthenticationError, ConflictError, DeadlineError, Error, InputError,
                            InputWarning, LocalServerError, NegativeCycleError, NoCycleError,
                            NodeNotFoundError, NoPathError, NotFoundError, ServerError,
                            UnavailableError)
from negpath.files import File
from negpath.functions import (find_negative_cycle, johnson, negative_edge_cycle,
                               single_source_bellman_ford, single_source_bellman_ford_path_length)
from negpath.graphs import StoredGraph, Update
from negpath.jobs import Job, Progress
from negpath.local import LocalServer
from negpath.outcomes import (Acyclic, Cycle, Distances, NoPath, Outcome, Partition, Path,
                              Potential, Schedule, Step, Walk)
from negpath.questions import (BestCycle, Components, Decomposition, FeasiblePotential,
                               NegativeCycles, Options, Question, ShortestPaths, TimeWindows)
from negpath.results import Result, Stats

__version__ = "0.1.0"

# Stubs that a program has generated from the protos are called negpath.v1, and must stay in reach.
__path__ = pkgutil.extend_path(__path__, __name__)

__all__ = [
    # As in NetworkX.
    "find_negative_cycle", "johnson", "negative_edge_cycle", "single_source_bellman_ford",
    "single_source_bellman_ford_path_length",
    # Servers.
    "Client", "Job", "LocalServer", "Progress", "Tls",
    # Graphs.
    "Edges", "File", "Graph", "Number", "StoredGraph", "Update",
    # Questions.
    "BestCycle", "Components", "Decomposition", "FeasiblePotential", "NegativeCycles", "Options",
    "Question", "ShortestPaths", "TimeWindows",
    # Answers.
    "Acyclic", "Column", "Cycle", "Distances", "NoPath", "Outcome", "Partition", "Path",
    "Potential", "Result", "Schedule", "Stats", "Step", "Walk",
    # Errors.
    "AuthenticationError", "ConflictError", "DeadlineError", "Error", "InputError", "InputWarning",
    "LocalServerError", "NegativeCycleError", "NoCycleError", "NodeNotFoundError", "NoPathError",
    "NotFoundError", "ServerError", "UnavailableError",
]

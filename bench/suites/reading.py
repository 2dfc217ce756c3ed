"""Loading a CSV with text labels, against the same graph as DIMACS and as the file grows."""

import os
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from bench.instances import Instance, instances, large_size
from bench.markdown import table
from bench.suite import Report, Row, Rows, Settings, Suite
from bench.suites.command import FAMILIES, execute, write_dimacs
from bench.targets import Figure, Target
from bench.timing import budget, medians, seconds

# The smaller graph has this many times fewer vertices.
STEP = 4

# What each CSV calls the vertex that DIMACS gives this number.
LABELS: dict[str, Callable[[int], str]] = {
    "text": lambda vertex: f"stop-{vertex}",
    "dense": str,
    # An odd factor keeps them distinct.
    "sparse": lambda vertex: str(vertex * 0x9E3779B97F4A7C15 % 2**64),
}


def write_csv(dimacs: Path, kind: str) -> Path:
    file = dimacs.with_name(f"{kind}.csv")
    # No table of labels: a child's peak memory starts from the peak of this process.
    label = LABELS[kind]
    with dimacs.open() as lines, file.open("w") as out:
        next(line for line in lines if line.startswith("p "))
        out.write("from,to,weight\n")
        out.writelines(f"{label(int(tail))},{label(int(head))},{weight}\n"
                       for _, tail, head, weight in map(str.split, lines))
        out.flush()
        # Writing the file back later would disturb the timed runs.
        os.fsync(out.fileno())
    return file


def load(settings: Settings, file: Path) -> Row:
    """`graph show` does nothing but load."""
    return execute([settings.bin / "negpath", "graph", "show", file])


def measure_graph(settings: Settings, instance: Instance, kinds: list[str]) -> Row:
    dimacs, edges = write_dimacs(settings, instance)
    files = {"dimacs": dimacs, **{kind: write_csv(dimacs, kind) for kind in kinds}}
    runs = medians({kind: partial(load, settings, file) for kind, file in files.items()},
                   budget(settings, 4))
    return {"edges": edges, **runs}


def measure(settings: Settings) -> Iterator[tuple[str, Row]]:
    for large in instances(settings, large_size(settings), FAMILIES):
        small = Instance(large.family, large.vertices // STEP)
        yield large.name, {"small": measure_graph(settings, small, list(LABELS)),
                           "large": measure_graph(settings, large, ["text"])}


def per_edge(graph: Row, kind: str, key: str) -> Figure:
    return Figure(graph[kind][key] / graph["edges"])


def report(rows: Rows, _docs: Path) -> Report:
    def growth(key: str) -> dict[str, Figure]:
        return {name: per_edge(row["large"], "text", key) / per_edge(row["small"], "text", key)
                for name, row in rows.items()}

    figures = table(
        ["graph", "edges", "file", "loading, s", "peak bytes an edge"],
        ([name, graph["edges"], "DIMACS" if kind == "dimacs" else f"CSV, {kind} labels",
          seconds(graph[kind]), per_edge(graph, kind, "peak_bytes")]
         for name, row in rows.items() for graph in (row["small"], row["large"])
         for kind in ("dimacs", *LABELS) if kind in graph))
    return Report(figures, [
        Target("loading text labels over DIMACS",
               {name: seconds(row["large"]["text"]) / seconds(row["large"]["dimacs"])
                for name, row in rows.items()}, 3),
        Target(f"time an edge, over that of a file {STEP} times smaller", growth("seconds"), 1.5),
        Target(f"memory an edge, over that of a file {STEP} times smaller",
               growth("peak_bytes"), 1.25),
        Target("memory with sparse 64-bit ids over dense ones",
               {name: per_edge(row["small"], "sparse", "peak_bytes")
                / per_edge(row["small"], "dense", "peak_bytes") for name, row in rows.items()},
               1.1)])


SUITES = [Suite("reading", "loading CSV with text labels", measure, report, page="formats.md")]

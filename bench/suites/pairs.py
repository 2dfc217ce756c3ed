"""All pairs, against the Johnson algorithms of Boost, igraph and SciPy."""

import statistics
import sys
from collections.abc import Iterator
from pathlib import Path

from bench.instances import SEED
from bench.markdown import table
from bench.suite import Report, Row, Rows, Settings, Suite
from bench.targets import Figure, Target
from bench.worker import THREADS, run_for_json

BENCH = Path(__file__).resolve().parent.parent
# A public graph of 1,000 vertices and 47,978 edges, which the generated ones match in size.
G3 = BENCH.parent.parent / "shared/data/real/stanford/g3.txt"
FAMILIES = ("random", "skewed", "deep", "dag")
EDGES_PER_VERTEX = 48

OURS = {"negpath": f"{THREADS} threads", "one thread": "1 thread"}
RIVALS = {"boost": "Boost", "igraph": "igraph", "scipy": "SciPy"}


def graphs(settings: Settings) -> dict[str, str]:
    vertices = 150 if settings.quick else 1_000
    found = {family: f"{family}:{vertices}:{EDGES_PER_VERTEX}:{SEED}"
             for family in FAMILIES if settings.wants(family)}
    if not settings.quick and not settings.families:
        if G3.exists():
            found[G3.name] = str(G3)
        else:
            print(f"pairs: skipping {G3}, which is not there", file=sys.stderr)
    return found


def measure(settings: Settings) -> Iterator[tuple[str, Row]]:
    rounds = 1 if settings.quick else 3
    columns = settings.scratch / "columns"
    for name, graph in graphs(settings).items():
        runs = run_for_json(
            [settings.bin / "negpath_measure_pairs", graph, THREADS, rounds, columns])
        runs |= run_for_json(
            [sys.executable, BENCH / "pairs/scipy_johnson.py", columns, runs["vertices"], rounds])
        yield name, runs | {who: statistics.median(runs[who]) for who in OURS | RIVALS}


def report(rows: Rows, _docs: Path) -> Report:
    def lead(row: Row) -> float:
        return float(min(row[rival] for rival in RIVALS) / row["negpath"])

    times = table(
        ["graph", "vertices", "edges", *OURS.values(), *RIVALS.values(), "lead"],
        ([name, row["vertices"], row["edges"], *(1e3 * row[who] for who in OURS | RIVALS),
          lead(row)] for name, row in rows.items()))
    return Report(
        "Milliseconds. negpath's times include the parents and the check of every row; the rivals "
        f"find only distances, on one thread.\n\n{times}",
        [Target("the best rival's time over negpath's",
                {name: Figure(lead(row)) for name, row in rows.items()}, 2, floor=True)])


SUITES = [Suite("pairs", "all pairs, against three Johnson algorithms", measure, report)]

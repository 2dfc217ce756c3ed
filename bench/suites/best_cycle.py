"""The cycle of least mean weight, against LEMON's Howard."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from bench.instances import SEED, instances, standard_size
from bench.markdown import table
from bench.suite import Report, Row, Rows, Settings, Suite
from bench.targets import Figure, Target
from bench.timing import seconds
from bench.worker import run_for_json

# LEMON cannot be stopped by the clock, and takes one iteration a vertex on some worst cases.
LEMON_ITERATIONS = 500


def ratio(row: Row) -> Figure:
    return seconds(row["ours"]) / seconds(row["lemon"])


def measure(settings: Settings) -> Iterator[tuple[str, Row]]:
    for instance in instances(settings, standard_size(settings)):
        race = partial(run_for_json, [settings.bin / "negpath_measure_mean", instance.family,
                                      instance.vertices, SEED, instance.masked, LEMON_ITERATIONS])
        runs = [race()]
        if runs[0]["lemon"]["seconds"] < 1:
            runs += [race(), race()]
        median = sorted(runs, key=lambda run: ratio(run).value)[len(runs) // 2]
        yield instance.name, {**median, "vertices": instance.vertices}


def report(rows: Rows, _docs: Path) -> Report:
    times = table(
        ["graph", "route", "edges in the cycle", "negpath, s", "LEMON, s", "ratio"],
        ([name, row["route"], row["length"], seconds(row["ours"]), seconds(row["lemon"]),
          ratio(row)] for name, row in rows.items()), text_columns=2)
    vertices = next(iter(rows.values()))["vertices"]
    return Report(
        f"At {vertices:,} vertices, on one thread, with negpath's check included. LEMON is stopped "
        f"after {LEMON_ITERATIONS} iterations.\n\n{times}",
        [Target("`cycle --best` over LEMON's Howard",
                {name: ratio(row) for name, row in rows.items()}, 1)])


SUITES = [Suite("best-cycle", "the cycle of least mean weight, against LEMON", measure, report)]

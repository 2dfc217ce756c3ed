"""Repairing a potential after an edit, against solving the edited graph anew."""

import statistics
from collections.abc import Iterator
from pathlib import Path

from bench.instances import SEED, instances
from bench.markdown import table
from bench.suite import Report, Row, Rows, Settings, Suite
from bench.targets import Figure, Target
from bench.worker import THREADS, run_for_json

FAMILIES = ("terrain", "grid")
# Each family has four edges a vertex, less those at the border.
VERTICES = 251_001
TARGET_FAMILY = "terrain"


def measure(settings: Settings) -> Iterator[tuple[str, Row]]:
    vertices, edits = (2_500, 21) if settings.quick else (VERTICES, 301)
    for instance in instances(settings, vertices, FAMILIES):
        runs = run_for_json([settings.bin / "negpath_measure_repair", instance.family,
                             instance.vertices, edits, THREADS, SEED])
        yield instance.family, {
            "edges": runs["edges"], "edits": edits, "fallbacks": runs["fallbacks"],
            "solve": statistics.median(runs["solves"]),
            "search": statistics.median(runs["searches"]),
            "repair": statistics.median(runs["repairs"]),
            "repair_90": statistics.quantiles(runs["repairs"], n=10)[-1],
            "repair_worst": max(runs["repairs"]), "scans": statistics.median(runs["scans"])}


def report(rows: Rows, _docs: Path) -> Report:
    times = table(
        ["graph", "edges", "edits", "`potential` anew, ms", "one source anew, ms",
         "repair at the median, ms", "at the 90th percentile", "at worst", "median edge scans",
         "full solves"],
        ([name, row["edges"], row["edits"],
          *(1e3 * row[key] for key in ("solve", "search", "repair", "repair_90", "repair_worst")),
          row["scans"], row["fallbacks"]] for name, row in rows.items()))
    gains = {name: Figure(min(row["solve"], row["search"]) / row["repair"])
             for name, row in rows.items() if name == TARGET_FAMILY}
    target = Target("solving anew over a checked repair, at the median", gains, 100, floor=True)
    return Report(times, [target] if gains else [])


SUITES = [Suite("repair", "repairing a potential after an edit", measure, report, "updates.md")]

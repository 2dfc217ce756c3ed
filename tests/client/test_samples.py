"""The published answers to questions about the public sample graphs."""

import csv
import unittest
from decimal import Decimal
from fractions import Fraction
from math import prod
from pathlib import Path

from tests.client.command import CommandTest, rows

DATA = Path("../shared/data")


@unittest.skipUnless(DATA.is_dir(), f"the public sample graphs are not in {DATA}")
class SampleQuestions(CommandTest):
    def ask(self, command: str, name: str, flags: str, status: int = 0) -> list[dict[str, str]]:
        """The rows, which must be the same through the server, of an answer that verifies."""
        words = [command, DATA / name, *flags.split(), "--threads", 1]
        done = self.local(*words, status=status)
        self.assertEqual(self.negpath(*words, status=status).stdout, done.stdout)
        reading = [word for word in flags.split() if word in ("--weights", "rate", "--transpose")]
        self.local("verify", DATA / name, "-", *reading,
                   stdin=self.negpath(*words, "--output", "json", status=status).stdout)
        return rows(done)

    def setUp(self) -> None:
        self.use_server()

    def test_real_rates_have_an_arbitrage_and_a_product_of_one_has_none(self) -> None:
        for name, flags in (("real/algs4/rates.txt", ""),
                            ("real/fx/bloomberg_cross_rates_2022-03-17.tsv", "--transpose")):
            trades = self.ask("cycle", name, f"--weights rate {flags}", status=3)
            product = prod(Fraction(trade["weight"]) for trade in trades)
            self.assertEqual(Fraction(trades[-1]["total"]), product)
            self.assertGreater(product, 1)
        self.assertEqual(self.ask("cycle", "cases/rates-product-one.csv", "--weights rate"), [])

    def test_the_tiny_cases_give_their_listed_edges(self) -> None:
        for command, name, flags, status, edges in (
                ("cycle", "unreachable-loop", "", 3, "1"),
                ("cycle", "parallel-edges-cycle", "", 3, "13"),
                ("solve", "late-bargain", "--source s --target t", 0, "123"),
                ("solve", "battery", "--source s --target t --battery 10 --charge 10", 0, "2")):
            steps = self.ask(command, f"cases/{name}.csv", flags, status)
            self.assertEqual(sorted(step["edge"] for step in steps), list(edges))
        self.assertEqual(steps[-1]["charge"], "1")
        behind = self.ask("solve", "cases/behind-a-cycle.csv",
                          "--source s --on-cycle minus-infinity")
        self.assertEqual({row["vertex"]: row["distance"] for row in behind},
                         {"s": "0", "u": "4", "x": "inf", "a": "-inf", "b": "-inf", "t": "-inf"})

    def test_all_pairs_give_the_published_least_distances(self) -> None:
        folder = DATA / "real/stanford"
        least = {path: path.with_name(path.name.replace("input", "output")).read_text().strip()
                 for path in folder.glob("input_random_*")}
        for path, expected in {**least, folder / "g3.txt": "-19"}.items():
            with self.subTest(path.name):
                done = self.local("solve", path, "--all-pairs", status=3 * (expected == "NULL"))
                if expected != "NULL":
                    distances = {row[2] for row in csv.reader(done.stdout.splitlines()[1:])}
                    self.assertEqual(min(map(Decimal, distances)), Decimal(expected))

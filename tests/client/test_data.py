"""Real files give their known answers, in process and as uploads."""

import csv
import unittest
from decimal import Decimal
from fractions import Fraction
from math import prod
from pathlib import Path

from tests.client.command import CommandTest, rows

DATA = Path("../shared/data")
CYCLE = 3


@unittest.skipUnless(DATA.is_dir(), f"{DATA} is not there")
class RealFiles(CommandTest):
    def ask(self, command: str, file: str, *words: object, reading: tuple[str, ...] = (),
            status: int = 0) -> list[dict[str, str]]:
        return rows(self.negpath(command, *self.graph(DATA / file, reading), *words, status=status))

    def graph(self, file: Path, reading: tuple[str, ...]) -> tuple[object, ...]:
        """The words that stand for the file, read with these flags."""
        return (file, *reading)

    def assert_closes(self, cycle: list[dict[str, str]]) -> None:
        tails = [step["from"] for step in cycle]
        self.assertEqual([step["to"] for step in cycle], tails[1:] + tails[:1])
        self.assertGreater(len(cycle), 0)

    def assert_arbitrage(self, cycle: list[dict[str, str]]) -> None:
        self.assert_closes(cycle)
        product = prod(Fraction(step["weight"]) for step in cycle)
        self.assertGreater(product, 1)
        self.assertEqual(Fraction(cycle[-1]["total"]), product)

    def test_every_listed_answer(self) -> None:
        known = list(csv.DictReader((DATA / "answers.tsv").read_text().splitlines(),
                                    delimiter="\t"))
        self.assertGreater(len(known), 0)
        for row in known:
            with self.subTest(row["file"]):
                found = self.ask("solve", row["file"], "--source", row["source"],
                                 reading=tuple(row["flags"].split()),
                                 status=CYCLE if row["outcome"] == "cycle" else 0)
                if row["outcome"] == "cycle":
                    self.assert_closes(found)
                    self.assertLess(sum(Fraction(step["weight"]) for step in found), 0)
                    continue
                finite = [Decimal(vertex["distance"]) for vertex in found
                          if vertex["distance"] != "inf"]
                self.assertEqual([len(finite), min(finite), sum(finite)],
                                 [Decimal(row[key]) for key in ("reached", "least", "sum")])

    def test_tables_of_rates_hold_an_arbitrage(self) -> None:
        rates = ("--weights", "rate")
        self.assert_arbitrage(
            self.ask("cycle", "real/algs4/rates.txt", reading=rates, status=CYCLE))
        self.assert_arbitrage(
            self.ask("cycle", "real/fx/bloomberg_cross_rates_2022-03-17.tsv",
                     reading=(*rates, "--transpose"), status=CYCLE))

    def test_the_published_three_trades_gain_what_they_should(self) -> None:
        trades = [("USD", "JPY"), ("JPY", "CAD"), ("CAD", "USD")]
        steps = [self.ask("solve", "real/fx/bloomberg_cross_rates_2022-03-17.tsv",
                          "--source", sold, "--target", bought, "--max-hops", 1,
                          reading=("--weights", "rate", "--transpose"))[0]
                 for sold, bought in trades]
        self.assertEqual(round(prod(Decimal(step["weight"]) for step in steps), 6),
                         Decimal("1.004514"))

    def test_rates_whose_product_is_one_are_no_arbitrage(self) -> None:
        self.assertEqual(
            self.ask("cycle", "cases/rates-product-one.csv", reading=("--weights", "rate")), [])

    def test_a_matrix_that_is_not_square_is_refused(self) -> None:
        self.fails("not square", "cycle", DATA / "real/matrix-market/lp_afiro.mtx")

    def test_cycles_name_edges_by_their_place_in_the_file(self) -> None:
        for file, edges in ("unreachable-loop", ["1"]), ("parallel-edges-cycle", ["1", "3"]):
            cycle = self.ask("cycle", f"cases/{file}.csv", status=CYCLE)
            self.assertEqual(sorted(step["edge"] for step in cycle), edges)

    def test_a_path_names_edges_by_their_place_in_the_file(self) -> None:
        path = self.ask("solve", "cases/late-bargain.csv", "--source", "s", "--target", "t")
        self.assertEqual([step["edge"] for step in path], ["1", "2", "3"])
        self.assertEqual(path[-1]["total"], "-2")


class UploadedFiles(RealFiles):
    def setUp(self) -> None:
        self.use_server()

    def graph(self, file: Path, reading: tuple[str, ...]) -> tuple[object, ...]:
        return (self.negpath("graph", "upload", file, *reading).stdout.strip(),)

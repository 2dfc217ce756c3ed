"""What the tests of the Python package share."""

import random
import sys
import unittest
import warnings
from typing import Any

import negpath

from tests.system.processes import run

TRIANGLE = [("a", "b", 4), ("b", "c", -3), ("a", "c", 2)]
LOOP = [("s", "a", 1), ("a", "b", -2), ("b", "a", 1), ("b", "t", 1), ("s", "u", 4), ("x", "s", 1)]


def random_edges(seed: int, cycles: bool, nodes: int = 9) -> list[tuple[int, int, int]]:
    """With parallel edges, self-loops and zero cycles. Negative cycles only if `cycles`."""
    draw = random.Random(seed)
    price = [draw.randint(-20, 20) for _ in range(nodes)]
    ends = [(draw.randrange(nodes), draw.randrange(nodes))
            for _ in range(draw.randint(nodes, 3 * nodes))]
    return [(u, v, max(draw.randint(-3, 9), -2 if cycles else 0) + price[u] - price[v])
            for u, v in ends]


def long_chain(nodes: int, weight: Any = -1) -> negpath.Edges:
    return negpath.Edges(range(nodes - 1), range(1, nodes), [weight] * (nodes - 1))


def python(code: str, *arguments: object) -> str:
    return run(sys.executable, "-c", code, *arguments)


class ClientTest(unittest.TestCase):
    """One server for the class. A warning that a test does not expect fails it."""

    client: negpath.LocalServer

    @classmethod
    def setUpClass(cls) -> None:
        cls.client = cls.enterClassContext(negpath.LocalServer())

    def setUp(self) -> None:
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("error", negpath.InputWarning)

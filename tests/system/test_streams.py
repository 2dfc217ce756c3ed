"""A result of many sources is stored nowhere, and still arrives whole over a link that breaks."""

from tests.client.command import CommandTest, rows
from tests.client.proxies import Link
from tests.system.graphs import ShiftedGraph


class BrokenStreams(CommandTest):
    def test_all_pairs_larger_than_any_connection_carries_come_once_and_in_order(self) -> None:
        link = self.enterContext(Link(self.use_server().address, allowance=900_000))
        graph = ShiftedGraph(550, seed=4, chords=1)
        done = self.local("solve", self.file(graph.dimacs.decode()), "--all-pairs",
                          "--server", link.address)
        self.assertGreaterEqual(link.breaks, 1)
        self.assertEqual([(int(row["source"]), int(row["distance"])) for row in rows(done)],
                         [(source, distance) for source in range(1, 551)
                          for distance in graph.distances(source)])

"""`negpath graph update`, on files and on stored graphs."""

import json

from tests.client.command import CommandTest, exact_json, rows

TRIANGLE = "from,to,weight\na,b,4\nb,c,-3\na,c,2\n"
UPDATE = ("graph", "update")


class UpdateFile(CommandTest):
    def setUp(self) -> None:
        self.graph = self.file(TRIANGLE, "triangle.csv")

    def test_takes_the_file_of_edits_then_removals_reweightings_and_additions(self) -> None:
        done = self.negpath(*UPDATE, self.graph, "--add", "a,c,9", "--reweight", "c,d,-1",
                            "--remove", "a,c", "--edits", "-",
                            stdin="action,from,to,weight\nadd,c,d,1\n")
        self.assertEqual(rows(done), [{"vertices": "4", "edges": "4", "first_added_edge": "3"}])
        self.assertIn("the file is unchanged", done.stderr)
        self.assertEqual(self.graph.read_text(), TRIANGLE)

    def test_prints_the_cycle_that_an_edit_closes(self) -> None:
        done = self.negpath(*UPDATE, self.graph, "--add", "c,a,-2", status=3)
        self.assertEqual(done.stdout,
                         "from,to,weight,edge,total\nc,a,-2,3,-2\na,b,4,0,2\nb,c,-3,1,-1\n")
        done = self.negpath(*UPDATE, self.graph, "--add", "c,a,-1.5", "--refuse-cycle",
                            "--output", "json", status=3)
        result = exact_json(done.stdout)
        self.assertEqual([result[key] for key in ("refused", "edges", "first_added_edge")],
                         [True, 3, None])
        self.assertEqual(str(result["cycle"][-1]["total"]), "-0.5")

    def test_finds_an_arbitrage_after_a_new_quote(self) -> None:
        rates = self.file("from,to,rate\nA,B,2\nB,C,5\nC,A,0.09\n")
        edit = (*UPDATE, rates, "--weights", "rate", "--reweight")
        self.assertIn("beyond that tolerance", self.negpath(*edit, "C,A,0.1").stderr)
        self.assertEqual(rows(self.negpath(*edit, "C,A,0.11", status=3))[-1]["total"], "1.1")

    def test_names_the_flag_or_line_at_fault(self) -> None:
        edits = self.file("action,edge\nremove,0\n\nremove,0\n", "edits.csv")
        for cause, *flags in [
            ("there are no edits",),
            ('--add "a,b": expected FROM,TO,WEIGHT', "--add", "a,b"),
            ('--reweight "1,x": "x" is not a number', "--remove", "0", "--reweight", "1,x"),
            ('--remove "c,a": there is no edge from "c" to "a"', "--remove", "c,a"),
            ("edits.csv: line 4: there is no edge 0", "--edits", str(edits)),
            ("no-such-file", "--edits", "no-such-file"),
            ("a file has no revisions", "--remove", "0", "--base-revision", "1"),
        ]:
            with self.subTest(cause):
                self.fails(cause, *UPDATE, self.graph, *flags)


class UpdateFileThroughServer(UpdateFile):
    def setUp(self) -> None:
        super().setUp()
        self.use_server()

    def tearDown(self) -> None:
        self.assertEqual(self.listed("graph"), [])


class UpdateStored(CommandTest):
    def test_a_saved_file_and_a_stored_graph_give_the_same_answers(self) -> None:
        self.use_server()
        file = self.file(TRIANGLE)
        graph = self.negpath("graph", "upload", file).stdout.strip()
        before = self.local("solve", file, "--source", "a").stdout
        for revision, edits in enumerate([("--remove", 0, "--add", "a,b,0.25"),
                                          ("--reweight", "3,7", "--add", "c,d,1")], start=2):
            self.local(*UPDATE, file, *edits, "--save", file)
            (row,) = rows(self.negpath(*UPDATE, graph, *edits))
            self.assertEqual((row["name"], row["revision"]), (graph, str(revision)))
            self.assertCountEqual(rows(self.negpath("solve", graph, "--source", "a")),
                                  rows(self.local("solve", file, "--source", "a")))
        self.assertEqual(self.negpath("solve", graph, "--source", "a", "--revision", 1).stdout,
                         before)

    def test_verify_checks_the_cycle_against_the_edited_graph(self) -> None:
        file = self.file("from,to,rate\nA,B,2\nB,A,0.4\n")
        saved = self.directory() / "saved.csv"
        edit = (*UPDATE, file, "--weights", "rate", "--output", "json", "--save", saved)
        self.assertEqual(exact_json(self.local(*edit, "--remove", 0).stdout)["cycle"], [])
        result = self.local(*edit, "--reweight", "1,0.6", status=3).stdout
        self.local("verify", saved, "-", "--weights", "rate", stdin=result)
        self.local("verify", file, "-", "--weights", "rate", stdin=result, status=1)

    def test_changes_nothing_when_refused_or_overtaken(self) -> None:
        self.use_server()
        file = self.file(TRIANGLE)
        graph = self.negpath("graph", "upload", file).stdout.strip()
        closing = ("--add", "c,a,-2")
        self.local(*UPDATE, file, *closing, "--refuse-cycle", "--save", file, status=3)
        self.assertEqual(file.read_text(), TRIANGLE)
        done = self.negpath(*UPDATE, graph, *closing, "--refuse-cycle", status=3)
        self.assertIn("refused", done.stderr)

        stats = self.directory() / "stats.json"
        done = self.negpath(*UPDATE, graph, *closing, "--base-revision", 1, "--stats", stats,
                            status=3)
        self.assertIn("is now at revision 2", done.stderr)
        self.assertEqual(json.loads(stats.read_text())["algorithm"], "repair")
        self.fails("is at revision 2, not 1", *UPDATE, graph, "--remove", 3, "--base-revision", 1,
                   status=1)
        self.fails("--save is for a file", *UPDATE, graph, "--remove", 3, "--save", file)

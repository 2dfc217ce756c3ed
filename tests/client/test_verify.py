"""`negpath verify` accepts what negpath prints, and nothing that differs in substance."""

import copy
import json
from typing import Any, Iterator

from tests.client.command import DEADLINE, PLAN, RATES, VALLEY, CommandTest

# Every answer on these is unique, so any change of a value makes it wrong.
TREE = "u,v,w\ns,a,1.5\na,b,-1\nx,s,2\n"
LOOP = "u,v,w\ns,a,1\na,b,-3\nb,a,2\n"


class Verify(CommandTest):
    def result(self, *words: object, status: int = 0) -> Any:
        return json.loads(self.negpath(*words, "--output", "json", status=status).stdout)

    def wrong(self, graph: object, result: Any, flaw: str = "is wrong") -> None:
        self.fails(flaw, "verify", graph, "-", stdin=json.dumps(result), status=1)

    def test_accepts_every_kind_of_result_and_says_what_it_proves(self) -> None:
        ring = self.file("u,v,w\na,b,1.5\nb,c,1\nc,a,9\n")
        huge = self.file(f"p sp 3 2\na 1 2 {-2**63}\na 2 3 {-2**63 + 1}\n")
        for words, status, claim in (
            (("solve", VALLEY, "--source", "mill"), 0, 'the distances from "mill"'),
            (("solve", huge, "--source", 1), 0, 'the distances from "1"'),
            (("solve", DEADLINE, "--source", 5), 3, 'a negative cycle that "5" reaches'),
            (("cycle", DEADLINE), 3, "a negative cycle"),
            (("cycle", VALLEY), 0, "a feasible potential, so there is no negative cycle"),
            (("components", VALLEY), 0, "the strongly connected components"),
            (("decompose", ring, "--diameter", 2.5), 0, "parts of weak diameter at most 2.5"),
        ):
            saved = self.file(json.dumps(self.result(*words, status=status), sort_keys=True))
            self.assertEqual(self.negpath("verify", words[1], saved).stdout, f"verified: {claim}\n")

    def test_rejects_a_change_of_any_one_value(self) -> None:
        for text, status, arrays in ((TREE, 0, ["distances"]), (LOOP, 3, ["cycle", "path"])):
            graph = self.file(text)
            result = self.result("solve", graph, "--source", "s", status=status)
            self.wrong(graph, {**result, "source": "b"})
            for array in arrays:
                for index, row in enumerate(result[array]):
                    for key, value in row.items():
                        with self.subTest(array=array, row=index, key=key):
                            changed = copy.deepcopy(result)
                            changed[array][index][key] = other_value(key, value)
                            self.wrong(graph, changed)

    def test_rejects_missing_and_repeated_rows_but_not_reordered_ones(self) -> None:
        result = self.result("solve", VALLEY, "--source", "depot")
        rows = result["distances"]
        self.wrong(VALLEY, {**result, "distances": rows[:-1]}, 'vertex "quarry" is missing')
        self.wrong(VALLEY, {**result, "distances": []}, 'vertex "depot" is missing')
        self.wrong(VALLEY, {**result, "distances": rows + rows[:1]}, '"depot" is listed twice')
        self.negpath("verify", VALLEY, "-", stdin=json.dumps({**result, "distances": rows[::-1]}))

    def test_rejects_false_claims_of_the_other_kinds(self) -> None:
        ring = self.file("u,v,w\na,b,-1\nb,a,1\n")
        flat = [{"vertex": name, "potential": 0} for name in "ab"]
        apart = [{"vertex": name, "part": part} for part, name in enumerate("ab")]
        together = [{"vertex": name, "part": 0} for name in "ab"]
        self.wrong(ring, {"kind": "potential", "potentials": flat})
        self.wrong(ring, {"kind": "components", "parts": apart})
        self.wrong(ring, {"kind": "negative_cycle", "cycle": []})
        self.wrong(ring, {"kind": "negative_cycle", "cycle": [
            {"from": "a", "to": "b", "weight": -1, "edge": 0, "total": -1},
            {"from": "b", "to": "a", "weight": 1, "edge": 1, "total": 0}]})
        self.wrong(self.file("u,v,w\na,b,5\nb,a,5\n"),
                   {"kind": "decomposition", "diameter": 4, "parts": together,
                    "centers": together[:1]})

    def test_sees_a_change_below_the_precision_of_a_double(self) -> None:
        graph = self.file(TREE)
        result = self.negpath("solve", graph, "--source", "s", "--output", "json").stdout
        self.fails("is wrong", "verify", graph, "-", status=1,
                   stdin=result.replace("1.5", "1.50000000000000000001"))

    def test_accepts_numbers_as_other_tools_spell_them(self) -> None:
        graph = self.file("u,v,w\na,b,0.00001\nb,a,200000\n")
        result = self.result("cycle", graph, "--weights", "rate", status=3)
        self.assertIn("1e-05", json.dumps(result))
        self.negpath("verify", graph, "-", "--weights", "rate", stdin=json.dumps(result))

    def test_names_an_edge_by_its_position_in_the_file(self) -> None:
        result = self.result("cycle", self.file("u,v,w\na,b,inf\na,b,1\n"), "--count", 2)
        self.wrong(self.file("u,v,w\na,b,inf\na,b,-1\n"), result, 'edge 1 ("a" -> "b")')

    def test_what_is_no_result_is_bad_input(self) -> None:
        for text, cause in {
            "vertex,distance\n": "not JSON",
            '{"kind": "components", "parts": [': "not JSON",
            "{}": 'lacks a "kind"',
            '{"kind": "magic"}': "unknown kind",
            '{"kind": "potential", "kind": "distances"}': 'repeats the key "kind"',
            '{"kind": "path"}': 'lacks a "question"',
            '{"kind": "path", "question": {"command": "solve", "via": "a"}}': 'a bad "via"',
            '{"kind": "potential", "results": []}': "mixes",
            '{"results/path": []}': "shape",
            '{"a": ' * 100_000: "shape",
            "[" * 100_000: "shape",
        }.items():
            self.fails(cause, "verify", VALLEY, "-", stdin=text)
        self.fails("cannot read examples: Is a directory", "verify", VALLEY, "examples")
        self.fails("cannot read absent: No such file", "verify", VALLEY, "absent")


class VerifyEveryKind(CommandTest):
    def cases(self) -> Iterator[tuple[str, list[object], Any]]:
        """Each question, the command that verifies it, and its result."""
        for text, line, status in (
                (TREE, "solve --source s --target b", 0),
                (TREE, "solve --source s --target x", 4),
                (TREE, "solve --source b --reverse", 0),
                (TREE, "solve --source s --longest", 0),
                (TREE, "solve --source x --max-hops 2", 0),
                (TREE, "solve --source s --battery 3 --charge 2.25", 0),
                (TREE, "solve --source s --target b --battery 3", 0),
                (TREE, "solve --all-pairs", 0),
                (TREE, "solve --source s --source x --target a --target b", 0),
                (TREE, "cycle --best", 0),
                (LOOP, "solve --source s --source a", 3),
                (LOOP, "solve --source s --on-cycle minus-infinity", 0),
                (LOOP, "solve --source s --target b --on-cycle minus-infinity", 3),
                (LOOP, "cycle --best", 3),
                (LOOP, "cycle --count 2", 3),
                (RATES, "cycle --weights rate", 3),
                (RATES, "cycle --weights rate --best --fee 0.1%", 3),
                ("x - x = 1", "solve --source x --longest", 3),
                ("x - x = 1", "solve --source x --longest --max-hops 2", 0),
                (PLAN, "schedule --zero start", 0),
                (PLAN + "roof - start <= 8", "schedule --zero start", 3)):
            graph = self.file(text)
            done = self.negpath(*line.split(), graph, "--output", "json", status=status)
            reading = ["--weights", "rate"] if text == RATES else []
            yield line, ["verify", graph, "-", *reading], json.loads(done.stdout, parse_float=str)

    def test_accepts_each_result_with_its_keys_in_any_order(self) -> None:
        for line, verify, result in self.cases():
            for order in (result, dict(reversed(result.items()))):
                with self.subTest(line):
                    self.assertRegex(self.negpath(*verify, stdin=json.dumps(order)).stdout,
                                     "^verified: .")

    def test_rejects_a_change_in_any_column_of_an_answer(self) -> None:
        for line, verify, result in self.cases():
            finding = result.get("results", [result])[0]
            for array in {"distances", "schedule", "cycle", "path"} & finding.keys():
                for row in finding[array][1:2]:
                    for key, value in list(row.items()):
                        with self.subTest(line, array=array, key=key):
                            row[key] = "7" if isinstance(value, str) else 7
                            self.fails("is wrong: ", *verify, stdin=json.dumps(result), status=1)
                            row[key] = value

    def test_rejects_an_answer_to_another_question(self) -> None:
        graph = self.file(TREE)
        for line, change in (("--source x --max-hops 2", {"max_hops": 3}),
                             ("--source b --reverse", {"reverse": False}),
                             ("--source s --battery 3", {"battery": "1"}),
                             ("--source s --source a", {"sources": 3}),
                             ("--source s --source a", {"all_pairs": True})):
            with self.subTest(change):
                saved = self.negpath("solve", graph, *line.split(), "--output", "json").stdout
                result = json.loads(saved)
                result["question"].update(change)
                self.fails("is wrong: ", "verify", graph, "-", stdin=json.dumps(result), status=1)

    def test_names_the_flag_that_reads_the_graph_as_the_result_did(self) -> None:
        graph = self.file(RATES)
        for question in ([], ["--count", "2"]):
            saved = self.negpath("cycle", graph, *question, "--weights", "rate", "--precision", 6,
                                 "--output", "json", status=3).stdout
            self.fails("--weights", "verify", graph, "-", stdin=saved, status=1)
            self.fails("--precision", "verify", graph, "-", "--weights", "rate", stdin=saved,
                       status=1)


def other_value(key: str, value: Any) -> Any:
    if key in ("vertex", "parent", "from", "to"):
        return "b" if value == "a" else "a"
    return 0 if value in (None, "inf") else value + 1

"""The alert rules, their tests and their runbook."""

import re
import unittest
from pathlib import Path

from tests.deploy.support import alert_rules, attempt, load_yaml

CASES = Path("tests/deploy/alerts_test.yml")


class Alerts(unittest.TestCase):
    def promtool(self, *arguments: object) -> None:
        done = attempt("promtool", *arguments)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_both_configurations_load_with_the_rules(self) -> None:
        self.promtool("check", "config", "--lint-fatal", "deploy/prometheus/prometheus.yml",
                      "deploy/prometheus/compose.yml")

    def test_the_rules_pass_their_cases(self) -> None:
        self.promtool("test", "rules", CASES)

    def test_each_alert_has_a_case_in_which_it_fires_and_one_in_which_it_does_not(self) -> None:
        cases = {(case["alertname"], "exp_alerts" in case)
                 for test in load_yaml(CASES)["tests"] for case in test["alert_rule_test"]}
        self.assertEqual(cases, {(rule["alert"], fires)
                                 for rule in alert_rules() for fires in (False, True)})

    def test_each_alert_points_to_its_entry_in_the_runbook(self) -> None:
        entries = re.findall(r"^## (\w+)$", Path("docs/runbook.md").read_text(), re.M)
        self.assertEqual(entries, [rule["alert"] for rule in alert_rules()])
        for rule in alert_rules():
            self.assertEqual(rule["annotations"]["runbook"],
                             f"docs/runbook.md#{rule['alert'].lower()}")

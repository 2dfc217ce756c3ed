"""What the Helm chart renders, and what it refuses."""

import json
from typing import Any

import yaml

from tests.deploy.support import CHART, DASHBOARD, POSTGRESQL, attempt
from tests.system.processes import SystemTest, run

TEMPLATE = ["helm", "template", "graphs", CHART, "--namespace", "team"]
SHARED = "store.kind=postgresql,store.postgresql.secret=database"

# Values, and a part of the message that refuses them.
REFUSALS = {
    "replicas=2": "a volume serves one replica",
    "autoscaling.enabled=true": "a volume serves one replica",
    "store.kind=postgresql": "needs store.postgresql.secret",
    "store.postgresql.secret=database": "would be ignored",
    f"{SHARED},networkPolicy.enabled=true": "set networkPolicy.database",
    f"{SHARED},autoscaling.minReplicas=11": "is above autoscaling.maxReplicas",
    f"{SHARED},autoscaling.enabled=true,resources.limits.cpu=null,resources.requests=null,"
    "flags.threads=2,flags.workers=1": "resources.requests.cpu",
    "tls.enabled=false": "allowInsecure=true",
    "tokens.enabled=false": "allowInsecure=true",
    "allowInsecure=true,tls.enabled=false,tls.clientCaSecret=clients": "need tls.enabled=true",
    "allowInsecure=true,tokens.enabled=false,tokens.secret=mine": "needs tokens.enabled=true",
    "resources=null": "set resources.limits.memory",
    "resources.limits.cpu=null": "set resources.limits.cpu",
    "monitoring.alerts=true": "monitoring.serviceMonitor=true",
    "flags.tls-key=key.pem": "use tls.secret",
    # By the schema.
    "store.kind=sqlite": "postgresql",
    "replicaCount=2": "replicaCount",
    "disruptionBudget.maxUnavailable=0": "maxUnavailable",
    "service.maxConnectionAge=soon": "maxConnectionAge",
}


def render(*options: object) -> dict[str, Any]:
    """The last object of each kind."""
    return {item["kind"]: item for item in yaml.safe_load_all(run(*TEMPLATE, *options)) if item}


class Chart(SystemTest):
    def test_both_shapes_lint(self) -> None:
        for shape in ([], POSTGRESQL):
            self.assertIn("0 chart(s) failed", run("helm", "lint", "--strict", CHART, *shape))

    def test_each_shape_has_its_own_objects(self) -> None:
        volume, shared = render(), render(*POSTGRESQL)
        self.assertEqual(volume.keys() - shared.keys(), {"PersistentVolumeClaim"})
        self.assertEqual(shared.keys() - volume.keys(),
                         {"HorizontalPodAutoscaler", "PodDisruptionBudget"})
        self.assertEqual(volume["Deployment"]["spec"]["strategy"], {"type": "Recreate"})
        # Or each upgrade would undo the autoscaler's work.
        self.assertNotIn("replicas", shared["Deployment"]["spec"])

    def test_bad_values_are_refused_with_their_remedy(self) -> None:
        for values, message in REFUSALS.items():
            with self.subTest(values):
                done = attempt(*TEMPLATE, "--set", values)
                self.assertEqual(done.returncode, 1)
                self.assertIn(message, done.stderr)

    def test_a_release_whose_name_no_service_could_have_needs_another(self) -> None:
        for release in ("2nd", "graphs.v2"):
            template = ["helm", "template", release, CHART]
            self.assertIn("set fullnameOverride", attempt(*template).stderr)
            self.assertIn("name: two-headless", run(*template, "--set", "fullnameOverride=two"))

    def test_the_image_is_named_by_tag_by_digest_or_by_both(self) -> None:
        for tag, image in [("v2", "negpath:v2"), ("v2@sha256:ab", "negpath:v2@sha256:ab"),
                           ("sha256:ab", "negpath@sha256:ab"), ("@sha256:ab", "negpath@sha256:ab")]:
            pod = render("--set", f"image.tag={tag}")["Deployment"]["spec"]["template"]["spec"]
            self.assertEqual(pod["containers"][0]["image"], image)

    def test_no_clients_means_nobody_and_not_everybody(self) -> None:
        policy = render("--set", "networkPolicy.enabled=true",
                        "--set-json", "networkPolicy.clients=[]")["NetworkPolicy"]["spec"]
        self.assertEqual([rule["ports"] for rule in policy["ingress"]], [[{"port": "metrics"}]])

    def test_the_monitor_and_the_alerts_agree_on_the_service_and_the_job(self) -> None:
        objects = render("--set", "monitoring.serviceMonitor=true,monitoring.alerts=true,"
                         "monitoring.dashboard=true")
        monitor, headless = objects["ServiceMonitor"]["spec"], objects["Service"]
        (endpoint,) = monitor["endpoints"]
        self.assertLessEqual(monitor["selector"]["matchLabels"].items(),
                             headless["metadata"]["labels"].items())
        self.assertIn(endpoint["port"], [port["name"] for port in headless["spec"]["ports"]])
        self.assertEqual(endpoint["relabelings"][0]["replacement"], "team/graphs-negpath")

        rules = objects["PrometheusRule"]["spec"]
        for rule in (rule for group in rules["groups"] for rule in group["rules"]):
            self.assertEqual(rule["expr"].count('{job="team/graphs-negpath"'),
                             rule["expr"].count("{"))
        file = self.directory() / "rules.yml"
        file.write_text(yaml.safe_dump(rules))
        run("promtool", "check", "rules", file)
        self.assertEqual(json.loads(objects["ConfigMap"]["data"]["negpath.json"]),
                         json.loads(DASHBOARD.read_text()))

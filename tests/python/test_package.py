"""The package as pip installs it, and as its manual describes it."""

import doctest
import os
import re
import shutil
import sys
import unittest
from pathlib import Path

import negpath

from tests.python.support import python
from tests.system.processes import SystemTest, run

SOURCE = Path("client/python")
MANUAL = Path("docs/python.md")

USE = """
import negpath, pathlib
folder = pathlib.Path(negpath.__file__).parent
print(folder, (folder / "py.typed").exists(), negpath.johnson([("a", "b", -1)])["a"]["b"])
"""


class Package(SystemTest):
    def checkout(self) -> Path:
        """A copy, because pip builds in the tree that it is given."""
        root = self.directory()
        shutil.copytree(SOURCE, root / SOURCE, ignore=shutil.ignore_patterns("build", "*.egg-info"))
        return root

    def assert_installs(self, requirement: object) -> None:
        home = self.directory()
        run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", home)
        isolated = [home / "bin/python", "-I"]
        run(*isolated, "-m", "pip", "--isolated", "install", "--no-index", "--no-build-isolation",
            "--no-cache-dir", "--disable-pip-version-check", requirement)
        self.assertRegex(run(*isolated, "-c", USE),
                         rf"^{re.escape(str(home))}/.*/negpath True \['a', 'b'\]")

    def test_pip_installs_it_offline_from_a_path(self) -> None:
        self.assert_installs(self.checkout() / SOURCE)

    def test_pip_installs_it_offline_from_a_git_url(self) -> None:
        root = self.checkout()
        git = ["git", "-C", root, "-c", "user.name=test", "-c", "user.email=test@localhost",
               "-c", "commit.gpgsign=false"]
        for command in (["init"], ["add", "."], ["commit", "-m", "Add the package"]):
            run(*git, *command)
        self.assert_installs(f"git+file://{root}#subdirectory={SOURCE}")

    def test_it_needs_neither_networkx_nor_scipy_nor_numpy(self) -> None:
        said = python("import sys\nsys.modules.update(networkx=None, scipy=None, numpy=None)" + USE)
        self.assertIn("['a', 'b']", said)

    def test_its_descriptors_are_those_of_the_protos(self) -> None:
        fresh = self.directory() / "api.binpb"
        run(SOURCE / "describe-api.sh", fresh)
        self.assertTrue(fresh.read_bytes() == (SOURCE / "negpath/api.binpb").read_bytes(),
                        f"the protos have changed: run {SOURCE}/describe-api.sh")

    def test_its_version_is_the_projects(self) -> None:
        self.assertEqual(negpath.__version__, os.environ["TEST_VERSION"])


class Manual(unittest.TestCase):
    def test_its_sessions_print_what_it_shows(self) -> None:
        text = MANUAL.read_text().replace("```", "\n")
        sessions = doctest.DocTestParser().get_doctest(text, {}, MANUAL.name, str(MANUAL), 0)
        failed, tried = doctest.DocTestRunner(verbose=False).run(sessions)
        self.assertEqual(failed, 0)
        self.assertGreater(tried, 10)

    def test_it_names_all_that_is_public(self) -> None:
        text = MANUAL.read_text()
        methods = [name for name in dir(negpath.Client) if not name.startswith("_")]
        self.assertEqual([name for name in negpath.__all__ + methods
                          if not re.search(rf"[`.]{name}\b", text)], [])

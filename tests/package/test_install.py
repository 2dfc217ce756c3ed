"""Installs the build under a scratch prefix, and uses it as another project would."""

import os
import shutil
import tempfile
import unittest
from pathlib import Path

from tests.system.processes import BIN, Server, run


class Installation(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.scratch = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        run("cmake", "--install", BIN.parent, "--prefix", cls.scratch / "staged")
        # Nothing in an installation may depend on where it was put.
        cls.prefix = (cls.scratch / "staged").rename(cls.scratch / "prefix")
        shutil.copytree("tests/package/consumer", cls.scratch / "consumer")

    def build_consumer(self, name, *options):
        build = self.scratch / name
        run("cmake", "-S", self.scratch / "consumer", "-B", build, "-G", "Ninja",
            f"-DCMAKE_PREFIX_PATH={self.prefix}",
            f"-DCMAKE_EXE_LINKER_FLAGS={os.environ.get('TEST_LINK_FLAGS', '')}", *options)
        run("cmake", "--build", build)
        return build

    def test_the_client_library_reaches_a_server(self):
        build = self.build_consumer("whole")
        server = Server(["--data-dir", self.scratch / "data"])
        self.addCleanup(server.stop)
        self.assertEqual(
            run(build / "with_client", server.address, "examples/valley.csv", "depot"), "7\n")

    def test_the_core_needs_no_grpc(self):
        build = self.build_consumer("core", "-DCMAKE_DISABLE_FIND_PACKAGE_gRPC=ON")
        self.assertEqual(run(build / "with_core"), "-1.5\n")
        self.assertFalse((build / "with_client").exists())
        self.assertNotIn("grpc", run("ldd", build / "with_core"))

    def test_a_missing_dependency_does_not_stop_a_project_that_can_do_without(self):
        source = self.scratch / "optional"
        source.mkdir()
        (source / "CMakeLists.txt").write_text("""
            cmake_minimum_required(VERSION 3.25)
            project(optional LANGUAGES CXX)
            set(ENV{PKG_CONFIG_LIBDIR} ${PROJECT_SOURCE_DIR})
            find_package(negpath QUIET)
            message(STATUS "found ${negpath_FOUND}: ${negpath_NOT_FOUND_MESSAGE}")
            """)
        self.assertIn("found 0: It needs these from pkg-config: mpfr", run(
            "cmake", "-S", source, "-B", source / "build", "-G", "Ninja",
            f"-DCMAKE_PREFIX_PATH={self.prefix}"))

    def test_the_programs_come_with_their_pages_and_completions(self):
        self.assertIn("depot", run(self.prefix / "bin/negpath", "solve", "examples/valley.csv",
                                   "--source", "depot"))
        for path in ("bin/negpathd", "share/man/man1/negpath.1*", "share/man/man1/negpathd.1*",
                     "share/bash-completion/completions/negpath",
                     "include/negpath/v1/service.proto"):
            self.assertTrue(list(self.prefix.glob(path)), path)

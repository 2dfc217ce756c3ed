"""Files that would take all memory are refused by a stated limit, under a cap of 1 GiB."""

import subprocess
import unittest
import zlib
from itertools import chain, repeat
from typing import Iterable, Iterator

from tests.client.command import NEGPATH, CommandTest
from tests.system.api import PATIENCE
from tests.system.processes import ENVIRONMENT

MEBIBYTE = 2**20
# It counts the memory that a program may write to, and not the addresses that it only reserves.
CAP = ("prlimit", f"--data={1024 * MEBIBYTE}")
MATRIX = b"%%MatrixMarket matrix coordinate real general\n"
TRILLION = b"1000000000000"


def gigabytes(start: bytes, filler: bytes) -> Iterator[bytes]:
    """Two of them, in pieces."""
    return chain([start], repeat(filler * (MEBIBYTE // len(filler)), 2048))


def gzip_bomb(start: bytes, filler: bytes) -> Iterator[bytes]:
    """One member. After a full flush, the same text always packs to the same bytes."""
    packer = zlib.compressobj(wbits=31)
    head = packer.compress(start) + packer.flush(zlib.Z_FULL_FLUSH)
    body = packer.compress(filler * (MEBIBYTE // len(filler))) + packer.flush(zlib.Z_FULL_FLUSH)
    return chain([head], repeat(body, 1024 * 1024))


def zstd_bomb(start: bytes, filler: bytes) -> Iterator[bytes]:
    """One frame (RFC 8878): a raw block, then blocks that each repeat one byte 128 Ki times."""
    def block(kind: int, size: int, content: bytes) -> bytes:
        return (size << 3 | kind << 1).to_bytes(3, "little") + content

    head = b"\x28\xb5\x2f\xfd\x00\x50" + block(0, len(start), start)
    return chain([head], repeat(block(1, 2**17, filler) * 1024, 1024 * 1024))


class Refusals(CommandTest):
    command: tuple[str, ...] = ("cycle", "-")

    @classmethod
    def setUpClass(cls) -> None:
        done = subprocess.run([*CAP, NEGPATH, "--help"], capture_output=True, env=ENVIRONMENT)
        if b"Sanitizer" in done.stderr:
            raise unittest.SkipTest("a sanitizer's own memory passes the cap")

    def refused(self, cause: str, pieces: Iterable[bytes]) -> None:
        """At once, too: long before the input has all been sent."""
        process = self.spawn(*CAP, NEGPATH, *self.command, *self.flags, stdin=subprocess.PIPE,
                             stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        assert process.stdin is not None and process.stderr is not None
        try:
            with process.stdin:
                sent = 0
                for piece in pieces:
                    sent += process.stdin.buffer.write(piece)
                    self.assertLess(sent, 128 * MEBIBYTE)
        except BrokenPipeError:
            pass
        status = process.wait(PATIENCE)
        message = process.stderr.read()
        self.assertEqual(status, 2, message)
        self.assertRegex(message, cause)

    def test_a_header_that_claims_a_trillion_vertices(self) -> None:
        for header in (b"p sp %s 1\na 1 2 3\n" % TRILLION, TRILLION + b" 1\n1 2 3\n",
                       MATRIX + b"%s %s 1\n1 2 3\n" % (TRILLION, TRILLION)):
            with self.subTest(header):
                self.refused(r"line \d: .*vertices.* limit", [header])

    def test_a_line_of_gigabytes(self) -> None:
        for start in (b"p sp 2 1\na 1 2 ", b"from,to,weight\na,b,", b'from,to,weight\n"', b"",
                      MATRIX + b"2 2 1\n1 2 ", b"a - b <= 1\nb - a <= ", b'{"nodes": ["',
                      b'{"nodes": [', b"<graphml a='", b"<graphml>", b"<!--"):
            with self.subTest(start):
                self.refused(r"line \d: .*longer than the limit of 1048576", gigabytes(start, b"1"))

    def test_deep_nesting(self) -> None:
        for start, filler in (b'{"graph": ', b"["), (b"", b'{"a":'), (b"<graphml>", b"<a>"):
            with self.subTest(filler):
                self.refused("nested deeper than the limit of 64", gigabytes(start, filler))

    def test_a_compression_bomb(self) -> None:
        header = b"from,to,weight\na,b,1\n"
        for bomb in (gzip_bomb(header, b"a,b,1\n"), gzip_bomb(header, b"\n"),
                     zstd_bomb(header, b"\n")):
            self.refused("200 times", bomb)

    def test_an_entity_bomb(self) -> None:
        entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
        self.refused("DOCTYPE", [
            f'<!DOCTYPE graphml [<!ENTITY e0 "x">{entities}]><graphml a="&e12;"/>'.encode()])


class RefusedUploads(Refusals):
    command = ("graph", "upload", "-")

    def setUp(self) -> None:
        server = self.server("--data-dir", self.directory(), prefix=CAP)
        self.flags = ("--server", server.address)

    def tearDown(self) -> None:
        self.negpath("potential", "-", stdin="from,to,weight\na,b,-1\n")

"""Graphs in files, which the server reads."""

from dataclasses import KW_ONLY, dataclass, field

from negpath._channel import FilePath
from negpath._numbers import Number


@dataclass(frozen=True)
class File:
    """A file in any format that `negpath` reads, compressed or not: its path, or its bytes.

    The other fields are the flags of that command, and are rarely needed.
    """

    content: FilePath | bytes = field(repr=False)
    _: KW_ONLY
    format: str = ""
    from_column: str = ""
    to_column: str = ""
    weight_column: str = ""
    undirected: bool = False
    transpose: bool = False
    rates: bool = False
    precision: int | None = None
    default_weight: Number | str | None = None
    header: bool | None = None
    delimiter: str = ""
    decimal_mark: str = ""
    encoding: str = ""

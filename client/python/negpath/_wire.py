"""The API's messages, built from the descriptors in api.binpb.

Generated modules are tied to a range of Protobuf versions, and would clash with a program's own
stubs of the same API. Descriptors in a private pool are free of both.
"""

import functools
import importlib
from datetime import datetime, timedelta, timezone
from importlib import resources
from typing import Any

from negpath.errors import InputError

Message = Any

SERVICE = "negpath.v1.NegpathService"


def _protobuf(module: str) -> Any:
    """By name, so that the package type-checks alike with and without Protobuf's stubs."""
    return importlib.import_module(f"google.protobuf.{module}")


@functools.cache
def _pool() -> Any:
    pool = _protobuf("descriptor_pool").DescriptorPool()
    described = resources.files("negpath").joinpath("api.binpb").read_bytes()
    for file in _protobuf("descriptor_pb2").FileDescriptorSet.FromString(described).file:
        pool.AddSerializedFile(file.SerializeToString())
    return pool


@functools.cache
def message_class(name: str) -> Any:
    descriptor = _pool().FindMessageTypeByName(f"negpath.v1.{name}")
    factory = _protobuf("message_factory")
    if hasattr(factory, "GetMessageClass"):  # Since Protobuf 4.22.
        return factory.GetMessageClass(descriptor)
    return factory.MessageFactory(_pool()).GetPrototype(descriptor)


@functools.cache
def _choices(message: str, field: str) -> dict[int, str]:
    """An enum's values, less the prefix that they share: KIND_NO_PATH is "no-path"."""
    unspecified, *values = message_class(message).DESCRIPTOR.fields_by_name[field].enum_type.values
    prefix = unspecified.name.removesuffix("UNSPECIFIED")
    return {value.number: value.name.removeprefix(prefix).lower().replace("_", "-")
            for value in values}


def enum_name(message: Message, field: str) -> str:
    """Empty for a value that is unspecified or unknown."""
    return _choices(message.DESCRIPTOR.name, field).get(getattr(message, field), "")


def enum_value(message: str, field: str, choice: str) -> int:
    choices = _choices(message, field)
    for number, name in choices.items():
        if name == choice:
            return number
    raise InputError(f"{field} must be one of {', '.join(choices.values())}, not {choice!r}")


def to_datetime(timestamp: Message) -> datetime:
    whole = datetime.fromtimestamp(timestamp.seconds, timezone.utc)
    return whole + timedelta(microseconds=timestamp.nanos // 1000)


def to_duration(seconds: float) -> dict[str, int]:
    whole, nanos = divmod(round(seconds * 1e9), 10**9)
    return {"seconds": whole, "nanos": nanos}

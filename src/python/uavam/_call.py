"""One run of the command `uavam` inside this process. Its flags, defaults and messages are Python's too."""

from __future__ import annotations

import ctypes
import functools
import json
import logging
import os
import warnings
from collections.abc import Iterable, Mapping
from typing import Any, Self

from ._guard import guarded
from ._library import Input, Result, library, require, stoppable
from ._values import as_json, as_text

Path = str | os.PathLike[str]
Scenario = Mapping[str, Any] | Path

LOGGER = logging.getLogger("uavam")

# The package chooses what the command prints, and where.
OWN_FLAGS = ("format", "help", "version", "out")


class Call:
    def __init__(self, *command: str) -> None:
        self.arguments = list(command)
        self.inputs: dict[str, bytes] = {}

    def named(self, name: str, source: object) -> str:
        """A path as it is; or a name that stands for bytes, for JSON, or for a mapping as JSON."""
        if isinstance(source, str) and ("\n" in source or source.lstrip("\ufeff ").startswith("{")):
            source = source.encode()
        if isinstance(source, str | os.PathLike):
            path = os.fsdecode(source)
            return os.path.join(".", path) if path.startswith("-") else path
        if not isinstance(source, Mapping | bytes | bytearray | memoryview):
            raise ValueError(f"{name} has the type {type(source).__name__}; it must be a path, a dict, JSON or bytes.")
        label = f"<{name}>" if f"<{name}>" not in self.inputs else f"<{name} {len(self.inputs) + 1}>"
        self.inputs[label] = as_json(source) if isinstance(source, Mapping) else bytes(source)
        return label

    def file(self, name: str, source: object, flag: str = "") -> Self:
        self.arguments.append(flag + self.named(name, source))
        return self

    def link(self, scenarios: Iterable[Scenario], keys: Mapping[str, Any]) -> Self:
        """The scenarios merge in order, and then the keys. One key has no flag."""
        scenarios, others = guarded(list(scenarios), keys)
        last = [{"constellations": others.pop("constellations")}] if "constellations" in others else []
        for scenario in [*scenarios, *last]:
            self.file("scenario", scenario)
        return self.flags(others)

    def flags(self, values: Mapping[str, Any]) -> Self:
        """None is null for a scenario's key, and leaves any other flag out."""
        for name, value in values.items():
            if name in OWN_FLAGS or not name.isidentifier():
                raise ValueError(f"{name!r} is not an argument here; it must be a scenario's key, or another flag.")
            if value is not None or name in scenario_keys():
                self.arguments.append(f"--{name.replace('_', '-')}={as_text(value, name)}")
        return self

    def json(self) -> Any:
        return json.loads(self.run("--format=json", depth=4))

    def run(self, *more: str, depth: int = 3) -> bytes:
        """What it prints. Its warnings are those of the caller at some depth, and its other messages are logged."""
        arguments = [os.fsencode(argument) for argument in [*self.arguments, *more]]
        if any(b"\0" in argument for argument in arguments):
            raise ValueError("An argument has a null character; it must have none.")
        output, messages = stoppable(lambda stop: captured(arguments, self.inputs, stop))
        for line in messages.splitlines():
            text = line.removeprefix("uavam: ")
            if text.startswith(("warning: ", "note: ")):
                warnings.warn(text.partition(": ")[2], stacklevel=depth)
            else:
                LOGGER.info("%s", text)
        return output


def captured(arguments: list[bytes], inputs: dict[str, bytes], stop: ctypes.c_int32) -> tuple[bytes, str]:
    words = (ctypes.c_char_p * len(arguments))(*arguments)
    files = (Input * len(inputs))(*(Input(name.encode(), content, len(content)) for name, content in inputs.items()))
    result = Result()
    try:
        require(library().uavam_run(words, len(words), files, len(files), ctypes.byref(stop), ctypes.byref(result)))
        return ctypes.string_at(result.output, result.output_length), result.messages.decode()
    finally:
        library().uavam_free_result(ctypes.byref(result))


@functools.cache
def scenario_keys() -> frozenset[str]:
    return frozenset(json.loads(Call("scenario").run()))

"""A request to the library, as the command makes it from its flags. Its defaults and messages are Python's too."""

from __future__ import annotations

import ctypes
import json
import logging
import os
import pathlib
import tempfile
import warnings
from collections.abc import Iterable, Mapping
from typing import Any, Self

from ._guard import guarded
from ._library import Input, Result, library, require, stoppable
from ._rules import Callback, OwnRules
from ._values import as_json

Path = str | os.PathLike[str]
Scenario = Mapping[str, Any] | Path

LOGGER = logging.getLogger("uavam")

# The package chooses these.
OWN_ARGUMENTS = ("operation", "format", "scenario", "plan")


class Call:
    def __init__(self, operation: str, **members: object) -> None:
        self.request: dict[str, object] = {"operation": operation, **members}
        self.inputs: dict[str, bytes] = {}
        self.rules = OwnRules()

    def named(self, name: str, source: object) -> str:
        """A path as it is; or a name that stands for bytes, for JSON, or for a mapping as JSON."""
        if isinstance(source, str) and ("\n" in source or source.lstrip("\ufeff ").startswith("{")):
            source = source.encode()
        if isinstance(source, str | os.PathLike):
            return os.fsdecode(source)
        if not isinstance(source, Mapping | bytes | bytearray | memoryview):
            raise ValueError(f"{name} has the type {type(source).__name__}; it must be a path, a dict, JSON or bytes.")
        label = f"<{name}>" if f"<{name}>" not in self.inputs else f"<{name} {len(self.inputs) + 1}>"
        self.inputs[label] = as_json(source) if isinstance(source, Mapping) else bytes(source)
        return label

    def file(self, name: str, source: object) -> Self:
        self.request[name] = self.named(name, source)
        return self

    def link(self, scenarios: Iterable[object], keys: Mapping[str, Any]) -> Self:
        """The scenarios merge in order, and then the keys."""
        judged, others = guarded(list(scenarios), keys)
        self.request["scenario"] = [self.named("scenario", each) for each in judged]
        return self.arguments(others)

    def arguments(self, values: Mapping[str, Any]) -> Self:
        """None is null for a scenario's key, and leaves any other argument out."""
        for name in values.keys() & OWN_ARGUMENTS:
            raise ValueError(f"{name!r} is not an argument here; it must be left out.")
        self.request.update(values)
        return self

    def json(self) -> Any:
        return json.loads(self.run(depth=4))

    def run(self, depth: int = 3) -> bytes:
        """The result. Its warnings are those of the caller at some depth, and its other notes are logged."""
        plot = plot_path(self.request.get("plot"))
        request = as_json(self.request)
        output, notes, svg = stoppable(lambda stop: replied(request, self.inputs, self.rules, stop))
        for note in json.loads(notes)["notes"]:
            if note["kind"] in ("warning", "note"):
                warnings.warn(note["text"], stacklevel=depth)
            else:
                LOGGER.info("%s", note["text"])
        if plot is not None:
            write_whole(plot, svg)
        return output


def replied(
    request: bytes, inputs: dict[str, bytes], rules: OwnRules, stop: ctypes.c_int32
) -> tuple[bytes, bytes, bytes]:
    files = (Input * len(inputs))(*(Input(name.encode(), content, len(content)) for name, content in inputs.items()))
    own = (Callback * len(rules.callbacks))(*rules.callbacks)
    result = Result()
    try:
        given = (request, files, len(files), own, len(own))
        status = library().uavam_run_with_rules_v2(*given, ctypes.byref(stop), ctypes.byref(result))
        if rules.error is not None:
            raise rules.error
        require(status)
        return ctypes.string_at(result.output, result.output_length), result.notes, result.svg
    finally:
        library().uavam_free_result(ctypes.byref(result))


def plot_path(plot: object) -> pathlib.Path | None:
    if plot is None:
        return None
    path = pathlib.Path(plot).resolve() if isinstance(plot, str | os.PathLike) else pathlib.Path()
    if path.suffix.lower() != ".svg" or path.is_dir() or not os.access(path.parent, os.W_OK):
        raise ValueError(f"plot is {plot!r}; it must be a file name that ends in .svg, in a writable folder.")
    return path


def write_whole(path: pathlib.Path, content: bytes) -> None:
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        draft = pathlib.Path(folder, path.name)
        draft.write_bytes(content)
        if path.exists():
            draft.chmod(path.stat().st_mode)
        draft.replace(path)

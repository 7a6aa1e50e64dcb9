"""Compiles the native library into the wheel."""

from __future__ import annotations

import os
import runpy
import shutil
import sys
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

SOURCES = Path(__file__).resolve().parents[1]


class NativeLibrary(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        script = SOURCES / "UavAm.Native" / "build.py"
        if not script.exists():
            sys.exit("uavam cannot be built from this folder alone. It needs the whole checkout, with the C# sources.")
        if version == "editable":
            sys.exit("uavam cannot be installed as editable, since its library is compiled. Leave out -e.")

        folder = SOURCES.parent / "artifacts" / "native-wheel"
        shutil.rmtree(folder, ignore_errors=True)
        runpy.run_path(str(script))["build"](folder, is_for_this_processor=not os.environ.get("UAVAM_ANY_PROCESSOR"))
        build_data["force_include"][str(folder)] = "uavam/native"
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{sysconfig.get_platform().replace('-', '_')}"

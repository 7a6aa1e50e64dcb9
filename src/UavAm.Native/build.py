#!/usr/bin/env python3
"""Builds libuavam.so and its header into a folder, with no .NET runtime in what it needs to run.

Code that is compiled ahead cannot choose its vectors as it runs. So on x86-64 the library is also compiled for AVX2 and
for AVX-512, into the subfolders from which glibc's loader takes the best that the processor can run.
"""

from __future__ import annotations

import argparse
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path

PROJECT = Path(__file__).resolve().parent
WORK = PROJECT.parents[1] / "artifacts" / "native-build"
WIDER_LEVELS = ("x86-64-v3", "x86-64-v4")

# .NET's name for each architecture, and Linux's.
MACHINES = {"x64": "x86_64", "arm64": "aarch64"}


def compiler() -> str | None:
    return shutil.which("clang") or shutil.which("gcc")


def triple(arch: str | None) -> str | None:
    """What the tools for another architecture are named after; None for this machine's own."""
    return None if arch is None or MACHINES[arch] == platform.machine() else f"{MACHINES[arch]}-linux-gnu"


def lacks(target: str | None) -> list[str]:
    """What this machine lacks for the build, in sentences."""
    crossing = ("clang", f"{target}-gcc", f"{target}-objcopy") if target else ()
    needs = {
        "It needs Linux.": sys.platform == "linux",
        "It needs the .NET 10 SDK, and no dotnet on the PATH has one.": has_sdk(),
        "It needs a C compiler, and neither gcc nor clang is on the PATH.": compiler() is not None,
        **{f"For that architecture it needs {tool} on the PATH.": bool(shutil.which(tool)) for tool in crossing},
    }
    return [need for need, is_met in needs.items() if not is_met]


def has_sdk() -> bool:
    """Here, global.json makes this fail unless an SDK is new enough."""
    dotnet = shutil.which("dotnet")
    return bool(dotnet) and subprocess.run(["dotnet", "--version"], cwd=PROJECT, capture_output=True).returncode == 0


def own_level() -> str | None:
    """The widest level that the loader says this processor has. It lists them widest first."""
    loader = Path("/lib64/ld-linux-x86-64.so.2")
    said = subprocess.run([loader, "--help"], capture_output=True, text=True).stdout if loader.exists() else ""
    return next((level for level in re.findall(r"(\S+) \(supported", said) if level in WIDER_LEVELS), None)


def publish(arch: str | None, level: str | None, folder: Path) -> None:
    """All levels share their IL, and each keeps its own native files, so that building again is quick."""
    own = WORK / (level or arch or "any")
    properties = {
        "PublishAot": "true",
        "RunAnalyzers": "false",
        "IlcInstructionSet": level or "",
        "NativeIntermediateOutputPath": f"{own}/obj/",
        "NativeOutputPath": f"{own}/bin/",
        **({"ObjCopyName": f"{triple(arch)}-objcopy"} if triple(arch) else {}),
    }
    runtime = f"--runtime=linux-{arch}" if triple(arch) else "--use-current-runtime"
    command = ["dotnet", "publish", "-c", "Release", runtime, "--disable-build-servers", "-v", "quiet"]
    where = ["--artifacts-path", str(WORK / f"{arch}-il" if triple(arch) else WORK), "-o", str(own / "publish")]
    settings = [f"-p:{name}={value}" for name, value in properties.items()]
    if subprocess.run([*command, *where, *settings], cwd=PROJECT).returncode != 0:
        sys.exit("libuavam cannot be built: dotnet publish failed, as it says above.")
    folder.mkdir(parents=True, exist_ok=True)
    shutil.copy(own / "publish" / "UavAm.Native.so", folder / "libuavam.so")


def build(folder: Path, is_for_this_processor: bool, arch: str | None = None) -> None:
    target = triple(arch)
    if missing := lacks(target):
        sys.exit(" ".join(["libuavam cannot be built.", *missing]))
    is_x64 = (MACHINES[arch] if arch else platform.machine()) == "x86_64"
    levels = [own_level()] if is_for_this_processor else [None, *WIDER_LEVELS] if is_x64 else [None]
    places = {level: folder / "glibc-hwcaps" / level if level else folder for level in levels}
    for level, place in places.items():
        publish(arch, level, place)
    shutil.copy(PROJECT / "uavam.h", folder)

    # The loader looks in those subfolders only for a library that another one needs. This one needs it, and is empty.
    needs = [f"-L{places[levels[0]]}", "-Wl,--no-as-needed", "-luavam", "-Wl,-rpath,$ORIGIN"]
    empty = [f"{target}-gcc" if target else str(compiler()), "-shared", "-x", "c", "/dev/null"]
    subprocess.run([*empty, *needs, "-o", str(folder / "libuavam-widest.so")], check=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    which = parser.add_mutually_exclusive_group()
    which.add_argument("--this-processor", action="store_true", help="make only the build that runs best here")
    which.add_argument("--arch", choices=MACHINES, help="the architecture to build for (default: this machine's)")
    given = parser.parse_args()
    build(given.folder.resolve(), given.this_processor, given.arch)

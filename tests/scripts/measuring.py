"""What the benchmark scripts share: installing the tool, and timing a process."""
from __future__ import annotations

import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Cost:
    wall_s: float
    processor_s: float
    peak_mb: float


def output(*command: str | Path, **environment: str) -> str:
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True, env=os.environ | environment)
    if done.returncode != 0:
        sys.exit(f"{done.stdout}{' '.join(map(str, command))} failed")
    return done.stdout


def cost(*command: str | Path, into: Path = Path(os.devnull)) -> Cost:
    with into.open("w") as sink:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=sink, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{' '.join(map(str, command))} failed")
    return Cost(time.perf_counter() - started, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6)


def install(folder: Path) -> Path:
    """The tool as a user installs it. A package folder of its own keeps out an earlier build of the same version."""
    project = ROOT / "src/UavAm.Cli"
    output("dotnet", "pack", project, "-c", "Release", "-o", folder / "feed", "--disable-build-servers")
    where = ["--tool-path", str(folder / "tool"), "--source", str(folder / "feed")]
    output("dotnet", "tool", "install", "UavAm.Cli", *where, NUGET_PACKAGES=str(folder / "packages"))
    return folder / "tool/uavam"


def show(work: str, figure: str, ratio: float, goal: str) -> None:
    print(f"{work:46}{figure:>26}{ratio:11.5g}   {goal}", flush=True)

"""These run on the installed wheel. tests/scripts/python-package builds it, and names the managed command."""

import os
import shlex
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """A scratch folder to run in, with the docs, the fixtures and the samples under their usual names."""
    for name in ("docs", "tests"):
        (tmp_path / name).symlink_to(ROOT / name)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def command():
    """The managed `uavam`, which shares neither the compiler nor the way in with the package."""

    def run(line, stdin=""):
        words = [*shlex.split(os.environ["UAVAM_COMMAND"]), *line.split()]
        return subprocess.run(words, input=stdin, capture_output=True, text=True)

    return run

"""The functions of uavam.h, and how to wait for them."""

from __future__ import annotations

import ctypes
import os
import resource
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from ctypes import c_char_p, c_double, c_int32, c_int64, c_size_t, c_void_p
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")

OK, REFUTED, BAD_INPUT, NO_PLAN, UNDECIDED = range(5)
CLOSE_ON_EXEC = 1

# The addresses that the library's collector reserves when it starts.
RANGE = "DOTNET_GCRegionRange"

ARGUMENTS = {
    "uavam_create": [c_char_p, c_void_p],
    "uavam_plan_v2": [c_void_p, c_void_p, c_size_t, c_void_p, c_void_p, c_size_t, c_void_p],
    "uavam_plan_many": [c_void_p, c_void_p, c_size_t, c_size_t, c_int32, c_void_p, c_void_p],
    "uavam_failure": [c_void_p, c_void_p, c_size_t, c_int32, c_void_p, c_void_p],
    "uavam_scale": [c_char_p, c_double, c_int32, c_int32, c_int32, c_void_p],
    "uavam_free_result": [c_void_p],
    "uavam_run_with_rules_v2": [c_char_p, c_void_p, c_size_t, c_void_p, c_size_t, c_void_p, c_void_p],
    "uavam_adapter_create_v2": [c_char_p, c_void_p],
    "uavam_adapter_observe": [c_void_p, c_int64, c_double, c_void_p, c_int32],
    "uavam_adapter_decide_v2": [c_void_p, c_int64, c_int32, c_void_p],
    "uavam_adapter_acknowledge_v2": [c_void_p, c_void_p, c_int32],
    "uavam_adapter_free": [c_void_p],
    "uavam_free": [c_void_p],
}


class NoPlan(Exception):
    """The scenario is valid, but its link carries nothing."""

    __module__ = "uavam"


class Input(ctypes.Structure):
    _fields_ = (("name", c_char_p), ("bytes", c_char_p), ("length", c_size_t))


class Result(ctypes.Structure):
    _fields_ = (("output", c_void_p), ("output_length", c_size_t), ("notes", c_char_p), ("svg", c_char_p))


def declared(path: Path | str) -> ctypes.CDLL:
    loaded = ctypes.CDLL(str(path))
    for name, arguments in ARGUMENTS.items():
        getattr(loaded, name).argtypes = arguments
    loaded.uavam_last_error.restype = c_char_p
    start(loaded)
    return loaded


def start(loaded: ctypes.CDLL) -> None:
    """Under `ulimit -v` the collector would reserve nearly every address, and leave none for a fork's own copy."""
    limit, _ = resource.getrlimit(resource.RLIMIT_AS)
    if limit != resource.RLIM_INFINITY and RANGE not in os.environ:
        used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
        os.environ[RANGE] = f"{(limit - used) // 3:x}"
        loaded.uavam_last_error()
        del os.environ[RANGE]


def widest() -> ctypes.CDLL:
    """Through this file, the system's loader picks the build with the widest vectors that the processor has."""
    try:
        return declared(Path(__file__).with_name("native") / "libuavam-widest.so")
    except OSError as error:
        advice = "Install it from its source here, or build its wheel with UAVAM_ANY_PROCESSOR=1."
        raise ImportError(f"uavam has no build that this machine can load ({error}). {advice}") from error


IMPORTED = widest()
BY_PROCESS = {os.getpid(): IMPORTED}
LIBC = ctypes.CDLL(None)


def library() -> ctypes.CDLL:
    """A fork has lost the library's threads, so it starts a copy afresh. If two threads do so, the first copy wins."""
    return BY_PROCESS.get(os.getpid()) or BY_PROCESS.setdefault(os.getpid(), fresh_copy())


def imported_file() -> Path:
    """The build that the loader has picked."""
    found = (c_char_p * 4)()
    LIBC.dladdr(IMPORTED.uavam_free, found)
    return Path(os.fsdecode(found[0] or b""))


def fresh_copy() -> ctypes.CDLL:
    descriptor = LIBC.memfd_create(b"uavam", CLOSE_ON_EXEC)  # not every Python has os.memfd_create
    path = f"/proc/self/fd/{descriptor}"
    Path(path).write_bytes(imported_file().read_bytes())

    # The loader knows a library by its name, and an ancestor's copy may have had this descriptor's number.
    return declared("/" * len(BY_PROCESS) + path)


def last_error() -> str:
    """That of this thread."""
    message: bytes = library().uavam_last_error()
    return message.decode(errors="replace")


def require(status: int) -> None:
    """Raises this thread's last error, unless its call gave an answer."""
    if status not in (OK, REFUTED, UNDECIDED):
        raise {BAD_INPUT: ValueError, NO_PLAN: NoPlan}.get(status, RuntimeError)(last_error())


def stoppable(work: Callable[[c_int32], T]) -> T:
    """Python cannot raise KeyboardInterrupt inside a native call, so the call runs on a thread with a flag to stop it.

    That thread keeps all that the work uses alive until it has stopped.
    """
    stop = c_int32(0)
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(work(stop))
        except BaseException as error:
            future.set_exception(error)

    try:
        threading.Thread(target=run, name="uavam", daemon=True).start()
        while not future.done():
            wait([future], timeout=0.05)
        return future.result()
    finally:
        stop.value = 1

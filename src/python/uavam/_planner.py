"""The prepared planner, for arrays of estimates."""

from __future__ import annotations

import ctypes
import functools
import json
import numbers
import os
import sys
import weakref
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._call import Call, Scenario
from ._guard import scale
from ._library import BAD_INPUT, NO_PLAN, OK, last_error, library, require, stoppable
from ._results import Record
from ._values import PIECE, as_json, numeric, packed

# `uavam_row` of uavam.h, and the columns of `uavam batch`.
FIGURES = ("frame_s", "average_rate", "stepped_mean_dbm", "throughput_mbps", "drawn_w", "energy_nj_per_bit")
ROW = np.dtype([("status", "i4"), ("max_rate", "i4"), ("channel_gain", "f8"), *((name, "f8") for name in FIGURES)])
COLUMNS = ("row", "channel_gain", "max_rate", *FIGURES[:3], "reason", *FIGURES[3:])


class Planner:
    """The planner for one scenario and many estimates. It never changes, so any number of threads may use one."""

    def __init__(self, *scenarios: Scenario, **keys: Any) -> None:
        self._scenario = Record(json.loads(Call("scenario").link(scenarios, keys).run()))
        self._prepared = stoppable(lambda _: Prepared(self._scenario))

    @property
    def scenario(self) -> Record:
        """Every key with its value. Its own channel is not used."""
        return self._scenario

    def plan_many(
        self, estimates: ArrayLike, threads: int | None = None, *, normalise: bool = False, keep_scale: bool = False
    ) -> Rows:
        """Plans for each row of an array of shape (rows, antennas), on all cores unless `threads` says otherwise.

        The array is judged as a whole, as a file of estimates is.
        """
        given = numeric("estimates", estimates, complex)
        if given.ndim != 2:
            raise ValueError(f"estimates has the shape {given.shape}; it must be (rows, antennas).")
        count, antennas = given.shape
        most_threads = thread_count(threads)
        rows = np.empty(count, ROW)
        faults: dict[int, str] = {}

        def work(stop: ctypes.c_int32) -> None:
            prepared = self._here()
            prepared.plan_into(rows[:0], packed(given[:0], complex), most_threads, stop)  # too many antennas end here
            factor = scale("estimates", given, normalise, keep_scale)
            step = PIECE // antennas + 1
            for first in range(0, count, step):
                piece = packed(given[first : first + step], complex)
                piece = piece if factor == 1 else (piece.view(float) * factor).view(complex)
                planned = rows[first : first + step]
                prepared.plan_into(planned, piece, most_threads, stop)
                for row in np.flatnonzero(planned["status"] == BAD_INPUT):
                    faults[first + int(row)] = prepared.reason(piece[row])

        stoppable(work)
        return Rows(self, rows, faults)

    def failure(
        self,
        channel_gain: ArrayLike,
        rate: ArrayLike,
        power_dbm: ArrayLike,
        age_s: ArrayLike,
        threads: int | None = None,
    ) -> NDArray[np.float64]:
        """The bound on the bit errors at an age, computed and not looked up. The four broadcast together.

        With `modes`, `rate` is a mode's number, and the result is its BLER, or its outage under that limit.
        """
        named = {"channel_gain": channel_gain, "rate": rate, "power_dbm": power_dbm, "age_s": age_s}
        given = np.broadcast_arrays(*(numeric(name, value, float) for name, value in named.items()))
        most_threads = thread_count(threads)
        chances = np.empty(given[0].shape)

        def work(stop: ctypes.c_int32) -> None:
            handle = self._here().handle
            step = PIECE // len(given)
            for first in range(0, chances.size, step):
                queries = np.column_stack([packed(each.flat[first : first + step], float) for each in given])
                into = chances.reshape(-1)[first:]
                sizes = (len(queries), most_threads, ctypes.byref(stop))
                require(library().uavam_failure(handle, queries.ctypes, *sizes, into.ctypes))

        stoppable(work)
        return chances[()]

    def __reduce__(self) -> tuple[Any, ...]:
        return Planner, (self._scenario,)

    def _here(self) -> Prepared:
        """A fork prepares again."""
        if self._prepared.process != os.getpid():
            self._prepared = Prepared(self._scenario)
        return self._prepared


class Rows(Mapping[str, NDArray[Any]]):
    """One array for each column of `uavam batch`. A row with no plan has a `reason`, and NaN for its figures."""

    def __init__(self, planner: Planner, rows: NDArray[Any], faults: dict[int, str]) -> None:
        self._planner = planner
        self._rows = rows
        self._faults = faults

    @property
    def planned(self) -> NDArray[np.bool_]:
        """Which rows have a plan."""
        planned: NDArray[np.bool_] = self._rows["status"] == OK
        return planned

    def __getitem__(self, column: str) -> NDArray[Any]:
        if column not in COLUMNS:
            raise KeyError(f"{column!r} is not a column; they are {', '.join(COLUMNS)}.")
        if column == "row":
            return np.arange(1, len(self._rows) + 1)
        return self._reasons if column == "reason" else self._rows[column]

    def __iter__(self) -> Iterator[str]:
        return iter(COLUMNS)

    def __len__(self) -> int:
        return len(COLUMNS)

    def __repr__(self) -> str:
        return f"<{len(self._rows)} rows, {self.planned.sum()} with a plan: {', '.join(COLUMNS)}>"

    @functools.cached_property
    def _reasons(self) -> NDArray[np.object_]:
        """Saying why a link is too weak costs many plans, so it waits until it is asked for."""
        prepared = self._planner._here()
        reasons = np.full(len(self._rows), "", object)
        for row in np.flatnonzero(self._rows["status"] == NO_PLAN):
            reasons[row] = prepared.reason(np.sqrt(self._rows["channel_gain"][row : row + 1], dtype=complex))
        for bad_row, fault in self._faults.items():
            reasons[bad_row] = fault
        return reasons


class Prepared:
    """A `uavam_planner`, which is freed with this object."""

    def __init__(self, scenario: Record) -> None:
        self.process = os.getpid()
        self.handle = ctypes.c_void_p()
        require(library().uavam_create(as_json(scenario), ctypes.byref(self.handle)))
        weakref.finalize(self, free, self.handle, self.process)

    def plan_into(self, rows: NDArray[Any], estimates: NDArray[Any], threads: int, stop: ctypes.c_int32) -> None:
        sizes = (*estimates.shape, threads, ctypes.byref(stop))
        require(library().uavam_plan_many(self.handle, estimates.ctypes, *sizes, rows.ctypes))

    def reason(self, estimate: NDArray[np.complex128]) -> str:
        """Why an estimate has no plan."""
        frame = (ctypes.c_double * 5)()
        library().uavam_plan_v2(self.handle, estimate.ctypes, len(estimate), None, frame, 0, frame)
        return sys.intern(last_error())


def free(handle: ctypes.c_void_p, process: int) -> None:
    if process == os.getpid():
        library().uavam_free(handle)


def thread_count(threads: object) -> int:
    """ctypes would cut a number that is too large for C."""
    if threads is None:
        return 0
    if not (isinstance(threads, numbers.Integral) and 1 <= int(threads) <= 1024):
        raise ValueError(f"threads is {threads!r}; it must be a whole number from 1 to 1024.")
    return int(threads)

"""The link adapter."""

from __future__ import annotations

import ctypes
import json
import math
import os
import weakref
from ctypes import byref, c_double, c_int32, c_int64, c_ssize_t
from typing import Any, NamedTuple

import numpy as np

from ._call import Call, Scenario
from ._library import library, require
from ._results import Record
from ._values import as_json, number, whole


class State(ctypes.Structure):
    """`uavam_adapter`."""

    _fields_ = (("handle", c_ssize_t), ("bias_db", c_double), ("state", c_double * 512))


class Decided(ctypes.Structure):
    """`uavam_decision`."""

    _fields_ = (
        ("slot", c_int64),
        ("mcs", c_int32),
        ("tbs", c_int32),
        ("bler", c_double),
        ("power_dbm", c_double),
        ("is_in_range", c_int32),
        ("is_estimate_due", c_int32),
        ("basis", c_double * 7),
    )


class Link:
    """What all adapters from one start share. A fork or an unpickled copy makes its own handle."""

    def __init__(self, scenario: Record) -> None:
        self.scenario = scenario
        self.starts: dict[int, State] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Link, (self.scenario,)

    def start(self) -> State:
        process = os.getpid()
        if process not in self.starts:
            state = State()
            require(library().uavam_adapter_create_v2(as_json(self.scenario), byref(state)))
            weakref.finalize(self, free, state, process)
            self.starts[process] = state
        return self.starts[process]


class Adapter:
    """Link adaptation for one drone: SINR reports and CRCs go in, and an MCS for any later slot comes out.

    It needs only `modes`. It never changes: each call gives the adapter to go on with.
    """

    __slots__ = ("_link", "_state")

    def __init__(self, *scenarios: Scenario, **keys: Any) -> None:
        self._link = Link(Record(json.loads(Call("scenario").link(scenarios, keys).run())))
        self._state = self._link.start()

    @property
    def scenario(self) -> Record:
        """Every key with its value."""
        return self._link.scenario

    @property
    def bias_db(self) -> float:
        """What the CRCs have shown the SINR to be above its reports."""
        return float(self._state.bias_db)

    def observe(self, slot: int, sinr_db: float, power_dbm: float | None = None, is_estimate: bool = False) -> Adapter:
        """The adapter after a report. With `power_dbm`, decisions choose a power too."""
        later = self._copy()
        power = None if power_dbm is None else byref(c_double(number("power_dbm", power_dbm)))
        report = (whole("slot", slot), number("sinr_db", sinr_db), power, truth("is_estimate", is_estimate))
        require(library().uavam_adapter_observe(byref(later._state), *report))
        return later

    def decide(self, slot: int, resource_blocks: int | None = None) -> Decision:
        """The grant for a slot that is not before the last report, by default on the scenario's resource blocks."""
        blocks = 0 if resource_blocks is None else whole("resource_blocks", resource_blocks, bits=32)
        if resource_blocks == 0:
            raise ValueError("resource_blocks is 0; it must be a number from 1 to 275.")
        later, made = self._copy(), Decided()
        require(library().uavam_adapter_decide_v2(byref(later._state), whole("slot", slot), blocks, byref(made)))
        power_dbm = None if math.isnan(made.power_dbm) else made.power_dbm
        flags = (bool(made.is_in_range), bool(made.is_estimate_due))
        return Decision(made.slot, made.mcs, made.tbs, made.bler, power_dbm, *flags, later, bytes(made))

    def acknowledge(self, decision: Decision, decoded: bool) -> Adapter:
        """The adapter after the CRC of a decision's first transmission. CRCs may come in any order."""
        if not isinstance(decision, Decision) or len(decision.basis) != ctypes.sizeof(Decided):
            raise ValueError(f"decision is {decision!r:.80}; it must be one that an adapter has made.")
        later = self._copy()
        require(library().uavam_adapter_acknowledge_v2(byref(later._state), decision.basis, truth("decoded", decoded)))
        return later

    def _copy(self) -> Adapter:
        later = object.__new__(Adapter)
        later._link = self._link
        later._state = State.from_buffer_copy(self._state)
        later._state.handle = self._link.start().handle
        return later


class Decision(NamedTuple):
    """What an adapter grants for one slot. `bler` is the forecast chance that its block is lost."""

    slot: int
    mcs: int
    tbs: int
    bler: float
    power_dbm: float | None
    is_in_range: bool
    is_estimate_due: bool
    next: Adapter
    basis: bytes

    def __repr__(self) -> str:
        return f"Decision({', '.join(f'{name}={getattr(self, name)!r}' for name in self._fields[:-2])})"


def free(state: State, process: int) -> None:
    if process == os.getpid():
        library().uavam_adapter_free(byref(state))


def truth(name: str, value: object) -> bool:
    if not (isinstance(value, int | np.bool_ | np.integer) and value in (0, 1)):
        raise ValueError(f"{name} is {value!r}; it must be True or False.")
    return bool(value)

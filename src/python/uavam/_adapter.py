"""Link adaptation for a running link."""

from __future__ import annotations

import ctypes
import json
import operator
import os
import weakref
from ctypes import byref, c_double, c_int32, c_size_t, c_ssize_t
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ._call import Call, Scenario
from ._library import BUFFER_TOO_SMALL, NO_PLAN, library, require
from ._results import Record, Table
from ._running import STEP, Decided, Measured
from ._values import as_json


class State(ctypes.Structure):
    """`uavam_adapter`."""

    _fields_ = (("handle", c_ssize_t), ("feedback_slots", c_int32), ("offset_db", c_double), ("state", c_double * 12))


class Link:
    """What all adapters from one start share. A fork or an unpickled copy makes its own handle."""

    def __init__(self, scenario: Record, feedback_slots: int, target: float | None) -> None:
        self.arguments = (scenario, feedback_slots, target)
        self.starts: dict[int, State] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Link, self.arguments

    def start(self) -> State:
        if os.getpid() not in self.starts:
            scenario, feedback_slots, target = self.arguments
            aim = None if target is None else byref(c_double(target))
            state = State()
            require(library().uavam_adapter_create(as_json(scenario), feedback_slots, aim, byref(state)))
            weakref.finalize(self, free, state, os.getpid())
            self.starts[os.getpid()] = state
        return self.starts[os.getpid()]


class Adapter:
    """Every few slots it turns the newest report into steps that keep the scenario's limit. It never changes: each
    call gives the adapter to go on with.
    """

    def __init__(
        self, *scenarios: Scenario, feedback_slots: int = 5, target: float | None = None, **keys: Any
    ) -> None:
        scenario = Record(json.loads(Call("scenario").link(scenarios, keys).run()))
        aim = None if target is None else number("target", target)
        self._link = Link(scenario, whole("feedback_slots", feedback_slots, bits=32), aim)
        self._state = bytes(self._link.start())

    @property
    def scenario(self) -> Record:
        """Every key with its value. Its own channel is not used."""
        return self._link.arguments[0]

    @property
    def offset_db(self) -> float:
        """What the outer loop now adds to the scenario's margin."""
        return float(State.from_buffer_copy(self._state).offset_db)

    def decide(
        self, gain: float, power_dbm: float | None = None, *, is_estimate: bool = False, speed_mps: float = 0
    ) -> Decision:
        """Plans the slots that follow the delay, from the size of the combined gain or of a new estimate.

        `power_dbm` is that of the pilots which measured it, and by default the maximum.
        """
        sent_dbm = self.scenario.max_power_dbm if power_dbm is None else number("power_dbm", power_dbm)
        report = Measured(number("gain", gain), sent_dbm, bool(is_estimate))
        state, decided = self._here(), Decided()
        steps = np.zeros(state.feedback_slots, STEP)
        given = (byref(state), byref(report), number("speed_mps", speed_mps))
        status = library().uavam_adapter_decide(*given, steps.ctypes.data, len(steps), byref(decided))
        if status != NO_PLAN:
            require(status)
        own = np.frombuffer(steps[: decided.step_count].tobytes(), STEP).view(np.recarray)
        estimate = (bool(decided.is_estimate_due), decided.estimate_start_s, decided.estimate_end_s)
        return Decision(own, *estimate, self._at(state), bytes(decided))

    def acknowledge(self, blocks: int, losses: int) -> Adapter:
        """The adapter after some more blocks have been decoded or lost."""
        state = self._here()
        require(library().uavam_adapter_acknowledge(byref(state), whole("blocks", blocks), whole("losses", losses)))
        return self._at(state)

    def _here(self) -> State:
        state = State.from_buffer_copy(self._state)
        state.handle = self._link.start().handle
        return state

    def _at(self, state: State) -> Adapter:
        later = object.__new__(Adapter)
        later._link = self._link
        later._state = bytes(state)
        return later


@dataclass(frozen=True, eq=False)
class Decision:
    """What an adapter makes of one report. Ages count from that report, and there may be no steps."""

    steps: Table
    is_estimate_due: bool
    estimate_start_s: float
    estimate_end_s: float
    next: Adapter = field(repr=False)
    _decided: bytes = field(repr=False)

    def to_message(self) -> bytes:
        """The feedback message that carries its steps to the drone."""
        return self._written(library().uavam_adapter_encode)

    def to_json(self) -> str:
        """Its steps as a plan for the link that was reported, as `uavam.check` proves it."""
        return self._written(library().uavam_adapter_document)[:-1].decode()

    def _written(self, write: Any, capacity: int = 16384) -> bytes:
        room, length = ctypes.create_string_buffer(capacity), c_size_t()
        status = write(byref(self.next._here()), self._decided, self.steps.tobytes(), room, capacity, byref(length))
        if status == BUFFER_TOO_SMALL:
            return self._written(write, length.value)
        require(status)
        return room.raw[: length.value]


def free(state: State, process: int) -> None:
    if process == os.getpid():
        library().uavam_adapter_free(byref(state))


def number(name: str, value: Any) -> float:
    if not isinstance(value, int | float | np.integer | np.floating):
        raise ValueError(f"{name} is {value!r}; it must be a real number.")
    return float(value)


def whole(name: str, value: Any, bits: int = 64) -> int:
    """ctypes would cut a number that is too large for C."""
    if not (isinstance(value, int | np.integer) and abs(int(value)) < 2 ** (bits - 1)):
        raise ValueError(f"{name} is {value!r}; it must be a whole number that fits {bits} bits.")
    return operator.index(value)

"""A Python function as a rule of `fly`, and the structs of uavam.h for a running link."""

from __future__ import annotations

import ctypes
from collections.abc import Callable
from ctypes import POINTER, c_char_p, c_double, c_int32, c_int64, c_size_t, c_void_p
from typing import Any, NamedTuple

import numpy as np

STEP = np.dtype(
    [("start_s", "f8"), ("end_s", "f8"), ("rate", "i4"), ("power_dbm", "f8"), ("mode", "i4"), ("code_rate", "f8")],
    align=True,
)
BUILT_IN = ("plan", "openloop", "standard", "ideal")


class Measured(ctypes.Structure):
    """`uavam_channel_report`."""

    _fields_ = (("gain", c_double), ("power_dbm", c_double), ("is_estimate", c_int32))


class Decided(ctypes.Structure):
    """`uavam_decision`."""

    _fields_ = (
        ("step_count", c_int32),
        ("is_estimate_due", c_int32),
        ("estimate_start_s", c_double),
        ("estimate_end_s", c_double),
        ("basis", c_double * 4),
    )


class Seen(ctypes.Structure):
    """`uavam_observation`, with its report's fields in place."""

    _fields_ = (
        ("time_s", c_double),
        *Measured._fields_,
        ("speed_mps", c_double),
        ("blocks", c_int64),
        ("losses", c_int64),
        ("start_s", c_double),
        ("end_s", c_double),
        ("max_power_dbm", c_double),
    )


DECIDE = ctypes.CFUNCTYPE(c_int32, c_void_p, POINTER(Seen), c_void_p, c_size_t, POINTER(Decided))


class Callback(ctypes.Structure):
    """`uavam_rule`."""

    _fields_ = (("name", c_char_p), ("decide", DECIDE), ("context", c_void_p))


class Observation(NamedTuple):
    """All that a rule sees at a decision. It decides the slots from `start_s` to `end_s` after the report."""

    time_s: float
    gain: float
    power_dbm: float
    is_estimate: bool
    speed_mps: float
    blocks: int
    losses: int
    start_s: float
    end_s: float
    max_power_dbm: float


class OwnRules:
    """The functions among some rules. What one of them raises ends the flight, and is kept to be raised again."""

    def __init__(self) -> None:
        self.callbacks: list[Callback] = []
        self.error: BaseException | None = None

    def name_of(self, rule: object) -> object:
        if not callable(rule):
            return rule
        name = "".join(each for each in getattr(rule, "__name__", type(rule).__name__) if each.isalnum() or each == "_")
        if name.lower().replace("_", "") in BUILT_IN or name.encode() in (each.name for each in self.callbacks):
            name = f"{name} {len(self.callbacks) + 1}"
        self.callbacks.append(Callback(name.encode(), DECIDE(self.caller_of(name, rule))))
        return name

    def caller_of(self, name: str, rule: Callable[[Observation], object]) -> Callable[..., int]:
        def decide(_: int, shown: Any, into: int, capacity: int, decided: Any) -> int:
            try:
                fields = shown.contents
                seen = Observation(*(getattr(fields, key) for key in Observation._fields))
                steps, is_due = granted(name, rule(seen._replace(is_estimate=bool(seen.is_estimate))), seen, capacity)
                ctypes.memmove(into, steps.tobytes(), steps.nbytes)
                decided[0] = Decided(len(steps), is_due)
                return 0
            except BaseException as error:
                self.error = error
                return 1

        return decide


def granted(name: str, answer: Any, seen: Observation, capacity: int) -> tuple[Any, bool]:
    """From a Decision, or from a pair of what to send and whether an estimate is due."""
    try:
        sent, is_due = (answer.steps, answer.is_estimate_due) if hasattr(answer, "steps") else answer
        if isinstance(sent, np.ndarray) and sent.dtype == STEP:
            return sent[:capacity], bool(is_due)
        is_mode = isinstance(sent, int | np.integer)
        rows = [(seen.start_s, seen.end_s, sent, seen.max_power_dbm)] if is_mode else [] if sent is None else sent
        steps = np.array([(start, end, 0, dbm, int(mode), -1) for start, end, mode, dbm in rows], STEP)
        return steps[:capacity], bool(is_due)
    except (TypeError, ValueError, OverflowError) as error:
        allowed = "a Decision, or a pair: a mode, None or rows of (start_s, end_s, mode, power_dbm); and a truth value"
        raise ValueError(f"The rule {name} gave {answer!r:.80}; it must give {allowed}.") from error

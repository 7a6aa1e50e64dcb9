"""A Python function as a rule of `fly`."""

from __future__ import annotations

import ctypes
import math
from collections.abc import Callable
from ctypes import POINTER, c_char_p, c_double, c_int32, c_int64, c_size_t, c_void_p
from typing import Any, NamedTuple

from ._values import number, whole

BUILT_IN = ("adapter", "plan", "openloop", "standard", "ideal")


class Heard(ctypes.Structure):
    """`uavam_feedback`."""

    _fields_ = (
        ("slot", c_int64),
        ("sinr_db", c_double),
        ("power_dbm", c_double),
        ("is_estimate", c_int32),
        ("mcs", c_int32),
        ("is_decoded", c_int32),
    )


class Seen(ctypes.Structure):
    """`uavam_observation`."""

    _fields_ = (
        ("slot", c_int64),
        ("time_s", c_double),
        ("sinr_db", c_double),
        ("max_power_dbm", c_double),
        ("feedback", POINTER(Heard)),
        ("feedback_count", c_size_t),
    )


class Granted(ctypes.Structure):
    """`uavam_grant`."""

    _fields_ = (("mcs", c_int32), ("is_estimate_due", c_int32), ("power_dbm", c_double), ("bler", c_double))


DECIDE = ctypes.CFUNCTYPE(c_int32, c_void_p, POINTER(Seen), POINTER(Granted))


class Callback(ctypes.Structure):
    """`uavam_rule`."""

    _fields_ = (("name", c_char_p), ("decide", DECIDE), ("context", c_void_p))


class Feedback(NamedTuple):
    """What the receiver found in an earlier slot: a report, a first transmission's CRC, or both."""

    slot: int
    sinr_db: float | None
    power_dbm: float | None
    is_estimate: bool
    mcs: int | None
    decoded: bool | None


class Observation(NamedTuple):
    """All that a rule sees when it grants a slot: the newest report, and what has arrived since it was last asked."""

    slot: int
    time_s: float
    sinr_db: float | None
    feedback: tuple[Feedback, ...]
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
        def decide(_: int, shown: Any, grant: Any) -> int:
            try:
                seen = observed(shown.contents)
                grant[0] = granted(f"rule {name}", rule(seen), seen.max_power_dbm)
                return 0
            except BaseException as error:
                self.error = error
                return 1

        return decide


def known(value: float) -> float | None:
    return None if math.isnan(value) else value


def observed(seen: Seen) -> Observation:
    feedback = tuple(
        Feedback(
            each.slot,
            known(each.sinr_db),
            known(each.power_dbm),
            bool(each.is_estimate),
            *((None, None) if each.mcs < 0 else (each.mcs, bool(each.is_decoded))),
        )
        for each in seen.feedback[: seen.feedback_count]
    )
    return Observation(seen.slot, seen.time_s, known(seen.sinr_db), feedback, seen.max_power_dbm)


def granted(rule: str, answer: Any, max_power_dbm: float) -> Granted:
    """From an adapter's Decision; an MCS or None; or a tuple of that, whether an estimate is due, and a power."""
    bler = math.nan
    if hasattr(answer, "is_in_range"):
        bler = answer.bler
        answer = (answer.mcs if answer.is_in_range else None, answer.is_estimate_due, answer.power_dbm)
    parts = tuple(answer) if isinstance(answer, tuple | list) else (answer, False)
    if len(parts) not in (2, 3):
        allowed = "an MCS, None, a Decision, (mcs, is_estimate_due) or (mcs, is_estimate_due, power_dbm)"
        raise ValueError(f"{rule} gave {answer!r:.80}; it must give {allowed}.")
    mcs, is_due, power_dbm = (*parts, None)[:3]
    if mcs is not None and whole(f"{rule}: mcs", mcs, bits=32) < 0:
        raise ValueError(f"{rule}: mcs is {mcs}; it must be an index in the scenario's MCS table, or None.")
    sent_dbm = max_power_dbm if power_dbm is None else number(f"{rule}: power_dbm", power_dbm)
    return Granted(-1 if mcs is None else int(mcs), bool(is_due), sent_dbm, bler)

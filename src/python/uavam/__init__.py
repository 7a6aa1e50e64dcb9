"""Adaptive modulation for a hovering drone's millimetre-wave link (arXiv:2204.06673).

>>> import uavam
>>> round(uavam.plan().average_rate, 5)
5.56121

Scenario keys are keyword arguments, and a scenario may also come first, as a dict or a path. Other arguments are named
as the command `uavam` names them. Bad input raises ValueError, and a valid scenario with no plan raises NoPlan.
"""

from ._adapter import Adapter, Decision
from ._commands import ber, check, decode, encode, fit, fly, modes, plan, replay, sweep, theorem
from ._library import NoPlan
from ._planner import Planner, Rows
from ._results import Ber, Flight, Message, Plan, Record, Replay, Report
from ._rules import Feedback, Observation

__all__ = [
    "Adapter",
    "Ber",
    "Decision",
    "Feedback",
    "Flight",
    "Message",
    "NoPlan",
    "Observation",
    "Plan",
    "Planner",
    "Record",
    "Replay",
    "Report",
    "Rows",
    "ber",
    "check",
    "decode",
    "encode",
    "fit",
    "fly",
    "modes",
    "plan",
    "replay",
    "sweep",
    "theorem",
]

"""The library's operations as functions."""

from __future__ import annotations

import io
import json
import os
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._adapter import Decision
from ._call import Call, Path, Scenario
from ._guard import guarded
from ._results import Ber, Flight, Message, Plan, Replay, Report, Table, as_table, read_only
from ._values import numeric, packed, points, shallow

Log = Path | bytes | tuple[ArrayLike, ArrayLike]
StoredPlan = Plan | Decision | Scenario


def plan(*scenarios: Scenario, **keys: Any) -> Plan:
    """Plans a frame. `channel` is an array of complex gains, "case1", "case2" or a file."""
    return Plan(Call("plan").link(scenarios, keys).run().decode())


def check(plan: StoredPlan | bytes, scenario: Scenario | list[Scenario] | None = None, **keys: Any) -> Report:
    """Proves or refutes a plan. With a scenario or keys, says whether its steps, or a message's, hold on that link."""
    listed = [] if scenario is None else scenario if isinstance(scenario, list) else [scenario]
    return Report(Call("check").file("plan", stored(plan)).link(map(stored, listed), keys).json())


def modes(table: object, scenario: Scenario | None = None, **keys: Any) -> Table:
    """Each MCS's `tbs`, `min_sinr_db` and `slope_db`. The table is NR's by its name, a file or a list of modes."""
    call = Call("modes", modes=table if isinstance(table, str | os.PathLike) else json.dumps(shallow(table, "modes")))
    return read_only(as_table(call.link([] if scenario is None else [scenario], keys).json()["modes"]))


def theorem(plan: StoredPlan) -> str:
    """The text of a file for Coq, which coqc accepts only if the plan is safe."""
    return Call("theorem").file("plan", stored(plan)).run().decode()


def fit(log: Path | bytes | ArrayLike, velocities: ArrayLike | None = None, **options: Any) -> dict[str, Any]:
    """A scenario with the drift of a flight log, or of times in s and velocities of shape (times, 3) in m/s."""
    source = log if velocities is None else (log, velocities)
    scenario: dict[str, Any] = Call("fit").file("log", logged(source)).arguments(with_units(source, options)).json()
    return scenario


def replay(plan: StoredPlan, log: Log, **options: Any) -> Replay:
    """Holds a plan against a flight log, or against a pair of times and velocities."""
    call = Call("replay").file("plan", stored(plan)).file("log", logged(log))
    return Replay(call.arguments(with_units(log, options)).json())


def fly(*scenarios: Scenario, log: Log, **keys: Any) -> Flight:
    """Sends blocks through a flight log. With `each_frame=False` the result has the totals alone.

    `rule` has names, and functions from an `Observation` to a `Decision`, or to a mode and whether to estimate.
    """
    call = Call("fly").file("log", logged(log))
    if keys.get("rule") is not None:
        rules = keys["rule"] if isinstance(keys["rule"], list | tuple | np.ndarray) else [keys["rule"]]
        keys["rule"] = [call.rules.name_of(rule) for rule in rules]
    return Flight(call.link(scenarios, {"each_frame": True, **with_units(log, keys)}).json())


def ber(**options: Any) -> Ber:
    """The bit error rate at one point, as in `ber(modulation="qam", bits=6, snr_db=20, simulate=1e8)`."""
    call = Call("ber")
    _, options = guarded([], options)
    channel = options.get("channel")
    if not (channel is None or is_file(channel)):
        options = {"keep_scale": True, **options, "channel": call.named("channel", saved(points("channel", channel)))}
    return Ber(call.arguments(options).json())


def encode(plan: StoredPlan) -> bytes:
    """The feedback message that carries a plan to the drone."""
    return Call("encode").file("plan", stored(plan)).run()


def decode(message: bytes | bytearray | memoryview | Path) -> Message:
    """The steps in a feedback message."""
    return Message(Call("decode").file("message", message).json())


def stored(plan: object) -> object:
    return plan.to_json() if isinstance(plan, Plan | Decision) else plan


def is_file(log: object) -> bool:
    return isinstance(log, str | os.PathLike | bytes)


def logged(log: object) -> object:
    """Arrays become a NumPy file in memory, so they are read by the rules of any table."""
    if is_file(log):
        return log
    if not (isinstance(log, tuple | list) and len(log) == 2):
        raise ValueError(f"log has the type {type(log).__name__}; it must be a path, or times and velocities.")
    times = numeric("times", log[0], float)
    velocities = numeric("velocities", log[1], float)
    if times.ndim != 1 or velocities.shape != (len(times), 3):
        shapes = f"{times.shape} and {velocities.shape}"
        raise ValueError(f"times and velocities have the shapes {shapes}; they must be (n,) and (n, 3).")
    return saved(np.column_stack([packed(times, float), packed(velocities, float)]))


def with_units(log: object, options: dict[str, Any]) -> dict[str, Any]:
    return options if is_file(log) else {"columns": "1:s,2:m/s,3:m/s,4:m/s", **options}


def saved(array: ArrayLike) -> bytes:
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()

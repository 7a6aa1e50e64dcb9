"""The library's operations as functions."""

from __future__ import annotations

import io
import json
import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._call import Call, Path, Scenario
from ._guard import guarded
from ._results import Ber, Flight, Message, Plan, Replay, Report, Table, as_table, read_only
from ._values import numeric, packed, points, shallow

Log = Path | bytes | tuple[ArrayLike, ArrayLike]
Vary = str | list[str] | Mapping[str, Any]
StoredPlan = Plan | Scenario


def plan(*scenarios: Scenario, **keys: Any) -> Plan:
    """Plans a frame. `channel` is an array of complex gains, "case1", "case2" or a file."""
    return Plan(Call("plan").link(scenarios, keys).run().decode())


def check(plan: StoredPlan | bytes, scenario: Scenario | list[Scenario] | None = None, **keys: Any) -> Report:
    """Proves or refutes a plan. With a scenario or keys, says whether its steps, or a message's, hold on that link."""
    listed = [] if scenario is None else scenario if isinstance(scenario, list) else [scenario]
    return Report(Call("check").file("plan", stored(plan)).link(map(stored, listed), keys).json())


def modes(table: object, scenario: Scenario | None = None, **keys: Any) -> Table:
    """Each MCS's `tbs`, `min_sinr_db` and `slope_db`. The table is NR's by its name, a file or a list of MCSs."""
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


def fly(
    *scenarios: Scenario, log: Log | None = None, sinr: Log | None = None, vary: Vary | None = None, **keys: Any
) -> Flight:
    """Sends blocks through a flight log, or through a trace: a file, or a pair of times in s and SINRs in dB.

    `rule` has names, and functions from an `Observation` to an MCS, None or a `Decision`. One flight along a log also
    lists its frames, unless `each_frame=False`.
    """
    call = Call("fly", vary=varied(vary))
    if log is not None:
        call.file("log", logged(log))
        keys = {"each_frame": not (vary or keys.get("each_block")), **with_units(log, keys)}
    if sinr is not None:
        call.file("sinr", sinr if is_file(sinr) else traced(sinr))
        keys = keys if is_file(sinr) else {"columns": "1:s,2:dB", **keys}
    if keys.get("rule") is not None:
        rules = keys["rule"] if isinstance(keys["rule"], list | tuple | np.ndarray) else [keys["rule"]]
        keys["rule"] = [call.rules.name_of(rule) for rule in rules]
    return Flight(call.link(scenarios, keys).json())


def sweep(*scenarios: Scenario, vary: Vary, **keys: Any) -> Table:
    """Plans a grid of scenarios, as in `sweep(vary={"snr_db": range(0, 41, 2)})`. The last key runs fastest."""
    return read_only(as_table(Call("sweep", vary=varied(vary)).link(scenarios, keys).json()["rows"]))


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
    return plan.to_json() if isinstance(plan, Plan) else plan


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


def traced(trace: object) -> bytes:
    if not (isinstance(trace, tuple | list) and len(trace) == 2):
        raise ValueError(f"sinr has the type {type(trace).__name__}; it must be a path, or times and SINRs.")
    times, sinrs_db = numeric("times", trace[0], float), numeric("sinr", trace[1], float)
    if times.ndim != 1 or sinrs_db.shape != times.shape:
        raise ValueError(f"times and SINRs have the shapes {times.shape} and {sinrs_db.shape}; both must be (n,).")
    return saved(np.column_stack([packed(times, float), packed(sinrs_db, float)]))


def varied(vary: Vary | None) -> object:
    """A dict of keys and their values becomes the texts that the command takes."""
    if not isinstance(vary, Mapping):
        return vary
    return [f"{key}={listed(values)}" for key, values in vary.items()]


def listed(values: object, between: str = ",") -> str:
    """A list within the values is a set of rates."""
    if isinstance(values, str) or not isinstance(values, Iterable):
        return "null" if values is None else str(values)
    return between.join(listed(each, "+") for each in values)


def with_units(log: object, options: dict[str, Any]) -> dict[str, Any]:
    return options if is_file(log) else {"columns": "1:s,2:m/s,3:m/s,4:m/s", **options}


def saved(array: ArrayLike) -> bytes:
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()

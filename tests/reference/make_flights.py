"""Writes the synthetic flight log in docs/examples, and flights.json: the oracles' values for it and for the bound."""
from __future__ import annotations

import json
import math
import struct
from pathlib import Path

import numpy as np
from scipy import signal

import extended
import flight

HERE = Path(__file__).parent

# No drone flew this. It stands until 281 s, climbs, hovers from 296 to 327.5 s, and then descends.
stamps = np.arange(275_000_000, 335_000_000, 100_000)
times = stamps / 1e6
noise = np.random.default_rng(2204).standard_t(6, (len(times), 3))
velocities = signal.lfilter([0.6], [1, -0.8], noise, axis=0) * [0.025, 0.018, 0.01]
velocities[:, 2] += np.interp(times, [281, 283, 292, 295, 328, 330], [0, -0.4, -0.4, 0, 0, 0.3])
velocities = (velocities * (times >= 281)[:, None]).astype(np.float32)


def message(kind: str, body: bytes) -> bytes:
    return struct.pack("<H", len(body)) + kind.encode() + body


(HERE / "../../docs/examples/synthetic-hover.ulg").write_bytes(b"".join([
    b"ULog\x01\x12\x35\x01" + bytes(8),
    message("B", bytes(40)),
    message("F", b"vehicle_local_position:uint64_t timestamp;float vx;float vy;float vz;"
                 b"bool v_xy_valid;bool v_z_valid;uint8_t[2] _padding0;"),
    message("F", b"vehicle_land_detected:uint64_t timestamp;bool landed;uint8_t[7] _padding0;"),
    message("I", b"\x10char[9] sys_namesynthetic"),
    message("A", b"\x00\x00\x00vehicle_local_position"),
    message("A", b"\x00\x01\x00vehicle_land_detected"),
    message("D", struct.pack("<HQ?", 1, stamps[0], True)),
    message("D", struct.pack("<HQ?", 1, 281_000_000, False)),
    *(message("D", struct.pack("<HQ3f??", 0, stamp, *velocity, True, True)) for stamp, velocity in zip(stamps, velocities)),
]))

hover = (times >= 296) & (times <= 327.5)
log = times[hover], velocities[hover].astype(float)
scenario = {"estimation_error": 0.001}
steps = [{"start_s": start, "end_s": end, "rate": rate, "power_dbm": dbm}
         for start, end, rate, dbm in [(0, 2e-4, 8, 35), (2e-4, 8e-4, 6, 30), (8e-4, 3e-3, 4, 35), (3e-3, 0.03, 1, 12)]]
bounds = [
    {"modulation": modulation, "bits": bits, "signal": a, "smear": b, "sigma": sigma,
     "bound": extended.common_phase_bound(modulation, bits, a, b, sigma)}
    for modulation, bits in [("qam", 1), ("qam", 2), ("qam", 3), ("qam", 4), ("qam", 6), ("psk", 3), ("psk", 6), ("qam", 5)]
    for distance in [min(extended.turning_pairs(modulation, bits)[1])]
    for a, b in [(2 / distance**2, 0), (12 / distance**2, 0.5), (1e4 / distance**2, 0)]
    for sigma in [distance * share for share in (0.02, 0.12, 0.25, 1)]
]
(HERE / "flights.json").write_text(json.dumps({
    "drift_table": [[age, flight.drift_mm(*log, age / 1e3)] for age in (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100)],
    "plan": {"scenario": scenario, "steps": steps},
    "replay": flight.replay({"steps": steps}, scenario, *log),
    "bounds": [each for each in bounds if math.isfinite(each["bound"]) and each["bound"] > 1e-15],
}, separators=(",", ":")).replace("},", "},\n") + "\n")

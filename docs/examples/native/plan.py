"""Plans a frame for the paper's case 2 through ctypes: python3 plan.py PATH_TO_LIBUAVAM"""
from __future__ import annotations

import sys
from collections.abc import Sequence
from ctypes import CDLL, POINTER, Structure, byref, c_char_p, c_double, c_int32, c_size_t, c_uint8, c_void_p

BUFFER_TOO_SMALL = 6


class Step(Structure):
    _fields_ = [("start_s", c_double), ("end_s", c_double), ("rate", c_int32), ("power_dbm", c_double),
                ("mode", c_int32), ("code_rate", c_double)]


class Frame(Structure):
    _fields_ = [("step_count", c_int32), ("max_rate", c_int32), ("transmit_time_s", c_double),
                ("frame_s", c_double), ("average_rate", c_double), ("stepped_mean_dbm", c_double)]


class Planner:
    def __init__(self, library: str, scenario_json: str) -> None:
        self.lib = lib = CDLL(library)
        lib.uavam_create.argtypes = [c_char_p, POINTER(c_void_p)]
        doubles, steps = POINTER(c_double), POINTER(Step)
        lib.uavam_plan_v2.argtypes = [c_void_p, doubles, c_size_t, doubles, steps, c_size_t, POINTER(Frame)]
        lib.uavam_encode_v2.argtypes = [c_void_p, steps, c_size_t, POINTER(c_uint8), c_size_t, POINTER(c_size_t)]
        lib.uavam_free.argtypes, lib.uavam_free.restype = [c_void_p], None
        lib.uavam_last_error.restype = c_char_p
        self.handle = c_void_p()
        self._check(lib.uavam_create(scenario_json.encode(), byref(self.handle)))

    def plan(
        self, estimate: Sequence[complex], snr_db: float | None = None, capacity: int = 64
    ) -> tuple[Frame, list[Step]]:
        parts = (c_double * (2 * len(estimate)))(*(part for h in estimate for part in (h.real, h.imag)))
        snr = None if snr_db is None else byref(c_double(snr_db))
        steps, frame = (Step * capacity)(), Frame()
        status = self.lib.uavam_plan_v2(self.handle, parts, len(estimate), snr, steps, capacity, byref(frame))
        if status == BUFFER_TOO_SMALL:
            return self.plan(estimate, snr_db, frame.step_count)
        self._check(status)
        return frame, list(steps[:frame.step_count])

    def encode(self, steps: Sequence[Step]) -> bytes:
        message, length = (c_uint8 * (64 + 24 * len(steps)))(), c_size_t()
        given = (Step * len(steps))(*steps)
        self._check(self.lib.uavam_encode_v2(self.handle, given, len(steps), message, len(message), byref(length)))
        return bytes(message[:length.value])

    def close(self) -> None:
        self.lib.uavam_free(self.handle)

    def _check(self, status: int) -> None:
        if status != 0:
            raise ValueError(self.lib.uavam_last_error().decode())


def main() -> None:
    planner = Planner(sys.argv[1], '{"slot_us": 10}')
    frame, steps = planner.plan([0.9578 + 2.0563j, -0.7581 + 0.5835j, 0.6795 + 0.9751j, 0.0877 - 0.7482j,
                                 1.0159 - 0.3314j, -1.3866 - 0.1927j, -0.1398 + 0.7767j, -0.8541 - 0.1965j])
    print(f"{frame.average_rate:.9f} bit/symbol")
    for step in steps:
        print(f"{step.start_s:.9f} {step.end_s:.9f} {step.rate} {step.power_dbm:.2f}")
    print(planner.encode(steps).hex())
    planner.close()


if __name__ == "__main__":
    main()

import csv
import io
import math
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from operator import methodcaller

import numpy as np
import pytest
import uavam

RANDOM = np.random.default_rng(2204)
ESTIMATES = (RANDOM.normal(size=(200, 4)) + 1j * RANDOM.normal(size=(200, 4))) / np.sqrt(2)
WHOLE = RANDOM.integers(1, 4, size=(40_000, 4))


@pytest.fixture(scope="module")
def planner():
    return uavam.Planner(rates=[1, 2, 4], snr_db=8)


def q(x):
    return np.vectorize(math.erfc)(x / math.sqrt(2)) / 2


def test_the_columns_are_those_of_batch_with_or_without_a_plan(planner, command):
    np.save("h.npy", ESTIMATES)
    printed = command("batch --rates 1,2,4 --snr-db 8 --channels h.npy --format csv").stdout
    rows = list(csv.DictReader(io.StringIO(printed)))
    result = planner.plan_many(ESTIMATES)

    assert list(result) == list(rows[0])
    assert list(result["reason"]) == [row["reason"] for row in rows]
    assert 0 < result.planned.sum() < 200
    assert list(result.planned) == [not row["reason"] for row in rows]
    assert list(result["max_rate"]) == [int(row["max_rate"] or 0) for row in rows]
    for column in set(result) - {"reason", "max_rate"}:
        np.testing.assert_allclose(result[column], [float(row[column] or "nan") for row in rows], rtol=1e-9)
    with pytest.raises(KeyError, match="average_rate"):
        result["rate"]


def test_a_bad_row_is_marked_and_the_rest_go_on(planner):
    rows = np.ma.array([[2, 2], [2, np.nan], [0, 0], [1e200, 1], [2, 2], [2, 2]], mask=False)
    rows[4, 0] = np.ma.masked
    result = planner.plan_many(rows)
    assert list(result.planned) == [True, False, False, False, False, True]
    assert result["reason"][1].startswith("channel[1] is [NaN, 0]")
    assert result["reason"][2].startswith("channel's gain")
    assert result["reason"][4].startswith("channel[0] is [NaN, 0]")
    assert repr(result).startswith("<6 rows, 2 with a plan")


def unaligned(array):
    return np.frombuffer(b"x" + array.tobytes(), array.dtype, offset=1).reshape(array.shape)


@pytest.mark.parametrize(
    "changed",
    [
        *(methodcaller("astype", kind) for kind in ("u1", ">i8", "f2", ">f8", "g", "c8", ">c16", "G", "O")),
        np.asfortranarray,
        np.matrix,
        lambda rows: rows.tolist(),
        lambda rows: rows[::-1, ::-1].astype(complex)[::-1],
        lambda rows: np.repeat(rows.astype(complex), 2, axis=1)[:, ::2],
        lambda rows: unaligned(rows.astype(complex)),
    ],
)
@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_any_type_and_layout_gives_the_same_rows(planner, changed):
    result = planner.plan_many(changed(WHOLE))
    np.testing.assert_array_equal(result["channel_gain"], (WHOLE**2).sum(axis=1))
    assert result.planned.all()


@pytest.mark.parametrize(
    ("estimates", "message"),
    [
        (np.ones(8), r"the shape \(8,\); it must be \(rows, antennas\)"),
        (np.ones((2, 2, 2)), "the shape"),
        (np.ones((3, 0)), "antennas is 0; it must be from 1 to 4096"),
        (np.ones((0, 4097)), "antennas is 4097"),
        (np.broadcast_to(1.0, (1, 10**11)), "antennas is 100000000000"),
        ([[1, 2], [3]], "not an array of numbers"),
        ("h.npy", "the type <U5"),
        (np.zeros((2, 2), "M8[s]"), "the type datetime64"),
        (None, "NoneType"),
    ],
)
def test_what_is_no_array_of_estimates_is_refused(planner, estimates, message):
    with pytest.raises(ValueError, match=message):
        planner.plan_many(estimates)


def test_no_rows_give_empty_columns_and_bad_threads_or_keys_are_refused(planner):
    assert {len(column) for column in planner.plan_many(np.ones((0, 8))).values()} == {0}
    for threads in (0, 2**32 + 1, 1.5):
        with pytest.raises(ValueError, match="threads is"):
            planner.plan_many(ESTIMATES, threads=threads)
    with pytest.raises(ValueError, match="outage is without effect"):
        uavam.Planner(outage=0.1)


def test_the_failure_of_bpsk_has_its_closed_form_and_broadcasts():
    planner = uavam.Planner(snr_db=10, acf_table=[[0, 1], [10, 0.5]], rates=[2])
    gain = np.array([0.5, 1, 4], ">f4")[:, None, None]
    power_dbm = np.array([35, 25], np.int8)[:, None]
    age_s = np.linspace(0, 0.01, 6000)
    snr = 10 ** ((power_dbm.astype(float) - 25) / 10)
    correlation = 1 - 50 * age_s
    expected = q(np.sqrt(2 * snr * gain * correlation**2 / (snr * (1 - correlation**2) + 1)))

    np.testing.assert_allclose(planner.failure(gain, 1, power_dbm, age_s), expected, rtol=1e-9)
    assert isinstance(planner.failure(1, 1, 25, 0), float)
    assert planner.failure([], 1, 35, 0).shape == (0,)


def test_with_modes_the_rate_is_a_modes_number_and_the_result_its_outage():
    modes = [{"bits": 2, "code_rate": 0.5, "min_sinr_db": 10, "mode": 17}]
    planner = uavam.Planner(modes=modes, outage=0.01, snr_db=20, acf_table=[[0, 1], [10, 0.5]])
    assert planner.failure(3, 17, 35, 0.002) == pytest.approx(math.exp(-(100 * 3 * 0.81 / 10 - 1) / 19), rel=1e-9)
    with pytest.raises(ValueError, match="mode is 2; it must be an index in the scenario's MCS table"):
        planner.failure(3, 2, 35, 0)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((1, 2.5, 35, 0), "rate is 2.5; it must be a whole number"),
        ((1, 2**32 + 2, 35, 0), "rate is 4294967298"),
        ((1, np.nan, 35, 0), "rate is NaN"),
        ((1, 13, 35, 0), "is 13"),
        (([1, -1, -2], 2, 35, 0), "channel_gain is -1;"),
        ((1, 2, np.inf, 0), "power_dbm is Infinity"),
        ((1, 2, 35, 4), "age_s is 4; it must be a number from 0 to 0.999"),
        ((1j, 2, 35, 0), "channel_gain has the type complex128"),
        (([1, 2], [1, 2, 4], 35, 0), "broadcast"),
    ],
)
def test_a_bad_query_is_named(planner, arguments, message):
    with pytest.raises(ValueError, match=message):
        planner.failure(*arguments)


def test_one_planner_serves_many_threads_and_survives_pickling(planner):
    expected = planner.plan_many(ESTIMATES, threads=1)["average_rate"]
    with ThreadPoolExecutor(8) as pool:
        results = list(pool.map(planner.plan_many, [ESTIMATES] * 64))
    for result in [*results, pickle.loads(pickle.dumps(planner)).plan_many(ESTIMATES)]:
        np.testing.assert_array_equal(result["average_rate"], expected)


def test_a_million_rows_need_no_memory_beyond_their_arrays():
    script = """
import resource, numpy as np, uavam
planner = uavam.Planner(rates=[2, 4])
rows = np.ones((1_000_000, 16), np.float32, order="F")
planner.plan_many(rows[:50_000])
before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
result = planner.plan_many(rows)
print((resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) * 1024 / 1e6)
"""
    grown_mb = float(subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout)
    assert grown_mb < 64 + 10  # a row of results has 64 bytes, and a converted copy would add 256

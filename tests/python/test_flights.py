import csv
import io
import json
import math

import numpy as np
import pytest
import uavam

LOG = "docs/examples/synthetic-hover.ulg"
RADIO = "docs/examples/nr-drone.json"
TIMES = 1.7e9 + np.arange(400) / 100
STEADY = np.tile([0.03, 0, 0.04], (400, 1))


def test_a_fit_is_the_commands_and_its_plan_holds_on_the_rest_of_the_log(command):
    drone = uavam.fit(LOG, from_s=296, to_s=312, margin=None)
    printed = json.loads(command(f"fit {LOG} --from-s 296 --to-s 312").stdout)
    assert type(drone) is dict and drone.keys() == printed.keys()
    np.testing.assert_allclose(drone["drift_table"], printed["drift_table"], rtol=1e-9)

    replayed = uavam.replay(uavam.plan(drone), LOG, from_s=312, to_s=327.5)
    assert replayed and replayed.steps.holds.all() and replayed.headroom > 1
    assert replayed.greatest_bound == replayed.steps.bound.max()
    assert not uavam.replay(uavam.plan(), LOG, from_s=312, to_s=327.5)


@pytest.mark.parametrize("velocities", [STEADY, STEADY.tolist(), np.asfortranarray(STEADY).astype(">f8")])
def test_a_steady_speed_has_the_drift_whose_median_move_it_is(velocities):
    drift = dict(uavam.fit(TIMES, velocities, margin=1)["drift_table"])
    assert drift[1] == pytest.approx(0.05 / 0.6744897501960817, rel=3e-3)


def test_a_tracked_replay_has_a_column_for_each_count():
    steps = uavam.replay(uavam.plan(rates=2, power_step_db=20), (TIMES, STEADY), tracked=True, frames=2).steps
    assert steps.tracked_symbols.dtype.kind == "i" and (steps.tracked_symbols > 0).all()
    assert set(steps.tracked_stopped_by) == {"symbols"}


@pytest.mark.parametrize(
    ("log", "message"),
    [
        ((TIMES, STEADY.T), r"the shapes \(400,\) and \(3, 400\); they must be \(n,\) and \(n, 3\)"),
        ((TIMES, 1j * STEADY), "velocities has the type complex128"),
        ((TIMES[::-1], STEADY), "it must be later"),
        ((TIMES[:5], STEADY[:5]), "too short"),
        ((TIMES[:0], STEADY[:0]), "<log>"),
        ((TIMES,), "log has the type ndarray; it must be a path, or times and velocities"),
        (("nowhere.ulg",), "nowhere.ulg is not found"),
    ],
)
def test_a_bad_log_is_named(log, message):
    with pytest.raises(ValueError, match=message):
        uavam.fit(*log)


def test_a_flight_has_the_commands_totals_and_frames(command):
    flags = f"{RADIO} --log {LOG} --from-s 296 --to-s 299 --rule plan,standard --seed 5"
    flight = uavam.fly(RADIO, log=LOG, from_s=296, to_s=299, rule=["plan", "standard"], seed=5)
    totals = json.loads(command(f"fly {flags} --format json").stdout)["rules"]
    frames = list(csv.DictReader(io.StringIO(command(f"fly {flags} --format csv").stdout)))

    for key in totals[0].keys() - {"delay_ms"}:
        expected = [np.nan if rule[key] is None else rule[key] for rule in totals]
        assert flight.rules[key].tolist() == pytest.approx(expected, nan_ok=True)
    assert flight.frames.dtype.names == tuple(frames[0])
    assert flight.frames.losses.tolist() == [int(frame["losses"]) for frame in frames]


def test_a_flight_takes_arrays_and_may_keep_its_totals_alone():
    flight = uavam.fly(RADIO, log=(TIMES, STEADY), extra_loss_db=90, rule="standard", each_frame=False)
    assert "frames" not in flight
    assert flight.rules[0].delivered_mbps == 0 and math.isnan(flight.rules[0].energy_nj_per_bit)
    with pytest.raises(uavam.NoPlan, match="adapter sent nothing"):
        uavam.fly(RADIO, log=(TIMES, STEADY), extra_loss_db=90)
    with pytest.raises(ValueError, match="modes is missing"):
        uavam.fly(log=LOG)


@pytest.mark.parametrize("channel", [[3, 4], np.array([[3j], [4]], np.complex64), [[3, 0], [0, 4]], 5])
def test_the_error_rate_of_qpsk_has_its_closed_form(channel):
    result = uavam.ber(bits=2, snr_db=-10, channel=channel, simulate=1e6)
    exact = math.erfc(math.sqrt(2.5 / 2)) / 2
    assert result.exact == pytest.approx(exact, rel=1e-9)
    assert result.simulated.ber == pytest.approx(exact, rel=0.02)
    assert uavam.ber(bits=2, snr_db=3).simulated is None

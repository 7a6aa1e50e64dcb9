"""An array gets the guard that a file gets, and a stored plan's scenario is the link that it was made for."""

from pathlib import Path

import numpy as np
import pytest
import uavam

DECIBELS = [-3.1, 2.2, -0.4, 1.5]
GAINS = np.array([1.2 + 0.3j, -0.4 + 0.9j])

CALLS = [
    lambda h, **how: uavam.plan(channel=h, **how).channel_gain,
    lambda h, **how: uavam.plan({"channel": h}, **how).channel_gain,
    lambda h, **how: uavam.Planner().plan_many([h, h], **how)["channel_gain"][0],
]


@pytest.mark.parametrize("gain_of", CALLS)
def test_gains_in_decibels_are_refused(gain_of):
    with pytest.raises(ValueError, match="as values in dB are"):
        gain_of(DECIBELS)
    assert gain_of(DECIBELS, keep_scale=True) == pytest.approx(sum(each**2 for each in DECIBELS))
    assert gain_of(np.array(DECIBELS, complex)) == pytest.approx(sum(each**2 for each in DECIBELS))


@pytest.mark.parametrize("gain_of", CALLS)
@pytest.mark.parametrize(("factor", "cause"), [(1e-4, "path loss"), (100, "unscaled")])
def test_an_unlikely_scale_is_refused_or_normalised(gain_of, factor, cause):
    with pytest.raises(ValueError, match=cause):
        gain_of(factor * GAINS)
    assert gain_of(factor * GAINS, normalise=True) == pytest.approx(2)


def test_every_call_that_takes_a_channel_has_the_guard():
    with pytest.raises(ValueError, match="as values in dB are"):
        uavam.ber(bits=2, snr_db=10, channel=DECIBELS)
    with pytest.raises(ValueError, match="as values in dB are"):
        uavam.check(uavam.plan(), channel=DECIBELS)


def test_a_plans_own_scenario_is_not_judged():
    plan = uavam.plan(channel=100 * GAINS, keep_scale=True, snr_db=-10)
    assert uavam.plan(plan.scenario) == plan


def test_a_stored_plans_scenario_gives_the_same_link():
    stored = uavam.Plan.from_json((Path(__file__).parents[1] / "fixtures/v2/drift.plan.json").read_text())
    assert stored.scenario.ageing == "independent"
    assert uavam.plan(stored.scenario).average_rate == pytest.approx(stored.average_rate, rel=1e-6)

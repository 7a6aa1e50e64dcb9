import pickle
import re
from pathlib import Path

import numpy as np
import pytest
import uavam

RADIO = "docs/examples/nr-drone.json"
FLIGHT = {"log": "docs/examples/synthetic-hover.ulg", "from_s": 296, "to_s": 299}


def test_the_example_runs(capsys):
    exec("\n".join(re.findall(r"```python\n(.*?)```", Path("docs/adapter.md").read_text(), re.DOTALL)), {})
    assert "proved" in capsys.readouterr().out


def test_a_decision_is_the_plan_for_its_report_and_travels_as_a_message():
    decision = uavam.Adapter(RADIO).acknowledge(5, 5).decide(2.0, is_estimate=True, speed_mps=0.3)
    plan = uavam.plan(RADIO, channel=[2.0], speed_mps=0.3, margin_db=0.5, transmit_ms=0.625)
    for steps in (plan.steps, uavam.decode(decision.to_message()).steps):
        assert all(np.array_equal(decision.steps[key], steps[key]) for key in ("end_s", "mode", "power_dbm"))
    assert uavam.check(decision).verdict == "proved"


def test_an_adapter_never_changes_and_survives_a_pickle():
    fresh = uavam.Adapter(RADIO, feedback_slots=3, target=0.1)
    later = pickle.loads(pickle.dumps(fresh.acknowledge(2, 2)))
    assert (fresh.offset_db, later.offset_db) == (0, pytest.approx(0.2))
    assert later.decide(2.8).steps.end_s[-1] == pytest.approx(0.875e-3)


def test_a_report_that_carries_nothing_gives_no_steps():
    decision = uavam.Adapter(RADIO).decide(1e-4)
    assert len(decision.steps) == 0
    with pytest.raises(uavam.NoPlan):
        decision.to_message()


@pytest.mark.parametrize(
    ("call", "mention"),
    [
        (lambda: uavam.Adapter(), "modes is missing"),
        (lambda: uavam.Adapter(RADIO, feedback_slots=2**32 + 5), "feedback_slots is 4294967301"),
        (lambda: uavam.Adapter(RADIO).decide(1 + 1j), "gain is .*real number"),
        (lambda: uavam.Adapter(RADIO).decide(float("nan")), "gain is NaN"),
        (lambda: uavam.Adapter(RADIO).acknowledge(1, 2), "losses is 2"),
        (lambda: uavam.fly(RADIO, rule=lambda seen: 20, **FLIGHT), "The rule lambda gave 20"),
        (lambda: uavam.fly(RADIO, rule=lambda seen: (40, False), **FLIGHT), "mode is 40"),
    ],
)
def test_bad_input_is_named(call, mention):
    with pytest.raises(ValueError, match=mention):
        call()


def test_the_adapter_as_ones_own_rule_flies_just_as_plan_does():
    adapter = uavam.Adapter(RADIO)

    def plan(seen):
        nonlocal adapter
        heard = adapter.acknowledge(seen.blocks, seen.losses)
        decision = heard.decide(seen.gain, seen.power_dbm, is_estimate=seen.is_estimate, speed_mps=seen.speed_mps)
        adapter = decision.next
        return decision

    def rows(seen):
        return [(seen.start_s, seen.end_s, 20, 23)], False

    rules = uavam.fly(RADIO, rule=["plan", plan, rows, lambda seen: (20, False)], **FLIGHT).rules
    assert list(rules.rule) == ["plan", "plan 1", "rows", "lambda"]
    assert rules.delivered_bits[0] == rules.delivered_bits[1] > rules.delivered_bits[2] == rules.delivered_bits[3]


def test_what_a_rule_raises_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        uavam.fly(RADIO, rule=lambda seen: 1 / 0, **FLIGHT)

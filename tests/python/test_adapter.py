import math
import pickle

import numpy as np
import pytest
import uavam

RADIO = "docs/examples/nr-drone.json"
FLIGHT = {"log": "docs/examples/synthetic-hover.ulg", "from_s": 296, "to_s": 299}
TRACE = {"modes": "nr-qam256", "sinr": ([0, 1], [10, 20])}


def fresh():
    return uavam.Adapter(modes="nr-qam256", bler=1e-3)


def test_a_steady_sinr_gets_the_fastest_mcs_that_keeps_the_limit_or_the_next_as_often_as_that_allows():
    adapter, modes, sent = fresh(), uavam.modes("nr-qam256", resource_blocks=24), []
    for slot in np.arange(2000):
        decision = adapter.observe(slot, np.float32(15.1)).decide(slot + 4, resource_blocks=24)
        adapter = decision.next
        sent.append(decision.mcs)
    deviations = 1.28155 + (15.1 - modes.min_sinr_db) / modes.slope_db  # Q(1.28155) is 10 %
    chances = np.array([math.erfc(each / math.sqrt(2)) / 2 for each in deviations])
    fastest = np.flatnonzero(chances < 1e-3)[-1]
    assert set(sent[1000:]) <= {fastest, fastest + 1} and chances[sent].mean() < 1e-3
    assert (decision.tbs, decision.is_in_range, decision.power_dbm) == (modes.tbs[decision.mcs], True, None)
    assert repr(decision).startswith("Decision(slot=2003, mcs=")


def test_an_adapter_never_changes_and_survives_a_pickle():
    adapter = fresh().observe(0, 20, power_dbm=30, is_estimate=True)
    first = adapter.decide(4)
    later = first.next
    for slot in range(1, 99):
        decision = later.observe(slot, 20).decide(slot + 1)
        later = decision.next.acknowledge(decision, decoded=decision.mcs < 8)
    assert adapter.decide(4)[:7] == first[:7] and first.power_dbm <= 35
    assert adapter.bias_db == 0 > later.bias_db
    assert pickle.loads(pickle.dumps(later)).decide(200)[:7] == later.decide(200)[:7]


@pytest.mark.parametrize(
    ("call", "mention"),
    [
        (lambda: uavam.Adapter(), "modes is missing"),
        (lambda: fresh().observe(0, 1 + 1j), "sinr_db is .*real number"),
        (lambda: fresh().observe(0, float("nan")), "sinr_db is NaN"),
        (lambda: fresh().observe(0, 9, power_dbm=1e300), "power_dbm is 1E"),
        (lambda: fresh().observe(0.5, 9), "slot is 0.5; it must be a whole number"),
        (lambda: fresh().observe(2**64 + 5, 9), "slot is 18446744073709551621"),
        (lambda: fresh().observe(5, 9).observe(4, 9), "slot is 4; it must be from 5"),
        (lambda: fresh().decide(0, resource_blocks=0), "resource_blocks is 0"),
        (lambda: fresh().decide(0, resource_blocks=2**32 + 5), "resource_blocks is 4294967301"),
        (lambda: fresh().acknowledge(5, True), "decision is 5"),
        (lambda: fresh().acknowledge(fresh().decide(0), "no"), "decoded is 'no'"),
        (lambda: uavam.fly(rule=lambda seen: 20.9, **TRACE), "rule lambda: mcs is 20.9"),
        (lambda: uavam.fly(rule=lambda seen: (2**32 + 20, False), **TRACE), "mcs is 4294967316"),
        (lambda: uavam.fly(rule=lambda seen: -1, **TRACE), "mcs is -1"),
        (lambda: uavam.fly(rule=lambda seen: 40, **TRACE), "mcs is 40"),
        (lambda: uavam.fly(rule=lambda seen: (1, False, 99), **TRACE), "power_dbm is 99"),
        (lambda: uavam.fly(rule=lambda seen: [], **TRACE), "rule lambda gave"),
        (lambda: uavam.fly(modes="nr-qam64", sinr=([0, 1], [1, 2, 3])), r"shapes \(2,\) and \(3,\)"),
        (lambda: uavam.fly(modes="nr-qam64", sinr=np.ones(3)), "sinr has the type ndarray"),
    ],
)
def test_bad_input_is_named(call, mention):
    with pytest.raises(ValueError, match=mention):
        call()


def test_the_adapter_as_ones_own_rule_flies_just_as_the_built_in_one():
    current, granted = uavam.Adapter(RADIO), {}

    def adapter(seen):
        nonlocal current
        for each in seen.feedback:
            current = current.observe(each.slot, each.sinr_db, each.power_dbm, each.is_estimate)
            if each.decoded is not None:
                current = current.acknowledge(granted.pop(each.slot), each.decoded)
        granted[seen.slot] = current.decide(seen.slot)
        current = granted[seen.slot].next
        return granted[seen.slot]

    def full(seen):
        return 20, False, seen.max_power_dbm

    rules = uavam.fly(RADIO, rule=["adapter", adapter, full, lambda seen: 20], tdd="DDDSU", **FLIGHT).rules
    assert list(rules.rule) == ["adapter", "adapter 1", "full", "lambda"]
    assert rules.delivered_bits[0] == rules.delivered_bits[1] > rules.delivered_bits[2] == rules.delivered_bits[3]


def test_a_trace_may_be_arrays_and_lists_its_transmissions():
    flight = uavam.fly(tdd="DDDSU", harq=2, each_block=True, **TRACE)
    np.testing.assert_allclose(flight.blocks.sinr_db, 10 + 10 * flight.blocks.time_s, atol=1e-6)
    assert flight.rules[0].delivered_bits == flight.blocks.tbs @ flight.blocks.decoded
    assert flight.rules.delay_ms.p50[0] == 0.375 and flight.rules[0].holds


def test_a_flight_may_be_varied():
    rules = uavam.fly(RADIO, vary={"distance_m": np.array([100, 2000])}, threads=2, **FLIGHT).rules
    assert rules.distance_m.tolist() == [100, 2000]
    assert rules.delivered_bits[1] == uavam.fly(RADIO, distance_m=2000, **FLIGHT).rules.delivered_bits[0]


def test_what_a_rule_raises_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        uavam.fly(RADIO, rule=lambda seen: 1 / 0, **FLIGHT)

import copy
import hashlib
import json
import logging
import pickle
import re
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import uavam

REFERENCE = json.loads((Path(__file__).parents[1] / "reference/reference.json").read_text())
STORED = sorted(Path(__file__).parents[1].glob("fixtures/v*/*plan.json"))
OUTDATED = ["v3/coded-pilots", "v3/linewidth", "v3/pilots", "v4/coded-turning", "v4/far", "v4/pilots", "v4/turning"]
H = np.array([1 + 2j, -1 + 1j, 0.5j, 2])


@pytest.mark.parametrize("oracle", REFERENCE["plans"])
def test_a_plan_is_the_oracles_from_a_dict_or_from_keywords(oracle):
    plan = uavam.plan(oracle["scenario"])
    assert plan.average_rate == pytest.approx(oracle["average_rate"], rel=1e-5)
    assert plan == uavam.plan(**oracle["scenario"]) == uavam.plan(plan.scenario)


def test_modes_have_the_measured_block_sizes_and_the_commands_curves(command):
    modes = uavam.modes("nr-qam256", resource_blocks=66)
    printed = json.loads(command("modes nr-qam256 --resource-blocks 66 --format json").stdout)["modes"]
    assert (modes.tbs[0], modes.tbs[27]) == (2408, 75792)
    assert modes.min_sinr_db.tolist() == [row["min_sinr_db"] for row in printed]
    assert np.isnan(uavam.modes("nr-qam256", resource_blocks=2).min_sinr_db[27])
    assert uavam.modes([{"bits": 2, "code_rate": 0.5, "min_sinr_db": 3}]).slope_db.tolist() == [0.5]
    with pytest.raises(ValueError, match="resource_blocks is 276"):
        uavam.modes("nr-qam64", resource_blocks=276)


def test_a_sweep_has_a_row_for_each_plan():
    rows = uavam.sweep(vary={"snr_db": np.arange(10, 21, 10), "rates": [[2, 4], [1]]})
    assert rows.snr_db.tolist() == [10, 10, 20, 20]
    assert rows.average_rate[2] == pytest.approx(uavam.plan(snr_db=20, rates=[2, 4]).average_rate, rel=1e-12)
    assert uavam.sweep(vary="snr_db=10:10:20", rates=1).average_rate.tolist() == rows.average_rate[1::2].tolist()


def test_a_plan_has_the_commands_document_and_first_lines(command):
    flags = "docs/examples/nr-drone.json --distance-m 500 --rates 4,6"
    plan = uavam.plan(Path("docs/examples/nr-drone.json"), {"distance_m": 9}, distance_m=500, rates=range(4, 7, 2))
    document = json.loads(command(f"plan {flags} --format json").stdout)

    assert list(plan) == list(document)
    assert plan.power.stepped_mean_dbm == pytest.approx(document["power"]["stepped_mean_dbm"], rel=1e-9)
    assert plan.steps.tolist() == [pytest.approx(tuple(step.values())) for step in document["steps"]]
    assert isinstance(plan.steps, np.recarray)
    assert [plan.steps.dtype[name].kind for name in ("rate", "mode", "power_dbm")] == ["i", "i", "f"]
    assert str(plan).splitlines() == command(f"plan {flags}").stdout.splitlines()[:2]


def test_a_plan_cannot_change_and_survives_copying():
    plan = uavam.plan(rates=[2, 4])
    for change in ("plan.average_rate = 9", "del plan.steps", "plan.scenario.snr_db = 1", "plan.other"):
        with pytest.raises(AttributeError):
            exec(change)
    for change in ("plan.steps.power_dbm[0] = 9", "plan.steps.flags.writeable = True"):
        with pytest.raises(ValueError):
            exec(change)
    assert plan.scenario.rates == (2, 4)
    assert len({plan, copy.deepcopy(plan), pickle.loads(pickle.dumps(plan)), uavam.plan(rates=[2])}) == 2
    assert "frame_s" in dir(plan)


@pytest.mark.parametrize("path", STORED, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_a_stored_plan_opens_whole_and_is_proved_unless_its_fading_was_the_mean(path):
    plan = uavam.Plan.from_json(path.read_text())
    opened, stored = json.loads(plan.to_json()), json.loads(path.read_text())
    assert opened == {**stored, "scenario": {**opened["scenario"], **stored["scenario"]}}
    assert plan.steps.end_s.tolist() == [step["end_s"] for step in json.loads(path.read_text())["steps"]]
    is_outdated = f"{path.parent.name}/{path.name}".removesuffix(".plan.json") in OUTDATED
    assert uavam.check(plan).verdict == uavam.check(path).verdict == ("refuted" if is_outdated else "proved")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_plan_opens_as_an_editor_saves_it(encoding):
    plan = uavam.plan(rates=2)
    assert uavam.Plan.from_json(plan.to_json().encode(encoding)) == plan
    assert uavam.Plan.from_json("\ufeff" + plan.to_json()) == plan
    assert uavam.Plan.from_json("// mine\n" + plan.to_json().replace('"rate": 2,', '"rate": 2, /* QPSK */')) == plan
    assert uavam.check(plan.to_json()) and uavam.plan('{"rates": [2]}') == plan


def test_an_unsafe_step_is_refuted_with_a_witness():
    document = json.loads(uavam.plan().to_json())
    document["steps"][0]["power_dbm"] -= 1
    report = uavam.check(document)
    assert (report.verdict, report.gap, bool(report)) == ("refuted", None, False)
    assert (report.findings[0].kind, report.findings[0].step) == ("unsafe", 0)
    assert report.findings[0].bound_low > 1e-5
    proved = uavam.check(uavam.plan())
    assert (bool(proved), proved.findings) == (True, ())
    assert 0 <= proved.gap < 1e-4


def test_a_message_carries_the_steps_and_is_checked_against_a_scenario():
    plan = uavam.plan(modes="nr-qam64", ageing="pilot-tracked")
    message = uavam.encode(plan)
    assert uavam.decode(bytearray(message)).steps.tolist() == plan.steps[list(plan.steps.dtype.names[:5])].tolist()
    assert uavam.check(message, plan) and not uavam.check(message, [plan.scenario, {"extra_loss_db": 9}])
    assert uavam.encode("tests/fixtures/v2/nr.plan.json") == Path("tests/fixtures/v2/nr.bin").read_bytes()
    with pytest.raises(ValueError, match="damaged"):
        uavam.decode(message[:-1] + bytes([message[-1] ^ 1]))


@pytest.mark.parametrize(
    "channel",
    [
        H.tolist(),
        tuple(H),
        H.astype(">c8"),
        H.astype(np.clongdouble),
        H[:, None],
        H[None, :],
        np.repeat(H, 2)[::2],
        np.column_stack([H.real, H.imag]),
        H.astype(object),
        [Fraction(3, 2), Decimal(3)],
        np.array([1.5, 3], np.float16),
    ],
    ids=lambda channel: f"{type(channel).__name__}-{np.asarray(channel).dtype}-{np.shape(channel)}",
)
def test_a_channel_may_have_any_type_and_layout(channel):
    assert uavam.plan(rates=2, channel=channel).channel_gain == 11.25
    assert uavam.plan({"channel": channel}, rates=np.int8(2)).channel_gain == 11.25


def test_tables_and_points_come_from_arrays():
    modes = np.array([(2, 0.5, 1.0, 7)], [("bits", "i2"), ("code_rate", "f4"), ("min_sinr_db", "f8"), ("mode", "u1")])
    coded = uavam.plan(modes=modes, drift_table=np.array([[0, 0], [10, 0.5]]), snr_db=np.array(20.0))
    own = uavam.plan(modulation="custom", constellations=[np.array([1, -1]), [1, 1j, -1j, -1]])
    assert (coded.steps.mode[0], coded.scenario.drift_table) == (7, ((0, 0), (10, 0.5)))
    assert own.average_rate == pytest.approx(uavam.plan(modulation="psk", rates=[1, 2]).average_rate)
    assert uavam.plan({"snr_db": 3}, snr_db=None, plot=None) == uavam.plan()


@pytest.mark.parametrize(
    ("keys", "flags"),
    [
        ({"bep_threshold": 2}, "--bep-threshold 2"),
        ({"modulation": "fsk"}, "--modulation fsk"),
        ({"snr_db": 20, "antenna_gain_db": 3}, "--snr-db 20 --antenna-gain-db 3"),
        ({"channel": Path("nowhere.npy")}, "--channel nowhere.npy"),
        ({"snr_db": float("nan")}, "--snr-db nan"),
        ({"snr_db": -30}, "--snr-db -30"),
    ],
)
def test_an_error_has_the_commands_message_with_arguments_for_flags(keys, flags, command):
    refused = command(f"plan {flags}")
    with pytest.raises({2: ValueError, 3: uavam.NoPlan}[refused.returncode]) as raised:
        uavam.plan(**keys)
    assert f"uavam: {raised.value}\n" == re.sub(r"--([a-z-]+)", lambda flag: flag[1].replace("-", "_"), refused.stderr)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("plan(channel=np.ones((3, 8)))", r"channel has the shape \(3, 8\)"),
        ("plan(channel=[])", "channel"),
        ("plan(channel=[1, np.nan])", r"channel\[1\]|nan"),
        ("plan(channel=np.ones(5000))", "4096"),
        ("plan(channel=[[1, 2], [3]])", "channel is not an array of numbers"),
        ("plan(channel=['1', '2'])", "channel has the type <U1"),
        ("plan(channel=[1, None])", "the type NoneType"),
        ("plan(channel=[10**400])", "channel is not an array of numbers"),
        ("plan(snr_db=[1, 2])", "snr_db"),
        ("plan(snr_db=1j)", "snr_db"),
        ("plan(snr_db=object())", "snr_db"),
        ("plan(snr_db='2\\x000')", "snr_db"),
        ("plan(hight_m=3)", "the nearest is height_m"),
        ("plan(format='csv')", "'format' is not an argument"),
        ("plan(plot='frame.png')", "ends in .svg"),
        ("plan(3)", "scenario has the type int"),
        ("plan('--help')", "not found"),
        ("plan({'steps': []})", "steps"),
        ("check({})", "steps"),
        ("check(None)", "plan has the type NoneType"),
        ("decode(b'')", "ends after 0 bytes"),
        ("Plan.from_json('{')", "JSON"),
        ("plan(snr_db=Fraction(10**400))", "snr_db is too large"),
        ("plan(channel=np.broadcast_to(1, 10**11))", "channel has 100000000000 values"),
        ("plan({'acf_table': np.broadcast_to(1, (10**11, 2))})", "acf_table has 200000000000 values"),
    ],
)
def test_bad_input_is_a_value_error_that_names_it(call, message):
    with pytest.raises(ValueError, match=message):
        eval(f"uavam.{call}")


def test_a_list_that_holds_itself_is_refused():
    endless = []
    endless.append(endless)
    with pytest.raises(ValueError, match="nested too deeply"):
        uavam.plan(drift_table=endless)


def test_notes_are_warnings_at_the_callers_line_and_files_are_logged(caplog, capfd):
    with pytest.warns(UserWarning, match="outage is not used") as caught, caplog.at_level(logging.INFO, "uavam"):
        uavam.plan({"outage": 0.1}, channel="tests/inputs/numpy.npy", plot="frame.svg")
    assert caught[0].filename == __file__
    assert "read tests/inputs/numpy.npy" in caplog.text
    assert "<svg" in Path("frame.svg").read_text()
    assert capfd.readouterr() == ("", "")


def test_a_report_has_its_evidence_and_a_plan_its_theorem():
    plan = uavam.plan(rates=[2])
    report = uavam.check(plan)
    assert report.sha256 == hashlib.sha256(plan.to_json().encode()).hexdigest()
    assert report.steps.bound_low.max() == pytest.approx(report.limit, rel=1e-6)
    assert "Theorem plan_is_safe" in uavam.theorem(plan)

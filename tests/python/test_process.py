"""What only a process of its own can show: signals, forks, and the loader's choice."""

import os
import platform
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

START = "import multiprocessing, threading, time, numpy as np, uavam\n"
SLOW = "uavam.Planner(ageing='common-phase', rates=[2])"


def run(script, **environment):
    words = [sys.executable, "-c", START + script]
    done = subprocess.run(words, capture_output=True, text=True, env=os.environ | environment, timeout=120)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


@pytest.mark.parametrize(
    ("before", "call"),
    [
        ("", "uavam.ber(bits=6, snr_db=20, simulate=1e15)"),
        ("p = uavam.Planner('docs/examples/nr-drone.json')", "p.plan_many(np.broadcast_to(1, (10**7, 8)))"),
        (f"p = {SLOW}", "p.failure(np.broadcast_to(8, 10**8), 6, 35, 0.001)"),
        ("log = np.arange(1e5), np.ones((100_000, 3))", "uavam.fly('docs/examples/nr-drone.json', log=log)"),
        (
            "step = lambda i: dict(start_s=i / 1e8, end_s=(i + 1) / 1e8, rate=6, power_dbm=35)",
            "uavam.check({'scenario': {'ageing': 'common-phase'}, 'steps': [step(i) for i in range(30_000)]})",
        ),
    ],
)
def test_ctrl_c_ends_a_long_call_and_its_work_while_other_threads_run(before, call):
    """The thread that says "running" could not, if the call held the GIL."""
    script = f"""
{before}
threading.Timer(1, print, ["running"], dict(flush=True)).start()
try:
    {call}
except KeyboardInterrupt:
    for _ in range(100):
        busy_s = time.process_time()
        time.sleep(0.2)
        if time.process_time() - busy_s < 0.02:
            print("idle", round(uavam.plan().average_rate, 5))
            break
"""
    with subprocess.Popen([sys.executable, "-c", START + script], stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout.readline() == "running\n"
            time.sleep(0.1)
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=60)[0] == "idle 5.56121\n"
        finally:
            process.kill()


def test_a_fork_uses_the_planner_and_the_threads_that_its_parent_has_used():
    script = """
planner = uavam.Planner(rates=[2, 4])
def work(_):
    rate = planner.plan_many(np.ones((50_000, 8)))["average_rate"][-1]
    plans = {uavam.plan().average_rate for _ in range(200)}
    return rate, *plans, uavam.ber(bits=4, snr_db=10, simulate=1e7).simulated.bit_errors
parents = work(0)
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(pool.map(work, range(4)) == [parents] * 4)
"""
    assert run(script) == "True"


@pytest.mark.skipif(platform.machine() != "x86_64", reason="Other processors have one build.")
@pytest.mark.parametrize(("hidden", "level"), [("", 4), ("-AVX512F", 3), ("-AVX2", 2)])
def test_the_widest_build_that_the_processor_runs_is_loaded_and_simulates(hidden, level):
    flags = Path("/proc/cpuinfo").read_text().split()
    level = min(level, 4 if "avx512vl" in flags else 3 if "avx2" in flags else 2)
    script = """
print(uavam._library.imported_file().parent.name)
print(uavam.ber(bits=6, snr_db=20, simulate=1e7).simulated.ber)
"""
    folder, ber = run(script, GLIBC_TUNABLES=f"glibc.cpu.hwcaps={hidden}").split()
    assert folder == ("native" if level == 2 else f"x86-64-v{level}")
    assert float(ber) == pytest.approx(8.4864e-3, rel=0.01)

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


def test_forks_work_under_a_limit_on_addresses():
    script = """
import multiprocessing, uavam
def work(_):
    return uavam.plan().average_rate
parents = work(0)
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(pool.map(work, range(2)) == [parents] * 2)
"""
    words = ["/bin/sh", "-c", 'ulimit -v 8000000; exec "$0" -c "$1"', sys.executable, script]
    assert subprocess.run(words, capture_output=True, text=True, timeout=60).stdout == "True\n"


def test_a_daemon_that_has_closed_its_descriptors_works():
    script = """
import os, signal
for generation in range(3):
    if os.fork():
        os._exit(os.waitstatus_to_exitcode(os.wait()[1]))
    signal.alarm(30)
    os.closerange(3, 1000)
    rate = uavam.plan().average_rate
print(round(rate, 5))
"""
    assert run(script) == "5.56121"


@pytest.mark.skipif(platform.machine() != "x86_64", reason="Other processors have one build.")
def test_the_build_is_for_this_processor_and_a_narrower_one_is_told_what_to_do():
    flags = Path("/proc/cpuinfo").read_text().split()
    level = "x86-64-v4" if "avx512vl" in flags else "x86-64-v3" if "avx2" in flags else "native"
    assert run("print(uavam._library.imported_file().parent.name)") == level

    narrow = {**os.environ, "GLIBC_TUNABLES": "glibc.cpu.hwcaps=-AVX2"}
    said = subprocess.run([sys.executable, "-c", "import uavam"], env=narrow, capture_output=True, text=True).stderr
    assert ("UAVAM_ANY_PROCESSOR=1" in said) == (level != "native")

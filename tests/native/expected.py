"""Prints what an example in docs/examples/native must print for a plan: `plan PLAN MESSAGE`, or `drone PLAN`."""

import json
import sys
from pathlib import Path

plan = json.loads(Path(sys.argv[2]).read_text())
if sys.argv[1] == "plan":
    print(f"{plan['average_rate']:.9f} bit/symbol")
    for step in plan["steps"]:
        print(f"{step['start_s']:.9f} {step['end_s']:.9f} {step['rate']} {step['power_dbm']:.2f}")
    print(Path(sys.argv[3]).read_bytes().hex())
else:
    print("start_s,end_s,rate,power_dbm,mode")
    for step in plan["steps"]:
        ages = f"{step['start_s']:.17g},{step['end_s']:.17g}"
        print(f"{ages},{step['rate']},{step['power_dbm']:.17g},{step.get('mode', -1)}")

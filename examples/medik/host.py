"""Answers MediK's `extern`: actions run PROGRAM.medik --extern 'python3 examples/medik/host.py'"""

import json
import sys

FUNCTIONS = {
    "echo": lambda value: value,
    "chart": lambda name: {"name": name, "weight": 24, "vitals": {"pulse": 96}},
}

call = json.load(sys.stdin)
print(json.dumps({"result": FUNCTIONS[call["name"]](*call["args"])}))

"""Saves what a release makes of some programs, for every later release to open.

Run it in a folder that has the programs and their `programs.toml`, with that release's command:

    python ../save.py PATH/TO/actions
"""

import gzip
import json
import subprocess
import sys
import tomllib
from pathlib import Path

FIELDS = ("outcome", "transients", "output", "steps")


def actions(command, case, *arguments):
    line = [sys.argv[1], command, case["file"], *case.get("options", ()), *arguments]
    done = subprocess.run(line, input=case.get("input", ""), capture_output=True, text=True)
    assert done.returncode != 2, done.stdout + done.stderr
    return done.stdout


def outcome(case, *arguments):
    fields = json.loads(actions("run", case, "--json", *arguments))
    return {field: fields[field] for field in FIELDS}


def traces(case):
    for flavor in ["--flavor", "standard"], ["--seed", "1"], ["--seed", "2"]:
        actions("run", case, *flavor, "--save-trace", "last.trace")
        yield json.loads(Path("last.trace").read_text())
    if case.get("explore"):
        yield from (found["witness"] for found in json.loads(actions("explore", case, "--json"))["outcomes"])


def replays(case):
    for text in dict.fromkeys(map(json.dumps, traces(case))):
        Path("last.trace").write_text(text)
        yield {"trace": json.loads(text), **outcome(case, "--replay", "last.trace")}
    Path("last.trace").unlink()


def save(name, case):
    Path(f"saved/{name}.jsonl").write_text("".join(f"{json.dumps(replay)}\n" for replay in replays(case)))
    for command, suffix in ("translate", "act"), ("compile", "py"):
        if case.get(command):
            text = actions(command, case)
            Path(f"saved/{name}.{suffix}.gz").write_bytes(gzip.compress(text.encode(), mtime=0))


if __name__ == "__main__":
    Path("saved").mkdir(exist_ok=True)
    for name, case in tomllib.loads(Path("programs.toml").read_text()).items():
        save(name, case)

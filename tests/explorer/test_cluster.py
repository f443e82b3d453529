"""A search on real worker processes finds what the local one does."""

import json
import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import ExitStack
from pathlib import Path

import psutil
import pytest

import actions
from actions.api import prepare
from actions.explorer import Progress, check, explore
from actions.explorer.cluster.connection import local_cluster
from actions.explorer.cluster.gathering import Gathering
from actions.explorer.cluster.workers import Workers
from tests.explorer.random_programs import KINDS
from tests.explorer.test_agreement import assert_replays, formula_for, keys

ROOT = Path(__file__).parents[2]
EXAMPLES, WORKLOADS = ROOT / "examples", ROOT / "benchmarks" / "workloads"
ACTIONS = [sys.executable, "-m", "actions"]


@pytest.fixture(autouse=True)
def ctrl_c_is_heard():
    """It is not, by a process that a shell has started in the background, nor by its children."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.fixture(scope="module")
def client():
    with local_cluster(2) as client:
        yield client


def assert_same_exploration(program, client, **options):
    here, there = explore(program, **options), explore(program, client=client, **options)
    assert (keys(program, there), there.diverges, there.limits) == (keys(program, here), here.diverges, ())
    for outcome, witness in there.findings:
        assert_replays(program, witness, outcome)
    if there.diverges:
        assert_replays(program, there.divergence, None)
    return here, there


def assert_same_verdict(program, formula, client, fair=False):
    here, there = check(program, formula, fair=fair), check(program, formula, fair=fair, client=client)
    assert (there.holds, there.witness is None) == (here.holds, here.witness is None), formula
    assert len(there.warnings) == len(here.warnings) or there.states > 1000
    if there.witness is not None:
        assert_replays(program, there.witness, there.outcome)


@pytest.mark.parametrize("kind", ["loops", "agents", "heaps"])
def test_random_programs_have_the_same_outcomes_and_verdicts(client, kind):
    program = KINDS[kind](1)
    assert_same_exploration(program, client)
    assert_same_verdict(program, formula_for(kind, 1), client, fair=kind == "loops")


@pytest.mark.parametrize(
    "name",
    [
        "agent/lost-update.agent",
        "medik/race.medik",
        "silf/hanoi.silf",
        "snmp/lost-update.snmp",
        "stg/tree.stg",
    ],
)
def test_each_language_and_its_input_reach_the_workers(client, name):
    program = prepare(actions.language(name.split("/")[0]).translate(EXAMPLES / name), inputs=[2])
    here, there = assert_same_exploration(program, client)
    assert there.outcomes and there.states <= 1.2 * here.states  # whichever worker is ahead


def test_the_states_are_shared_out(client):
    _, found = assert_same_exploration(prepare((WORKLOADS / "race.act").read_text(), 5), client)
    assert sum(worker["states"] for worker in found.workers) == found.states
    assert max(worker["states"] for worker in found.workers) < 0.6 * found.states


@pytest.mark.parametrize(
    "action, diverges",
    [
        ("(give true or give false) then unfolding (commit and then (give not it then unfold))", True),
        ("(give 1 or (give 2 then give 3 then give 4 then give 1)) then give successor of it", False),
    ],
)
def test_peeling_decides_where_no_edge_leads_to_an_ancestor(client, monkeypatch, action, diverges):
    monkeypatch.setattr(Gathering, "cycle", lambda self, back_edges: self._cycle_by_peeling())
    assert assert_same_exploration(prepare(action), client, reduce=False)[1].diverges is diverges


def test_without_reduction_too(client):
    program = prepare((EXAMPLES / "lost-update.act").read_text())
    here, there = assert_same_exploration(program, client, reduce=False)
    assert there.states == here.states


@pytest.mark.parametrize("fair", [False, True])
def test_fairness_decides_as_it_does_here(client, fair):
    program = prepare((EXAMPLES / "spinner.act").read_text())
    assert check(program, "AF completed", fair=fair, client=client).holds is fair


def test_a_search_that_is_cut_short_says_so(client):
    found = explore(prepare((WORKLOADS / "race.act").read_text(), 6), max_states=300, client=client)
    assert found.states == 300 and "limit of 300 states" in found.limits[0] and "race" in found.causes[0]


@pytest.mark.parametrize("method, times", [("open", 1), ("begin", 1), ("superstep", 3), ("take", 1)])
def test_ctrl_c_between_the_tasks_of_two_workers(client, monkeypatch, method, times):
    submit, submitted = Workers._submit, []

    def interrupted(workers, index, name, *arguments):
        submitted.append(name)
        task = submit(workers, index, name, *arguments)
        if name == method and submitted.count(name) == times:
            signal.raise_signal(signal.SIGINT)
        return task

    monkeypatch.setattr(Workers, "_submit", interrupted)
    found = explore(prepare((WORKLOADS / "race.act").read_text(), 12), client=client)
    assert found.limits == ("interrupted",)


def test_a_local_cluster_listens_on_loopback_only(client):
    processes = [psutil.Process(), *psutil.Process().children(recursive=True)]
    listening = [
        each for process in processes for each in process.net_connections() if each.status == "LISTEN"
    ]
    assert {each.laddr.ip for each in listening} == {"127.0.0.1"}


def test_a_killed_worker_leaves_the_search_incomplete(client):
    """It is the last to use the cluster."""
    progress, victim = Progress(), next(iter(client.run(os.getpid).values()))

    def kill():
        while progress.states < 100:
            time.sleep(0.01)
        os.kill(victim, signal.SIGKILL)

    threading.Thread(target=kill, daemon=True).start()
    found = explore(prepare((WORKLOADS / "race.act").read_text(), 12), client=client, progress=progress)
    assert not found.complete and "was lost" in found.limits[0]


def test_ctrl_c_leaves_no_process_behind():
    command = [*ACTIONS, "explore", WORKLOADS / "race.act", "--given", "12", "--workers", "2", "--json"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True
    ) as search:
        family = []
        while sum(each.cpu_times().user > 1.5 for each in family) < 2:
            time.sleep(0.1)
            family = psutil.Process(search.pid).children(recursive=True)
        os.killpg(search.pid, signal.SIGINT)
        out, err = search.communicate()
    assert (search.returncode, err) == (3, b"") and "interrupted" in json.dumps(json.loads(out))
    _, alive = psutil.wait_procs(family, timeout=5)
    assert [each for each in alive if each.status() != psutil.STATUS_ZOMBIE] == []


FACET = """
from actions.extend import Completed, Datum, Facet, ReadWrite, structure

@structure
class Ticket(Datum):
    sort = "ticket"
    number: int

last = ReadWrite("last ticket", Ticket(0))
tickets = Facet("tickets", [last])

@tickets.primitive("draw a ticket")
def draw(label):
    label.write(last, ticket := Ticket(label.read(last).number + 1))
    return Completed((ticket.number,))
"""
LANGUAGE = """
language queue "Everyone draws a ticket" .
python: "tickets.py" .
grammar:
  program: person+
  person: "person"
  %ignore /\\s+/
run _ :: Program -> action .
run [[ P:Person+ ]] = serve P and then (receive a message [from user-agent] then give contents of it) .
serve _ :: Person+ -> action .
serve < P1:Person P2:Person+ > = serve P1 and serve P2 .
serve [[ "person" ]] = draw a ticket .
"""


def test_a_scheduler_and_workers_that_were_started_elsewhere(tmp_path):
    here, there = tmp_path / "here", tmp_path / "there"
    here.mkdir(), there.mkdir()
    (here / "tickets.py").write_text(FACET)
    (here / "queue.asd").write_text(LANGUAGE)
    loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    with ExitStack() as stack:

        def start(*words, **options):
            command = [sys.executable, "-m", "dask", *words, *loopback, "--scheduler-file", "scheduler.json"]
            process = subprocess.Popen(command, cwd=there, stderr=subprocess.DEVNULL, **options)
            stack.callback(process.wait)
            stack.callback(process.kill)

        def search(workers):
            from distributed import Client

            with Client(scheduler_file=str(there / "scheduler.json"), set_as_default=False) as client:
                client.wait_for_workers(workers, timeout=60)
                address = client.scheduler.address
            words = [
                "explore",
                "--language",
                "queue.asd",
                "-e",
                "person person person",
                "--scheduler",
                address,
            ]
            return subprocess.run(
                [*ACTIONS, *words, "--json"], cwd=here, input="7", text=True, capture_output=True
            )

        start("scheduler", "--port", "0")
        start("worker", "--no-nanny", "--nthreads", "1")
        start("worker", "--no-nanny", "--nthreads", "1")
        found = json.loads(search(2).stdout)
        assert (found["complete"], len(found["outcomes"]), len(found["workers"])) == (True, 6, 2)
        assert {outcome["transients"][-1] for outcome in found["outcomes"]} == {7}

        (there / "old" / "actions").mkdir(parents=True)
        (there / "old" / "actions" / "__init__.py").write_text('__version__ = "0.0.1"')
        start("worker", "--no-nanny", "--nthreads", "1", env={**os.environ, "PYTHONPATH": str(there / "old")})
        refused = search(3)
        assert refused.returncode == 2 and "has the release 0.0.1" in refused.stderr + refused.stdout


def test_without_the_options_dask_is_not_imported_and_without_the_extra_a_message_says_so():
    script = "import sys; sys.modules['distributed'] = None; from actions.cli import main; main()"
    command = [sys.executable, "-c", script, "explore", "-e", "give 1"]
    assert subprocess.run(command, capture_output=True).returncode == 0
    refused = subprocess.run([*command, "--workers", "2"], capture_output=True, text=True)
    assert refused.returncode == 2 and "pip install" in refused.stderr

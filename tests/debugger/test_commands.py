import json
from pathlib import Path

import pytest

from actions.debugger.dialogue import COMMANDS

FACTORIAL = "examples/factorial.act", "--given", 3
STOPWATCH = "--facet", Path(__file__).parents[1] / "machine" / "stopwatch.py"
COUNTER = """\
| allocate a cell then (store 0 in it and bind "n" to it)
hence unfolding
| | check (the integer stored in the cell bound to "n" is less than 3)
| | and then store successor of the integer stored in the cell bound to "n" in the cell bound to "n"
-- and round again
| | and then unfold
| or check (the integer stored in the cell bound to "n" is 3)
"""
ECHO = "receive a message [from user-agent] then send a message [to user-agent] [containing contents of it]"
CLIENT = (
    'bind "x" to 1 hence (subordinate an agent then '
    "(send a message [to it] [containing 7] and then receive a message [from it]))"
)
THREADS = """
from actions.extend import Completed, Facet, Perform
from actions.machine.state import launches

threads = Facet("threads")

@threads.primitive("spawn A")
def spawn(label, action):
    label.emit(launches, (label.agent, Perform(action, label.context)))
    return Completed()
"""


def first_lines(answer, count=1):
    return "\n".join(answer.splitlines()[:count])


def test_a_step_is_told_and_the_next_one_is_marked(debug):
    assert debug("step", "-e", "give 2 then give the successor of it").answers == [
        "step 1: [give] <text>:1:1: give 2  =>  gives 2\n"
        "next is step 2: [give] <text>:1:13: give successor of it\n"
        ">    1  give 2 then give the successor of it\n"
        "                    ^^^^^^^^^^^^^^^^^^^^^^^^"
    ]


@pytest.mark.parametrize("move", ["step", "step 5", "next", "continue", "choose 1"])
def test_a_move_at_the_end_moves_nothing_and_says_so(debug, move):
    _, answer, back = debug(f"continue; {move}; back", "-e", "give 1 then give 2").answers
    assert answer == "the run has ended (completed): there is no step to take, so nothing moved"
    assert back.startswith("next is step 2:")


@pytest.mark.parametrize("move", ["back", "reverse continue", "rc"])
def test_a_move_back_from_the_start_moves_nothing(debug, move):
    assert "nothing moved" in debug(move, *FACTORIAL).answers[0]


def test_why_nests_the_rules_with_their_labels(debug):
    action = "give 5 then ((allocate a cell then store 1 in it) or fail)"
    assert debug("step 2; why", "-e", action).answers[1] == (
        "step 2 was derived by:\n"
        "[or-left-commits] _ or fail  {...}\n"
        "  [then-left] _ then store 1 in it  {...}\n"
        "    [allocate] allocate a cell  {transients = 5, cell0 = uninitialized, commits}\n"
        "      => gives cell0\n"
        "then, silently: [then-completed]"
    )


def test_at_a_failure_there_is_the_reason_the_scope_and_the_way_back(debug):
    action = 'bind "n" to 4 hence (give the integer bound to "temp" or check false)'
    _, why, value, there = debug("continue; why; print n; goto 2", "-e", action).answers
    assert '"temp" is not bound (bound here: "n")' in why
    assert why.endswith("`goto 2` goes back to just before it")
    assert value == "n = 4"
    assert there.startswith('next is step 2: [give] <text>:1:22: give the integer bound to "temp"')


def test_a_wait_is_explained_before_the_end_and_at_it(debug):
    _, early, _, late, scope = debug("step 2; why; continue; why; print x", "-e", CLIENT).answers
    assert "meanwhile:\n  agent1 waits: `receive a message" in early
    assert "stuck" in late and "it wants a message [from agent1], and none has come" in late
    assert scope == "x = 1"


def test_views_of_agents_and_buffers(debug):
    script = "c; agents; buffers; bindings 1; agent 1; p performing-agent; back; p performing-agent"
    _, agents, buffers, bindings, _, other, _, own = debug(script, "-e", CLIENT).answers
    assert [line.split()[0] for line in agents.splitlines()[1:]] == ["agent0", "agent1"]
    assert buffers == "buffers:\n  agent1  7  (from agent0)"
    assert (bindings, other, own) == ("bindings: none", "agent1", "agent0")


def test_views_show_what_cells_and_indirections_hold(debug):
    action = (
        'allocate a cell then (store list of it in it and indirectly bind "x" to it) hence (give 1 then fail)'
    )
    answers = debug("step 4; transients; bindings; storage; print x; print cell0", "-e", action).answers
    assert answers[1:] == [
        "transients:\n  #1  1",
        'bindings:\n  "x"  indirection0 -> cell0 -> list of cell0',
        "storage:\n  cell0  list of cell0",
        "x = indirection0 -> cell0 -> list of cell0",
        "cell0 -> list of cell0",
    ]


def test_print_takes_any_yielder(debug):
    assert debug("step 7; print product(it, 10)", *FACTORIAL).answers[1] == "20"


def test_choose_lists_the_successors_and_takes_one(debug):
    answers = debug("choose; choose 3; back; choose; step", "-e", "choose an integer [min 5] [max 7]").answers
    assert [line[:5] + line[-7:] for line in answers[0].splitlines()] == [
        ">  1.gives 5",
        "   2.gives 6",
        "   3.gives 7",
    ]
    assert answers[3].splitlines()[2].startswith(">  3.")
    assert answers[1] == answers[4] and answers[4].endswith("transients: 7")


@pytest.mark.parametrize(
    ("place", "steps"),
    [
        ("4", [6, 9, 12]),
        ("line 5", [7, 10, 13]),
        ("<text>:3", [5, 8, 11, 14]),
        ("rule store", [2, 6, 9, 12]),
        ("unfold", [7, 10, 13]),
        ("rule or-failed", [14]),
        ("cell 0", [2, 3, 7, 10, 13]),
        ("choice", [2, 5, 6, 8, 9, 11, 12, 14]),
    ],
)
def test_a_breakpoint_holds_at_the_same_steps_in_both_directions(debug, place, steps):
    script = f"break {place}" + "; continue" * (len(steps) + 1) + "; reverse-continue" * (len(steps) + 1)
    answers = debug(script, "-e", COUNTER).answers
    stops = [int(a.split("next is step ")[1].split(":")[0]) for a in answers if a.startswith("stopped at")]
    assert stops == steps + steps[::-1]
    assert answers[-1].startswith("back at the start")


def test_a_breakpoint_on_the_first_step_is_not_missed(debug):
    _, first, second = debug("break 2; continue; continue", *FACTORIAL).answers
    assert "next is step 1:" in first and "the run has ended" in second


def test_a_line_inside_an_indivisible_action_stops_before_it(debug):
    action = "give 1 then indivisibly\n| give 2\n| then give 3"
    assert "next is step 2: [indivisibly]" in debug("break 3; continue", "-e", action).answers[1]


def test_a_variable_is_watched_by_its_name(debug):
    answers = debug("step 4; watch n; continue; delete 1; break; continue", "-e", COUNTER).answers
    assert answers[1] == "breakpoint 1: a change to cell0"
    assert "cell0 = 1" in first_lines(answers[2], 2)
    assert answers[4] == "there are no breakpoints" and "cell0 = 3" in answers[5]


def test_output_is_written_once_and_input_is_kept(debug, tmp_path):
    (tmp_path / "input").write_text("marco polo")
    script = "continue; output; back 3; output; rc; continue; output"
    result = debug(script, "-e", f"{ECHO} then {ECHO}", "--input", tmp_path / "input")
    assert [line for line in result.out.splitlines() if line in ("marco", "polo")] == ["marco", "polo"]
    assert result.answers[1] == result.answers[6] == 'output:\n  #1  "marco"\n  #2  "polo"'
    assert result.answers[3] == "output: none"


def test_a_script_is_not_taken_for_the_programs_input(debug):
    result = debug("why; help", "-e", ECHO)
    assert "--input FILE" in result.err and len(result.answers) == 2


def test_a_saved_trace_opens_where_it_was_saved(debug, cli, tmp_path):
    action, trace = "choose an integer [min 1] [max 9] then regive then regive", tmp_path / "my trace"
    debug(f"choose 4; step; save {trace}", "-e", action)
    there, end = debug("continue; continue", "-e", action, "--replay", trace).answers
    assert first_lines(there) == "the trace ends here, after 2 steps"
    assert end.endswith("transients: 4")
    assert cli("run", "-e", action, "--replay", trace).code == 3


def test_a_damaged_trace_is_cut_at_the_damage(debug, tmp_path):
    debug("choose 2", "-e", "give 1 or give 2", "--save-trace", tmp_path / "trace")
    fields = json.loads((tmp_path / "trace").read_text()) | {"choices": [[0, 9, 9]]}
    (tmp_path / "trace").write_text(json.dumps(fields))
    result = debug("choose; step", "-e", "give 1 or give 2", "--replay", tmp_path / "trace")
    assert "does not offer" in result.err and result.answers[1].startswith("step 1: [give]")


def test_a_seed_makes_the_run_that_run_makes(debug, cli):
    action = "choose an integer [min 1] [max 1000] and choose an integer [min 1] [max 1000]"
    answer = debug("step; back; choose; continue", "-e", action, "--seed", 5).answers[-1]
    assert answer.endswith(cli("run", "-e", action, "--seed", 5).out.strip())


def test_the_guided_flavor_stops_at_each_choice(debug):
    answer = debug("continue", "-e", "give 1 then (give 2 or give 3)", "--flavor", "guided").answers[0]
    assert "any choice\nnext is step 2:" in answer


def test_a_limit_ends_the_run_and_leaves_the_way_back(debug):
    end, back = debug("continue; back", "-e", "diverge", "--max-steps", 2000).answers
    assert "stopped after 2,000 steps" in end and back.startswith("next is step 2,000:")


def test_a_users_facet_needs_nothing_more(debug):
    script = "break tick; continue; step; why; state; print the time"
    *_, why, state, time = debug(script, "-e", "at pace 3 do (tick regardless tick)", *STOPWATCH).answers
    assert (
        '[regardless-left] _ regardless tick  {...}\n  [tick] tick  {pace = 3, clock = 3, chimes: "ding"}'
        in why
    )
    assert (state, time) == ("other components:\n  clock  3\n  pace   3", "3")


def test_a_deep_state_is_shown_in_part(debug):
    _, where, why = debug("step 20000; where; why", "examples/factorial.act", "--given", 9000).answers
    assert len(where.splitlines()) == 22 and where.endswith("more")
    assert why.splitlines()[1] == "..." and len(why.splitlines()) < 20


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("stpe", "did you mean `step`?"),
        ("st", "could be `step`, `storage` or `state`"),
        ("step many", "expected a whole number"),
        ("back -1", "expected a whole number"),
        ("step " + "9" * 5000, "expected a whole number"),
        ("continue 3", "takes no argument"),
        ("print", "needs an argument"),
        ("print sum(1,", "<command>:1:4: this `(` is never closed"),
        ("print nonesuch", '"nonesuch" is not bound'),
        ("print quotient(1, 0)", "yields nothing"),
        ("choose 9", "there is no successor 9: this state has 1"),
        ("break 99", "nothing begins on line 99"),
        ("break other.act:2", "they are in factorial.act"),
        ("break rule stor", "did you mean `store`?"),
        ("break function evaluate", "an action has no semantic functions"),
        ("break cell it", "does not lead to a cell"),
        ("break rule", "which rule"),
        ("delete 4", "there is no breakpoint 4"),
        ("storage 7", "there is no agent `7`"),
        ("save no/such/folder/trace", "cannot write it"),
        ("help me", "there is no command `me`"),
    ],
)
def test_a_mistake_costs_only_its_own_line(debug, line, complaint):
    result = debug(f"{line}; step", *FACTORIAL)
    assert complaint in result.err
    assert result.answers[1].startswith("step 1:")


def test_help_has_every_command_and_quit_ends_the_script(debug):
    listed, _ = debug("# a comment; help; quit; step", *FACTORIAL).answers
    assert [line.split()[0] for line in listed.splitlines()] == [each.name for each in COMMANDS]
    assert all(
        f"`{each.usage}`".replace("|", "\\|") in Path("docs/debugger.md").read_text() for each in COMMANDS
    )


@pytest.mark.parametrize(
    ("encoding", "line_end"), [("utf-16", "\r\n"), ("cp1252", "\r"), ("utf-8-sig", "\n")]
)
def test_a_script_is_read_however_it_was_saved(cli, encoding, line_end):
    script = f'step{line_end}print "été"{line_end}'.encode(encoding)
    assert cli("debug", *FACTORIAL, stdin=script).out.endswith('(actions) print "été"\n"été"\n')


def test_threads_of_one_agent_are_told_apart(debug, tmp_path):
    (tmp_path / "threads.py").write_text(THREADS)
    action = 'bind "x" to 1 hence (spawn (bind "x" to 2 hence receive a message) and then receive a message)'
    answers = debug(
        "continue; agents; print x; agent 0.2; print x", "-e", action, "--facet", tmp_path / "threads.py"
    ).answers
    assert [line.split()[0] for line in answers[1].splitlines()[1:]] == ["agent0.1", "agent0.2"]
    assert answers[2:] == ["x = 1", "looking through agent0.2", "x = 2"]

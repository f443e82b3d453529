import actions
from tests.descriptions.test_descriptions import BASE

SHOWN = """
individuals Nil .
constructor pair of (left: datum, right: datum) .
constructor box of (box-cell: cell) .
show pair of (L, Nil) as ("[", L, "]") .
show pair of (L, R) as (L, " . ", R) .
show B:box as ("box ", the datum stored in the box-cell of B) .
show N:integer as when N is less than 0 then ("minus ", negation of N) .
show performing-agent as ("worker ", the string bound to "name") .
"""


def last_state(program):
    steps = []
    outcome = actions.perform(program, on_step=steps.append)
    return outcome, [step.state for step in steps]


def test_data_are_shown_by_the_first_statement_that_yields(load):
    program = load(BASE + SHOWN).read_action("give (pair of (-1, pair of (2, Nil)), 3, Nil)")
    assert [*map(program.presentation.shown, actions.perform(program).transients)] == [
        "minus 1 . [2]",
        None,
        None,
    ]


def test_a_later_module_shows_data_its_own_way(load):
    program = load('needs: base . show P:pair as "a pair" .', base_asd=BASE + SHOWN).read_action(
        "give pair of (1, 2)"
    )
    assert program.presentation.shown(actions.perform(program).transients[0]) == "a pair"


def test_cells_are_read_through_a_label_and_cycles_end(load):
    text = "allocate a cell then (store pair of (box of it, box of it) in it and then give box of it)"
    program = load(BASE + SHOWN).read_action(text)
    outcome, states = last_state(program)
    assert program.presentation.shown(outcome.transients[0]) is None
    shown = program.presentation.shown(outcome.transients[0], program.machine.identity(states[-1]))
    assert shown.startswith("box box") and len(shown) <= 2_000


def test_an_agent_is_named_from_within(load):
    text = 'offer a contract [to some agent] [containing abstraction of (bind "name" to "Ann" hence commit)]'
    program = load(BASE + SHOWN).read_action(text)
    _, states = last_state(program)
    names = [{program.presentation.agent_name(state, agent) for state in states} for agent in (0, 1)]
    assert names == [{None}, {None, "worker Ann"}]


def test_an_abstraction_is_shown_as_its_phrase(load):
    text = BASE.replace("give I .", "give function of abstraction of complete .")
    text += 'constructor function of (body: abstraction) . show F:function as ("<", the body of F, ">") .'
    program = load(text).translate("abc")
    assert program.presentation.shown(actions.perform(program).transients[0]) == "<abc>"

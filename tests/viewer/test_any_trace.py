"""Whatever a search finds can be told and drawn."""

import pytest

from actions import api
from actions.cli.findings import explored
from actions.viewer.all_runs import AllRuns
from actions.views.telling import Telling
from tests.random_actions import random_action


@pytest.mark.parametrize("seed", range(25))
def test_every_step_and_message_of_a_witness_is_told_once(seed):
    program = api.prepare(random_action(seed))
    found = api.explore(program, max_states=200)
    assert sum(line[:1].isdigit() for line in explored(found, program)) == len(found.findings)
    assert AllRuns.explored(program, found).dot(most=2 + seed % 5).text.startswith("digraph")
    for _, witness in found.findings[:3]:
        telling = Telling(program, witness)
        assert [index for each in telling.episodes for index in each.extent] == [*range(witness.length)]
        assert all(each.sent <= each.received for each in telling.exchanges if each.received is not None)

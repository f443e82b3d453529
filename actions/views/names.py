"""What to call performers and agents."""

import re
from collections import Counter

from actions.data.datum import Datum
from actions.data.individuals import Agent, Message
from actions.data.maps import Map
from actions.data.structure import Value
from actions.facets.post import population
from actions.machine.machine import Machine
from actions.machine.state import State
from actions.views.memo import remembered
from actions.views.viewpoint import Viewpoint

_DECORATED_NAME = re.compile(r"\W*([^\W\d][\w'#-]*)\S*")


def bare(token: str) -> str:
    """The name in a token that a description has decorated, as in "`x`" or "f/2"."""
    return found[1] if (found := _DECORATED_NAME.fullmatch(token)) else token


def performer_names(state: State) -> list[str]:
    """`agent1`; or `agent1.2`, for the second of several threads in that agent."""
    threads = Counter(performer.agent for performer in state.performers)
    so_far: Counter[int] = Counter()
    names = []
    for performer in state.performers:
        agent = performer.agent
        so_far[agent] += 1
        names.append(f"agent{agent}" if threads[agent] == 1 else f"agent{agent}.{so_far[agent]}")
    return names


def given_names(machine: Machine, state: State) -> dict[str, str]:
    """For `agent1` and the like, the name by which the main performer knows it just now."""
    if state.value(population) == 1:
        return {}
    return _names_in(Viewpoint.of_performer(machine, state, 0).bindings)


@remembered
def _names_in(received: Map) -> dict[str, str]:
    named = [(_agent_in(datum), token) for token, datum in reversed(received.items())]
    return {str(agent): bare(token) for agent, token in named if agent is not None}


def _agent_in(datum: Value) -> Agent | None:
    """The datum itself, or the one agent that it is constructed from."""
    parts = datum.parts() if isinstance(datum, Datum) and not isinstance(datum, Agent | Message) else (datum,)
    agents = [part for part in parts if isinstance(part, Agent)]
    return agents[0] if len(agents) == 1 else None

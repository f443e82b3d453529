"""What to call agents and their threads.

A description may name its agents. Failing that, an agent is called after the token that the main agent binds
to it, or after the abstraction that it was handed: the agent that enacts "fork" is `fork 1`, if it is agent1.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from actions.data.datum import Datum
from actions.data.individuals import Abstraction, Agent, Message
from actions.data.maps import Map
from actions.data.structure import Value
from actions.facets.components import bindings
from actions.facets.imperative import storage
from actions.facets.post import messages, population
from actions.machine.configurations import Perform
from actions.machine.state import State, launches
from actions.machine.step import Step
from actions.runs.program import Program
from actions.syntax.terms import Term
from actions.views.memo import remembered
from actions.views.viewpoint import Names, Viewpoint

_DECORATED_NAME = re.compile(r"\W*([^\W\d][\w'#-]*)\S*")
_ASKED = 200  # agents in one state, or times for one agent


def bare(token: str) -> str:
    """The name in a token that a description has decorated, as in "`x`" or "f/2"."""
    return found[1] if (found := _DECORATED_NAME.fullmatch(token)) else token


def name_of(agent: Agent | int, names: Names) -> str:
    identity = agent if isinstance(agent, int) else agent.identity
    return identity if isinstance(identity, str) else names.get(identity) or f"agent{identity}"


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


def names_in(program: Program, state: State) -> dict[int, str]:
    """Those that can be told from one state."""
    if (agents := state.value(population)) == 1:
        return {}
    asked = {agent: program.presentation.agent_name(state, agent) for agent in range(min(agents, _ASKED))}
    return _tokens_of_agents(program, state) | {agent: name for agent, name in asked.items() if name}


def names_along(program: Program, steps: Sequence[Step]) -> dict[int, str]:
    """The first name that each agent gets in a trace. Agents that would share one have their numbers too."""
    bound: dict[int, str] = {}
    roles: dict[int, str] = {}
    for step in steps:
        if messages in step.label.emitted or launches in step.label.emitted:
            bound = _tokens_of_agents(program, step.before) | bound
            roles = dict(_roles(step) if program.language is None else ()) | roles
    names = {agent: f"{role} {agent}" for agent, role in roles.items()} | bound | _described(program, steps)
    bearers = Counter(names.values())
    return {agent: name if bearers[name] == 1 else f"{name} {agent}" for agent, name in names.items()}


def actors(steps: Sequence[Step], names: Names) -> list[str]:
    """Who takes each step, or "" if there is only one. A thread keeps its number when earlier ones end."""
    if all(len(step.before.performers) == 1 for step in steps):
        return [""] * len(steps)
    is_one_agent = steps[-1].state.value(population) == 1
    started: Counter[int] = Counter()

    def fresh(agent: int) -> str:
        thread, name = started[agent], name_of(agent, names)
        started[agent] += 1
        if is_one_agent:
            return f"thread {thread}" if thread else "main"
        return f"{name}, thread {thread}" if thread else name

    row, taken = [fresh(performer.agent) for performer in steps[0].before.performers], []
    for step in steps:
        taken.append(row[step.performer] if step.site else "")
        before, after = step.before.performers, step.state.performers
        launched = [fresh(agent) for agent, _ in step.label.emitted.get(launches, ())]
        if launched or len(after) != len(before):
            # Those that did not step are the same objects as before, and the new ones come last.
            kept, old = dict(zip(map(id, before), row, strict=True)), max(0, len(after) - len(launched))
            row = [kept.get(id(performer), row[step.performer]) for performer in after[:old]] + launched
            row = row[-len(after) :]
    return taken


def _described(program: Program, steps: Sequence[Step]) -> dict[int, str]:
    """An agent's name is read from its bindings and storage, so it is asked only when those have changed."""
    names: dict[int, str] = {}
    asked: dict[int, set[tuple[int, int]]] = defaultdict(set)
    for step in steps if steps and steps[-1].state.value(population) > 1 else ():
        agent, state = step.label.agent, step.before
        place = id(step.label.context.get(bindings)), id(state.value(storage, agent))
        if agent not in names and place not in asked[agent] and len(asked[agent]) < _ASKED:
            asked[agent].add(place)
            if name := program.presentation.agent_name(state, agent):
                names[agent] = name
    return names


def _roles(step: Step) -> Iterator[tuple[int, str]]:
    """The agents that this step hands a bound abstraction to, each with its token."""
    emitted = step.label.emitted
    handed: list[tuple[int | str, Term]] = [
        (agent, start.action) for agent, start in emitted.get(launches, ()) if isinstance(start, Perform)
    ]
    handed += [
        (message.receiver.identity, message.contents.action)
        for message in emitted.get(messages, ())
        if isinstance(message.contents, Abstraction)
    ]
    for agent, action in handed:
        for token, datum in step.label.context[bindings].items():
            if isinstance(agent, int) and isinstance(datum, Abstraction) and datum.action is action:
                yield agent, token


def _tokens_of_agents(program: Program, state: State) -> dict[int, str]:
    return _bound_agents(Viewpoint.of_performer(program, state, 0).bindings)


@remembered
def _bound_agents(received: Map) -> dict[int, str]:
    named = [(agent_in(datum), token) for token, datum in reversed(received.items())]
    return {
        agent.identity: bare(token) for agent, token in named if agent and isinstance(agent.identity, int)
    }


def agent_in(datum: Value) -> Agent | None:
    """The datum itself, or the one agent that it is constructed from."""
    parts = datum.parts() if isinstance(datum, Datum) and not isinstance(datum, Agent | Message) else (datum,)
    agents = [part for part in parts if isinstance(part, Agent)]
    return agents[0] if len(agents) == 1 else None

"""What a page needs to draw a trace's sequence diagram."""

from typing import NamedTuple

from actions.data.individuals import Agent
from actions.views.exchanges import is_host
from actions.views.names import name_of
from actions.views.telling import Telling

ARROWS, AGENTS = 500, 40


class Column(NamedTuple):
    name: str
    number: str  # as in `agent1`, where that is not its name
    is_shown: bool  # at first


class Arrow(NamedTuple):
    kind: str  # as in `Exchange`
    sender: int  # a column
    receiver: int
    text: str
    sent: int  # a step, from 1
    received: int | None


class Diagram(NamedTuple):
    columns: list[Column]
    arrows: list[Arrow]
    is_the_story: bool  # a program's agents that talk all have names, so the page opens on this
    cut: str
    is_whole: bool  # if not, a message may yet be received


def diagram(telling: Telling, is_whole: bool) -> Diagram:
    agents: dict[Agent, None] = {}
    exchanges = []
    for exchange in telling.exchanges[:ARROWS]:
        if len(more := agents | {exchange.sender: None, exchange.receiver: None}) > AGENTS:
            break
        agents = more
        exchanges.append(exchange)
    order = sorted(agents, key=lambda agent: (not is_host(agent), agent.identity))
    talking = {
        agent for each in exchanges if each.is_between_agents for agent in (each.sender, each.receiver)
    }
    named = {agent for agent in talking if agent.identity in telling.names}
    # Where those with names talk among themselves, whoever only starts them or prints is hidden.
    is_cast = any(each.is_between_agents and {each.sender, each.receiver} <= named for each in exchanges)
    cast = {agent for agent in talking if is_cast and (agent in named or agent.identity != 0)}
    columns = [
        Column(name, str(agent) * (name != str(agent)), agent in cast or not cast)
        for agent in order
        for name in [name_of(agent, telling.names)]
    ]
    arrows = [
        Arrow(
            each.kind,
            order.index(each.sender),
            order.index(each.receiver),
            each.text,
            each.sent + 1,
            None if each.received is None else each.received + 1,
        )
        for each in exchanges
    ]
    cut = "" if is_whole else f"This diagram is cut after {len(telling.steps):,} steps."
    if len(exchanges) < len(telling.exchanges):
        cut = f"This diagram is cut at {ARROWS} messages or {AGENTS} agents."
    is_the_story = is_cast and cast <= named and telling.program.language is not None
    return Diagram(columns, arrows, is_the_story, cut, is_whole)

"""AGENT's locations and agents are integers, where action notation's are individuals of their own sorts."""

from actions.extend import Agent, Cell, Facet, Nothing, Value

AGENTS = 1_000_000  # a message makes room for a buffer, even if its receiver is yet to be

numbering = Facet("numbering")


@numbering.operation("the serial-number of Y", keeps_of=True)
def serial_number(individual: Value) -> int:
    match individual:
        case Cell(int(number)) | Agent(int(number)):
            return number
    raise Nothing("{} has no number", individual)


@numbering.operation("the cell numbered Y")
def cell_numbered(number: Value) -> Cell:
    if type(number) is not int or number < 0:
        raise Nothing("no cell has the number {}", number)
    return Cell(number)


@numbering.operation("the agent numbered Y")
def agent_numbered(number: Value) -> Agent:
    if type(number) is not int or not 0 <= number < AGENTS:
        raise Nothing("no agent can have the number {}", number)
    return Agent(number)

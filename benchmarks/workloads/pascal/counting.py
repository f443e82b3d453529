"""A user's first facet: a count of assignments."""

from actions.extend import Completed, Configuration, Facet, Label, ReadWrite

assignments: ReadWrite[int] = ReadWrite("assignments", 0)

counting = Facet("counting", [assignments])


@counting.primitive("tally an assignment")
def tally(label: Label) -> Configuration:
    label.write(assignments, label.read(assignments) + 1)
    return Completed()


@counting.yielder("the tally")
def the_tally(label: Label) -> int:
    return label.read(assignments)

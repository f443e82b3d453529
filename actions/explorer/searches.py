"""Which transition system a question is put to."""

from actions.explorer.bfs import Search
from actions.explorer.plain import Plain
from actions.explorer.reduced import Assumptions, Reduced
from actions.explorer.system import Question, System
from actions.runs.program import Program


def search_of(program: Program, question: Question, *, reduce: bool, speculates: bool = True) -> Search:
    if not reduce:
        return Search(program, question, lambda: Plain(program, question))
    assumptions = Assumptions.about(program, question)

    def new_system() -> System:
        if not assumptions.threads_are_apart:
            return Plain(program, question)
        return Reduced(program, question, assumptions, speculates=speculates)

    return Search(program, question, new_system)

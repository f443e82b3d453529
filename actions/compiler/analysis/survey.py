"""What a glance at the whole action settles: how its cells, indirections and agents are represented."""

from actions.compiler.analysis.kinds import CELL, CLOSURE, LINK, Kinds
from actions.compiler.runtime.objects import constructors
from actions.data.individuals import Cell
from actions.facets.basic import indivisibly
from actions.facets.communicative import offer, patiently
from actions.facets.declarative import current_bindings
from actions.facets.directive import current_redirections, indirect_closure, indirectly_produce, undirect
from actions.facets.hybrid import subordinate
from actions.facets.imperative import allocate_many, current_storage, reserve, unreserve
from actions.runs.program import Program
from actions.syntax.operators import LITERAL
from actions.syntax.terms import subterms


class Survey:
    def __init__(self, program: Program, limited: bool) -> None:
        """A `limited` performance has a most number of steps."""
        terms = list(subterms(program.action))
        used = {term.operator for term in terms}
        writes_a_cell = any(term.operator is LITERAL and type(term.value) is Cell for term in terms)
        self.size = len(terms)
        self.has_agents = not used.isdisjoint({offer, subordinate})
        self.counts_starts = limited or self.has_agents or not used.isdisjoint({indivisibly, patiently})
        self.shows_storage = program.language is None
        # A cell or an indirection holds its own contents, unless the action handles them as a table.
        self.has_storage_table = (
            self.has_agents or writes_a_cell or bool(used & {reserve, unreserve, current_storage})
        )
        self.has_storage_table |= allocate_many in used and self.shows_storage
        self.has_redirection_table = self.has_agents or not used.isdisjoint(
            {current_redirections, indirect_closure, indirectly_produce, undirect}
        )
        boxes = ["Box", "Element"] if allocate_many in used else ["Box"]
        self.class_names = {
            CELL: ["Cell"] if self.has_storage_table else boxes,
            LINK: ["Indirection" if self.has_redirection_table else "Link"],
            CLOSURE: ["Closure"],
        }
        links_are_data = not used.isdisjoint({current_bindings, current_redirections})
        self.kinds = Kinds(list(constructors(program).values()), links_are_data)

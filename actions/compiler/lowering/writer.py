"""Writes statements along the current path, and keeps track of what is known there."""

from collections.abc import Callable, Collection
from functools import reduce
from itertools import islice

from actions.compiler.analysis.facts import ALL_SHARED, ANY_CLOSURE, PROGRAM, VARIES, Fact, Facts
from actions.compiler.analysis.kinds import BOOL, CELL, CLOSURE, INT, LINK, TUPLE, VACANT, Type
from actions.compiler.analysis.lifetimes import Lifetimes
from actions.compiler.analysis.survey import Survey
from actions.compiler.ir.graph import Block, Role, Statement, Text
from actions.compiler.ir.operands import (
    Addressed,
    Applied,
    Built,
    Data,
    Field,
    Local,
    Operand,
    Packed,
    Result,
    Row,
    Singleton,
    Slot,
    Test,
    View,
    is_counted,
)
from actions.compiler.ir.units import Dead, Flow, Path, Unit
from actions.compiler.lowering.constants import Constants, identifier
from actions.compiler.needs import Need
from actions.runs.program import Program
from actions.syntax.terms import Term

_REMEMBERED = 192  # things known along a path; forgetting the oldest keeps compile time linear
_CELLS_REMEMBERED = 12


class Writer:
    """The state of one pass."""

    def __init__(self, program: Program, survey: Survey, facts: Facts) -> None:
        self.program, self.survey, self.facts, self.kinds = program, survey, facts, survey.kinds
        self.constants = Constants(self.kinds, survey.class_names)
        self.main = self._unit = Unit(PROGRAM, "main", program.action)
        self.units = {PROGRAM: self.main}
        self.unwritten: list[Unit] = []
        self.flow = Flow(Block())
        self.primitive = program.action  # the one being compiled
        self.arguments: dict[int, Operand] = {}  # of its parameters
        self.runs_once = True  # whether the code being written does; if so, its variables can be globals
        self.once: set[str] = set()
        self.shared: dict[str, None] = {}
        self.survivors: list[Flow] | None = None  # while an alternative is probed: the paths that do not fail
        self.probe_steps = 0
        self.counts_commits = self.bounces = False
        self.waits_beside_a_sibling = False
        self.heavy: dict[str, Type] = {}  # the variables whose kinds may hold any amount of data
        self.integers: dict[str, Type] = {}  # the variables that hold only integers, or None
        self.open: dict[
            int, str
        ] = {}  # functions that rules may come to perform, by the number of their term
        self.lifetimes = Lifetimes()
        self.glances = 0  # at what may change even though nothing commits
        self.skims = False  # whether only facts are wanted, so that inner functions need no second look
        self.variables = 0  # each has its number at the end of its name
        facts.reader = PROGRAM

    @property
    def unit(self) -> Unit:
        return self._unit

    @unit.setter
    def unit(self, unit: Unit) -> None:
        self._unit, self.facts.reader = unit, unit.site

    @property
    def has_forks(self) -> bool:
        return self.survey.may_fork and bool(
            Need.FORKS in self.survey.needs or self.facts.get(PROGRAM, Fact.FORKS)
        )

    @property
    def shares_cells(self) -> bool:
        """Whether another strand may change them."""
        return self.survey.has_threads or self.has_forks

    # Statements

    def variable(self, type_: Type, hint: object = "", view: View | None = None) -> Operand:
        self.variables += 1
        name = f"{identifier(hint, 't') if hint else 't'}{self.variables}"
        if self.runs_once and not self.facts.may_hold_a_thunk(type_):  # a global would keep all it comes to
            self.once.add(name)
        if type_.kinds & self.kinds.heavy:
            self.heavy[name] = type_
        if type_.kinds & ~VACANT == INT:
            self.integers[name] = type_
        return Operand(name, type_, self.unit, None, view)

    def emit(self, text: Text, role: Role = Role.EFFECT, target: str = "") -> None:
        self.flow.block.statements.append(Statement(role, target, text))

    def value(
        self, text: Text, type_: Type, hint: object = "", view: View | None = None, role: Role = Role.VALUE
    ) -> Operand:
        """A variable for what an expression is now. It is left out if nothing uses it."""
        operand = self.variable(type_, hint, view)
        self.emit(text, role, operand.text)
        return operand

    def pure(self, text: str, type_: Type, view: View | None = None, role: Role = Role.PURE) -> Operand:
        """The same, for an expression that always has the same value, and so is computed once."""
        known = self.flow.known.get(("value", text))
        if known is None:
            known = self.value(text, type_, "", view, role)
            self.learn(("value", text), known)
        return self.current(known)

    def effect(self, text: str, type_: Type, hint: object = "", view: View | None = None) -> Operand:
        operand = self.variable(type_, hint, view)
        self.emit(text, Role.EFFECT, operand.text)
        return operand

    def leave(self, statement: str) -> Dead:
        self.flow.block.last = statement
        return Dead()

    def site(self, term: Term, kind: int = CLOSURE) -> int:
        """Names this occurrence of the term, in the same way in each pass."""
        self.unit.occurrences[id(term)] += 1
        self.unit.trail.append(id(term))
        return self.facts.site((self.unit.site, id(term), self.unit.occurrences[id(term)]), kind)

    def place(self, term: Term, kind: int) -> int:
        """The same, but one for all the term's occurrences in this function and primitive."""
        return self.facts.site((self.unit.site, id(term), "in", id(self.primitive)), kind)

    # Operands. How one is used says what may become of it.

    def peek(self, operand: Operand) -> str:
        """Only to look at."""
        if operand.owner is not None and operand.owner is not self.unit:
            if operand.text in self.once:
                self.shared[operand.text] = None
            else:
                unit: Unit | None = self.unit
                while unit is not None and unit is not operand.owner and operand.text not in unit.captures:
                    unit.captures[operand.text] = None
                    self.facts.note(unit.site, Fact.CAPTURES)
                    unit = unit.parent
        return operand.text

    def use(self, operand: Operand) -> str:
        """To pass on, to somewhere that takes its type along."""
        view = operand.view
        if view is not None:
            if type(view) is Local or type(view) is Slot:
                self.facts.box(operand.type)
            elif type(view) is Built:
                for field in view.fields:
                    self.use(field)
            elif type(view) is Singleton:
                self.use(view.item)
            elif type(view) is Packed or type(view) is Addressed:
                for part in view.items if type(view) is Packed else view[1:]:
                    if part is not None:
                        self.lose(part)
            elif type(view) is Row:
                self.use(view.holder)
                self.facts.escape(view.item)
            elif type(view) is Applied:
                self.lose(view.abstraction)
                given = self.pack(view.given)
                self.lose(given)
                self.facts.widen_shape(ANY_CLOSURE, Fact.GIVEN, (Type(given.kinds),))
        return self.peek(operand)

    def lose(self, operand: Operand) -> str:
        """To put where we cannot follow it."""
        self.facts.escape(operand.type)
        return self.use(operand)

    def pack(self, data: Data) -> Operand:
        """The data as one Python value."""
        if len(data) == 1:
            return self.current(data[0])
        if not data:
            return Operand("()", Type(TUPLE), constant=(), view=Packed(()))
        data = self.currently(data)
        listed = f"({', '.join([self.peek(operand) for operand in data])})"
        if is_counted(data):
            return self.value(listed, Type(TUPLE), view=Packed(data), role=Role.PURE)
        type_ = reduce(self.facts.join, [operand.type for operand in data])
        return self.pure(f"flattened({listed})", type_, Packed(data))

    def current(self, operand: Operand) -> Operand:
        """The operand, with what this path has learnt of it."""
        known = self.flow.known.get(operand.text)
        return operand if known is None else known if type(known) is Operand else operand.narrowed(known)

    def is_of(self, operand: Operand, type_: Type, flow: Flow) -> None:
        """Notes that it comes from fewer sites than was known."""
        self.learn(operand.text, Operand(operand.text, type_, operand.owner, None, operand.view), flow)

    def currently(self, data: Data) -> Data:
        return tuple([self.current(operand) for operand in data])

    # Paths

    def learn(self, subject: object, knowledge: object, flow: Flow | None = None) -> None:
        known = (flow or self.flow).known
        known[subject] = knowledge
        if len(known) > _REMEMBERED:
            for oldest in list(islice(known, _REMEMBERED // 3)):
                del known[oldest]

    def remember(self, cell: Operand, contents: Operand) -> None:
        memory = self.flow.memory
        memory[cell.text] = cell, contents
        if len(memory) > _CELLS_REMEMBERED:
            del memory[next(iter(memory))]

    def forget(self, homes: Collection[int] = ALL_SHARED) -> None:
        """The cells and indirections of these homes may have changed."""
        memory = self.flow.memory.items()
        self.flow.memory = {key: pair for key, pair in memory if not self.may_be_in(pair[0], homes)}
        self.flow.moment = object()
        self.unit.written.update(homes)

    def let_others_step(self) -> None:
        self.forget(ALL_SHARED if self.shares_cells else ())

    def may_be_in(self, cell: Operand, homes: Collection[int]) -> bool:
        if PROGRAM in homes and type(cell.view) is not Local:
            return True
        kind = LINK if cell.kinds & LINK else CELL
        return bool(homes) and any(home in homes for home in self.facts.homes(cell.type, kind))

    def decide(self, test: Test | bool) -> bool | None:
        if isinstance(test, bool):
            return test
        cases = self._cases(test)
        return False if not cases & test.holds_in else True if not cases & ~test.holds_in else None

    def split(self, test: Test | bool) -> tuple[Flow | None, Flow | None]:
        """The paths on which the test holds, and does not."""
        if (decided := self.decide(test)) is not None:
            return (self.flow, None) if decided else (None, self.flow)
        assert isinstance(test, Test)
        block, cases = self.flow.block, self._cases(test)
        yes, no = self.flow.fork(Block()), self.flow.fork(Block())
        block.last, block.successors = test.text, (yes.block, no.block)
        self.learn(test.subject, cases & test.holds_in, yes)
        self.learn(test.subject, cases & ~test.holds_in, no)
        if test.narrows and type(self.flow.known.get(test.narrows[0].text)) is not Operand:
            self.learn(test.narrows[0].text, self.current(test.narrows[0]).kinds & test.narrows[1], yes)
        if test.equates:
            operand, constant = test.equates
            self.learn(operand.text, constant, yes)
            if (
                type(operand.view) is Field
                and (owner := self.current(operand.view.owner)).kinds.bit_count() == 1
            ):
                fact = "constant", operand.view.number
                if sites := [
                    s for s in owner.sites if self.facts.get(s, fact) in (VARIES, constant.constant)
                ]:
                    self.is_of(owner, Type(owner.kinds, frozenset(sites)), yes)
        return yes, no

    def _cases(self, test: Test) -> int:
        known = self.flow.known.get(test.subject, -1)
        return test.cases & (known.kinds if type(known) is Operand else known)

    def truth(self, test: Test | bool) -> Operand:
        """A test as a truth-value."""
        if (decided := self.decide(test)) is not None:
            return self.constants.literal(decided)
        assert isinstance(test, Test)
        return self.value(test.text, Type(BOOL), view=test, role=Role.PURE)

    def test(self, truth: Operand) -> Test | bool:
        """A truth-value as a test."""
        truth = self.current(truth)
        if truth.constant is not None:
            return bool(truth.constant)
        text = self.peek(truth)
        if type(truth.view) is Test:
            return truth.view._replace(text=text)
        return Test(text, ("truth", text))

    def holds(self, text: str) -> Test:
        """A test about values, of which nothing is known but that it always comes out the same."""
        return Test(text, ("truth", text))

    def along(self, flow: Flow | None, write: Callable[[], Result]) -> list[Path]:
        """Goes on along one path, and returns its end if it has one."""
        if flow is None:
            return []
        self.flow = flow
        try:
            result = write()
        except Dead:
            return []
        return [(self.flow, result)]

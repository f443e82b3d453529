"""An action that only stands for another."""

from actions.compiler.ir.operands import Result
from actions.compiler.ir.units import Context
from actions.compiler.lowering.dispatch import compiles, perform
from actions.compiler.lowering.loops import count_a_start
from actions.compiler.lowering.writer import Writer
from actions.facets.abbreviations import ABBREVIATIONS
from actions.syntax.terms import Term


@compiles(*ABBREVIATIONS, lazy=True)
def abbreviation(w: Writer, action: Term, context: Context) -> Result:
    count_a_start(w, context)  # as the stepper does, when it writes the abbreviation out
    expansion = action.operator.expansion(action)
    assert expansion is not None
    return perform(w, expansion, context)

"""Every limit on size, nesting and depth. The manual's page on limits gives the reason for each."""

from actions.limits.errors import LimitReached as LimitReached
from actions.limits.errors import Runaway as Runaway
from actions.limits.interpreter import no_collection as no_collection
from actions.limits.interpreter import python_frames as python_frames
from actions.limits.interpreter import with_a_roomy_stack as with_a_roomy_stack
from actions.limits.memory import watching_memory as watching_memory

FILE_BYTES = 64 * 2**20
NESTING = 50_000  # open brackets and bars
YIELDER_DEPTH = 2_500
DIGITS = 100_000  # in one numeral
TRANSLATED_TERMS = 10_000_000  # in the action of one program
CELL_NUMBER = 1_000_000  # in a cell that is written out, as `cell7`
CELLS_AT_ONCE = 10_000_000  # in `allocate Y cells`

NUMBER_BITS = 2**23
STRING_LENGTH = 2**28
LIST_LENGTH = 50_000_000
AGENTS = 1_000_000  # in all
PERFORMERS = 100_000  # agents and threads that have not completed
CELLS_ONE_BY_ONE = 2_000_000  # on the stepper, which frees none by itself
PENDING_COMBINATORS = 5_000_000  # how deep a recursion goes on the stepper
DEEP = 400_000  # pending combinators, past which a recursion on the stepper may not deepen for long
DEEPENING_STEPS = 4_200_000
CALL_DEPTH = 3_000_000  # how deep one goes in compiled code
INDIVISIBLE_STEPS = 1_000_000
INDIVISIBLE_CHOICES = 100_000  # inside each other, and not yet decided
INDIVISIBLE_DEPTH = 1_000
ENDLESS_CHOICES = 100  # how many alternatives of an infinite `choose` are offered


def check_agents(made: int, performing: int) -> None:
    if performing > PERFORMERS:
        raise Runaway(f"more agents and threads perform at once than the limit of {PERFORMERS:,}")
    if made > AGENTS:
        raise Runaway(f"more agents were started than the limit of {AGENTS:,}")

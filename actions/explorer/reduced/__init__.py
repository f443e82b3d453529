"""The transition system that `explore` and `check` search. It has the design of Spin and LTSmin.

| Where | What |
| --- | --- |
| `vectors/` | a state is a short vector of numbered parts |
| `transitions/` | a thread's transitions are cached by what they read |
| `partial_order/` | independent steps are taken in one order |
| `system`, `states` | those three, put together |
| `assumptions` | what they take on trust |
| `cursors` | from a path back to steps of the machine |
| `causes` | why a search is large |
"""

from actions.explorer.reduced.assumptions import Assumptions
from actions.explorer.reduced.system import Reduced

__all__ = ["Assumptions", "Reduced"]

"""The transition system that `explore` and `check` search. It has the design of Spin and LTSmin.

| Idea | Modules |
| --- | --- |
| a state is a short vector of numbered parts | `parts`, `threads`, `shapes`, `memory`, `vectors` |
| a thread's transitions are cached by what they read | `macro_steps`, `races`, `effects`, `cache`, `moves` |
| equal things are made equal | `liveness`, `heap`, `naming`, `shapes` |
| independent steps are taken in one order | `accesses`, `futures`, `stubborn` |

`system` puts them together, `assumptions` says what they take on trust, `cursors` turns a path back into
steps of the machine, and `causes` says why a search is large.
"""

from actions.explorer.reduced.assumptions import Assumptions
from actions.explorer.reduced.system import Reduced

__all__ = ["Assumptions", "Reduced"]

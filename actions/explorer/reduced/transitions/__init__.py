"""A thread's transitions are macro-steps of the machine, cached by what they read.

| Module | Has |
| --- | --- |
| `moves`, `cache` | what a thread can do next, and the decision trees that keep it |
| `macro_steps`, `effects` | a miss: taking the steps, and saying what they did |
| `choices`, `accessed`, `setting` | whether one more step can be taken along |
| `races`, `speculation` | pairs that are taken left to right |
"""

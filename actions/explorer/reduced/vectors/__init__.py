"""A state is a short vector of numbered parts, in which equal things have been made equal.

| Module | Has |
| --- | --- |
| `keys` | the vector, as bytes; and where a move takes it |
| `parts`, `controls`, `memory` | the numbers of threads, of joins and of values |
| `threads`, `shapes` | a performer cut into threads, and the pairs around them: thread symmetry |
| `liveness` | dead variables |
| `heap`, `naming` | heap symmetry, and the serials of messages |
"""

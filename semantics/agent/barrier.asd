-- The barrier. One thread of each living agent comes to it, and then they all go on.

needs: agents .

grammar:
  %extend atom: "barrier"


evaluate "barrier" =
| patiently
| | | check performing-agent is in the absentees or fail because "another of its threads is at the barrier"
| | and then
| | | share overlay(map performing-agent to performing-thread, the arrivals) as "barrier"
| | and then
| | | try the barrier
and then
| patiently (check not the thread-is-held or fail because ("the barrier waits for ", the absentees))
and then
| give skip .

-- The last to be waited for may die instead of coming.
die =
  indivisibly (formerly die and then try the barrier) .


-- It opens by forgetting who has come.
try the barrier :: action .

try the barrier =
  share (if the absentees is empty-set then () else the map? shared as "barrier") as "barrier" .


-- From each agent that has come, to its thread that did.
the arrivals :: map .
the arrivals = overlay(the map? shared as "barrier") .

the absentees :: set .
the absentees = difference(the world, mapped-set of the arrivals) .

the thread-is-held :: truth-value .
the thread-is-held =
  (the arrivals restricted to set of performing-agent) is map performing-agent to performing-thread .

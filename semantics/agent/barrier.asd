-- The barrier. One thread of each living agent comes to it, and then they all go on.

needs: agents .

grammar:
  %extend atom: "barrier"


evaluate "barrier" =
| patiently (come to the barrier and then try the barrier)
and then
| patiently pass the barrier
and then
| give skip .

-- The last to be waited for may die instead of coming.
die = formerly die and then try the barrier .


-- From each agent that has come, to its thread that did.
the arrivals :: map .
the arrivals = overlay(the map? shared as "barrier") .

the absentees :: set .
the absentees = difference(the world, mapped-set of the arrivals) .


come to the barrier :: action .

come to the barrier =
| check performing-agent is in the absentees or fail because "another thread of this agent is at the barrier"
and then
| share overlay(map performing-agent to performing-thread, the arrivals) as "barrier" .


try the barrier :: action .

try the barrier =
  (check the absentees is empty-set and then share () as "barrier") or check not (the absentees is empty-set) .


pass the barrier :: action .

pass the barrier =
| check if performing-agent is in the absentees then true else not (the arrivals at performing-agent is performing-thread)
or
| fail because ("the barrier waits for ", the absentees) .

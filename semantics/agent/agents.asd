-- Agents. Each has its own memory, locks and threads, and lives until it halts or its last thread ends.

needs: arithmetic, threads .
python: "numbering.py" .

grammar:
  %extend atom: "newAgent" command | "me" | "parent" | "haltAgent"


evaluate [[ "newAgent" E:Expression ]] =
indivisibly
| | subordinate an agent
| then
| | | enrol it
| | and then
| | | send a message [to it] [containing closure abstraction of thread evaluate E]
| | and then
| | | give the serial-number of it .

evaluate "me" =
  give the serial-number of performing-agent .

evaluate "parent" =
  give if contracting-agent is user-agent then -1 else the serial-number of contracting-agent .

evaluate "haltAgent" =
  indivisibly (die and then stop the performing-agent) .


finish =
indivisibly
| | formerly finish
| and then
| | (check the running-threads is 0 and then die) or check not (the running-threads is 0) .


-- The agents that are alive.
the world :: set .
the world = set of the agent* shared as "world" .

enrol _ :: agent -> action .
enrol Agent = share elements of union(the world, set of Agent) as "world" .

die :: action .
die = share elements of difference(the world, set of performing-agent) as "world" .

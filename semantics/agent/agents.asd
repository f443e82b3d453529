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
  formerly finish then ((check it and then die) or check not it) .


-- The agents that are alive.
the world :: set .
the world = union(the set? shared as "world") .

enrol _ :: agent -> action .
enrol Agent = share union(the world, set of Agent) as "world" .

die :: action .
die = share difference(the world, set of performing-agent) as "world" .

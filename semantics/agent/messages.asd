-- Messages between agents. They may overtake each other, as action notation's do.

needs: agents .

grammar:
  %extend atom: ("send" | "sendSynch") expression "to" command
              | "broadcast" command
              | "receive"
              | "receiveFrom" command

-- A synchronous message is a proposal, whose thread waits for a receipt.
constructor proposal of (proposed-value: value, proposer: natural) .
constructor receipt of (proposer: natural) .

show P:proposal as (the proposed-value of P, ", synchronously") .
show R:receipt as "taken" .


evaluate [[ "send" E1:Expression "to" E2:Expression ]] =
| evaluate E1 and then measure E2
then
| post the given value#1 to the given integer#2 and then give skip .

evaluate [[ "sendSynch" E1:Expression "to" E2:Expression ]] =
| evaluate E1 and then measure E2
then
| post proposal of (the given value#1, performing-thread) to the given integer#2
then
| receive a message [containing receipt of performing-thread] then give skip .

evaluate [[ "broadcast" E:Expression ]] =
  evaluate E then indivisibly circulate it among elements of the world and then give skip .

evaluate "receive" =
  listen to () .

evaluate [[ "receiveFrom" E:Expression ]] =
  measure E then address it then listen to the given agent .


-- The first agent's parent is -1, and what is sent there is lost.
post _ to _ :: datum, integer -> action [communicating] .

post D to N =
| check N is less than 0
or
| | check not (N is less than 0) and then give D and then address N
| then
| | send a message [to the given agent#2] [containing the given datum#1] .


address _ :: integer -> action [giving an agent] .

address N = give the agent numbered N or fail because ("no agent can have the number ", N) .


circulate _ among _ :: value, agent* -> action [communicating] .

circulate V among () = complete .

circulate V among Agents =
  send a message [to first Agents] [containing V] and then circulate V among rest Agents .


-- Takes a value from that agent or, if none is named, from any.
listen to _ :: agent? -> action [giving a value] .

listen to Sender =
| idly receive a message [from if Sender is () then an agent else Sender] [containing value | proposal]
then
| give (it has lapsed, it)
then
| | check the given truth-value#1 and then listen to Sender
| or
| | check not the given truth-value#1
| | and then open contents of the given message#2 from sender of the given message#2 .


-- A proposal lapses when its agent halts.
_ has lapsed :: message -> truth-value .

M has lapsed = if contents of M is in proposal then not (sender of M is in the world) else false .


open _ from _ :: datum, agent -> action [giving a value] .

open P:proposal from Sender =
  send a message [to Sender] [containing receipt of the proposer of P] and then give the proposed-value of P .

open V from Sender =
  give V .

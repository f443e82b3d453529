-- A network that loses and duplicates PDUs. Its actions are abstractions, made only where there is such a
-- network, and each is given a PDU, its addressee, and perhaps a cell in which to count the copies.

constructor faulty-network of
  (network-arbiter: agent, network-transmitter: abstraction, network-requester: abstraction) .


makeNetwork(_, _, _) :: natural, natural, natural -> action [giving a faulty-network] .

makeNetwork(Losses, Duplicates, Retries) =
| subordinate an agent
then
| | send a message [to it] [containing application abstraction of Arbiter to (Losses, Duplicates)]
| and then
| | | furthermore bind "arbiter" to it
| | hence
| | | give faulty-network of (it, closure abstraction of addressing transmitAtRisk,
| | |                         closure abstraction of addressing (give (it, Retries) then keepTrying)) .


addressing _ :: action -> action [using the given (PDU, entity, datum)] .

addressing A =
| furthermore (bind "addressee" to the given entity#2 and then bind "copies" to the given datum#3)
hence
| give the given PDU#1 then A .


-- The arbiter keeps count of the losses and the duplicates that the whole trace may still have. It chooses
-- the fate of each PDU, and answers a cell with the number of faults that are left.

individuals fate-wanted, passed-on, dropped, doubled .

sort PDU-fate = passed-on | dropped | doubled .


Arbiter :: action [using the given (natural, natural)] .

Arbiter =
unfolding
| | regive and then receive a message [containing fate-wanted | a cell]
| then
| | | check (the contents of the given message#3 is fate-wanted) and then regive then chooseFate
| | or
| | | | send a message [to the sender of the given message#3]
| | | |   [containing list of (the cell yielded by the contents of the given message#3,
| | | |                        sum(the given natural#1, the given natural#2))]
| | | and then
| | | | give (the given natural#1, the given natural#2)
| then
| | unfold .


chooseFate :: action [using the given (natural, natural, message)] [giving (natural, natural)] .

chooseFate =
| regive
and then
| choose (passed-on | (when the given natural#1 is greater than 0 then dropped) |
|         (when the given natural#2 is greater than 0 then doubled))
then
| | send a message [to the sender of the given message#3] [containing the given PDU-fate#4]
| and then
| | give (difference(the given natural#1, if the given PDU-fate#4 is dropped then 1 else 0),
| |       difference(the given natural#2, if the given PDU-fate#4 is doubled then 1 else 0)) .


-- A PDU that never reaches its entity. Word of it goes to whoever made the request, and stands for the
-- timer there. So a manager times out only when something was lost.

constructor lost of (missed-entity: entity, lost-PDU: PDU) .


transmitAtRisk :: action [using the given PDU] .

transmitAtRisk =
| | send a message [to the agent bound to "arbiter"] [containing fate-wanted]
| and then
| | receive a message [containing a PDU-fate]
and then
| regive
then
| | check (the contents of the given message#1 is passed-on) and then give the given PDU#2 then deliverCopy
| or
| | check (the contents of the given message#1 is doubled) and then give the given PDU#2
| | then indivisibly (deliverCopy and then deliverCopy)
| or
| | check (the contents of the given message#1 is dropped) and then give the given PDU#2
| | then
| | send a message [to if it is in a PDU tagged with Response then the entity bound to "addressee"
| |                    else performing-agent]
| |   [containing lost of (the entity bound to "addressee", it)] .


deliverCopy :: action [using the given PDU] .

deliverCopy =
| send a message [to the entity bound to "addressee"] [containing it]
and then
| | check (the datum bound to "copies" is uncounted)
| or
| | store the successor of the natural stored in the cell bound to "copies" in the cell bound to "copies" .


-- It is given a request, and how often it may be sent again. Every try has the same request-id, so the
-- response to any will do. One that comes later is never accepted, since no later request has its id.

keepTrying :: action [using the given (PDU, natural)] [giving (integer, integer, VarBindList)] .

keepTrying =
unfolding
| | regive
| and then
| | give the given PDU#1
| | then (transmitAtRisk and then accept a message [containing the replies to it])
| | then give the contents of the given message
| then
| | | give (the error-status of the given PDU#3, the error-index of the given PDU#3,
| | |       the variable-bindings of the given PDU#3)
| | or
| | | | check both(the given datum#3 is in lost, the given natural#2 is greater than 0)
| | | and then
| | | | give (the given PDU#1, the predecessor of the given natural#2) then unfold
| | or
| | | check both(the given datum#3 is in lost, the given natural#2 is 0) and then give (timedOut, 0, empty-list) .


the replies to _ :: PDU -> datum .

the replies to P =
  (a PDU tagged with Response & a PDU with request-id the request-id of P) |
  (lost & a datum that holds a PDU with request-id the request-id of P) .

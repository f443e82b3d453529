-- What UDP does to PDUs, and what a manager does about it. The paper has none of this.
-- An entity whose network is `flawless` sends as the paper does. On the wire it is, since the engine retries.

needs: generators, faults .

individuals flawless, uncounted .


the network is flawless :: truth-value .

the network is flawless = the datum bound to "network" is flawless .


transmit to _ :: entity -> action [using the given PDU] .

transmit to E =
| send a message [to when the network is flawless then E] [containing it]
or
| enact application the network-transmitter of the datum bound to "network"
|   to (it, E, the datum bound to "copies") .


request Op:tag [to E:entity] [containing Fields] =
| check the network is flawless and then formerly request Op [to E] [containing Fields]
or
| | check not the network is flawless and then generateRequestID and then give Fields
| then
| | enact application the network-requester of the datum bound to "network"
| | to (a PDU of them with tag Op, E, the datum bound to "copies") .


-- Gives what A gives, after the number of copies of its one PDU that got through.

countingCopies _ :: action -> action .

countingCopies A =
| furthermore (give (if the network is flawless then 1 else 0) then bindCell "copies")
hence
| | A
| then
| | give (the natural stored in the cell bound to "copies", them) and then unreserve the cell bound to "copies" .


-- Performs A, and then takes back the request-ids that it used, unless some fault may have left a message
-- that has one. So a loop comes back to a state that it was in, and a search of it can end.

reusingRequestIDs _ :: action -> action .

reusingRequestIDs A =
| give the integer stored in the cell bound to "next-id" and then countFaultsLeft and then A
then
| countFaultsLeft and then regive
then
| | store (if the given natural#1 is the given natural#3 then the given integer#2
| |        else the integer stored in the cell bound to "next-id") in the cell bound to "next-id"
| and then
| | give the rest of the rest of the rest of them .


-- The cell tells this answer from those to the entity's other threads.

countFaultsLeft :: action [giving a natural] .

countFaultsLeft =
| check the network is flawless and then give 0
or
| | send a message [to the network-arbiter of the datum bound to "network"]
| |   [containing the cell bound to "next-id"]
| and then
| | receive a message [containing list of (the cell bound to "next-id", a natural)]
| then
| | give the rest of the items of the contents of it .

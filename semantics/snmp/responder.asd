-- Section 4.1: the command responder.

-- The paper accepts any PDU. One that no service takes would fail the `or`, and end the responder.
sort command = Get | GetNext | GetBulk | Set .


CommandResponder :: action .

(1) CommandResponder =
unfolding
| | accept a message [from any entity] [containing a PDU tagged with a command]
| then
| | | service Get
| | or
| | | service GetNext
| | or
| | | service GetBulk
| | or
| | | service Set
| then
| | unfold .


service _ :: tag -> action [using the given message] .

(2) service Op:tag =
| give the given message [containing a PDU tagged with Op]
then
| | furthermore producePduBindings
| hence
| | | process Op
| | then
| | | give a PDU of (the integer bound to "request-id",
| | |                the given integer#1, the given integer#2, the given VarBindList#3)
| | |      with tag Response
| | then
| | | transmit to the entity bound to "request-entity" .


serviceWithoutResponse _ :: tag -> action [using the given message] .

(3) serviceWithoutResponse Op:tag =
| give the given message [containing a PDU tagged with Op]
then
| | furthermore producePduBindings
| hence
| | process Op .


-- A GetBulk has non-repeaters and max-repetitions where other PDUs have error-status and error-index.
-- A response must suit both the local constraint and the originator's.

producePduBindings :: action [using the given message] [binding] .

producePduBindings =
| bind "request-entity" to the sender of the given message
and then
| | give the contents of the given message
| then
| | | bind "request-id" to the request-id of the given PDU
| | and then
| | | bind "non-repeaters" to the error-status of the given PDU
| | and then
| | | bind "max-repetitions" to the error-index of the given PDU
| | and then
| | | bind "variable-bindings" to the variable-bindings of the given PDU
| | and then
| | | bind "max-size" to min(the integer bound to "max-size", the max-size of the given PDU) .

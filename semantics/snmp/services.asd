-- Section 4.2.1: processing services. Each gives the error-status, the error-index and the variable
-- bindings of the response, but for Trap, which has none.

process _ :: tag -> action [giving (integer, integer, VarBindList) | completing] .


-- RFC 3416, 4.2.1

(5) process Get =
| | | setError(noError, 0)
| | and
| | | give the VarBindList bound to "variable-bindings" then proceedList consultVarBind
| trap
| | | setError(genErr, the given integer)
| | and
| | | give the VarBindList bound to "variable-bindings"
then
| unlessTooBig regive .


-- RFC 3416, 4.2.2

process GetNext =
| | | setError(noError, 0)
| | and
| | | give the VarBindList bound to "variable-bindings" then proceedList consultNextVarBind
| trap
| | | setError(genErr, the given integer)
| | and
| | | give the VarBindList bound to "variable-bindings"
then
| unlessTooBig regive .


-- RFC 3416, 4.2.3. A response that is too large is cut from the end.

(6) process GetBulk =
| | setError(noError, 0)
| and
| | | give break(the VarBindList bound to "variable-bindings", the number of non-repeaters)
| | then
| | | | give the given list#1 then proceedList consultNextVarBind
| | | and then
| | | | | give (max(0, the integer bound to "max-repetitions"), the given list#2)
| | | | then
| | | | | proceedListRepetition consultNextVarBind
| | | | trap
| | | | | escape with sum(the number of non-repeaters, the given integer)
| | then
| | | give the longest prefix of concatenation(the given list#1, the given list#2)
| | |      within the integer bound to "max-size"
trap
| | setError(genErr, the given integer)
| and
| | give the VarBindList bound to "variable-bindings" .


-- RFC 3416, 4.2.5. Nothing is assigned until the response is known to fit, and every binding is valid.

process Set =
| setError(noError, 0) and then give the VarBindList bound to "variable-bindings"
then
| unlessTooBig
| | | | give the given VarBindList#3 then proceedList validateVarBind then proceedList assignVarBind
| | | then
| | | | setError(noError, 0) and then regive
| | trap
| | | | setError(the given integer#1, the given integer#2)
| | | and then
| | | | give the VarBindList bound to "variable-bindings" .


-- RFC 3416, 4.2.7

process Inform =
| setError(noError, 0) and then give the VarBindList bound to "variable-bindings"
then
| unlessTooBig (presentNotification Inform and then regive) .


-- RFC 3416, 4.2.6

process Trap = presentNotification Trap .


setError(_, _) :: integer, integer -> action [giving (integer, integer)] .

setError(Status, Index) = give (Status, Index) .


-- Performs A if the given response fits in a message.

unlessTooBig _ :: action -> action [using the given (integer, integer, VarBindList)] .

unlessTooBig A =
| check not too-big(the given list#3) and then A
or
| check too-big(the given list#3) and then (setError(tooBig, 0) and then give empty-list) .


too-big(_) :: VarBindList -> truth-value .

too-big(V) = the size of V is greater than the integer bound to "max-size" .


-- N, in the RFC's words.

the number of non-repeaters :: natural .

the number of non-repeaters =
  min(max(0, the integer bound to "non-repeaters"),
      count items the VarBindList bound to "variable-bindings") .

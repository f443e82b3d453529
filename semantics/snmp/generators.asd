-- Section 4.3: command generators. Each operation gives the error-status, the error-index and the
-- variable bindings of the response.
--
-- Parameters are substituted, so the entity must be a yielder that does not use the transients, such
-- as `the entity bound to "router"`.

snmpGet(_, _) :: entity, list of ObjectName* -> action [giving (integer, integer, VarBindList)] .

(7) snmpGet(E:entity, N:(list of ObjectName*)) =
| generateVarBindList from N
then
| request Get [to E] [containing (0, 0, the given VarBindList)] .


snmpGetNext(_, _) :: entity, list of ObjectName* -> action [giving (integer, integer, VarBindList)] .

snmpGetNext(E:entity, N:(list of ObjectName*)) =
| generateVarBindList from N
then
| request GetNext [to E] [containing (0, 0, the given VarBindList)] .


snmpGetBulk(_, _, _, _) ::
  entity, integer, integer, list of ObjectName* -> action [giving (integer, integer, VarBindList)] .

snmpGetBulk(E:entity, NonRepeaters:integer, MaxRepetitions:integer, N:(list of ObjectName*)) =
| give (NonRepeaters, MaxRepetitions) and then generateVarBindList from N
then
| request GetBulk [to E] [containing them] .


snmpSet(_, _) :: entity, VarBindList -> action [giving (integer, integer, VarBindList)] .

snmpSet(E:entity, V:VarBindList) = request Set [to E] [containing (0, 0, V)] .


-- The paper accepts any Response from E, so two requests in flight can swap answers.
-- This accepts only the one that has the request's id.

request _ [to _] [containing _] ::
  tag, entity, (integer, integer, VarBindList) -> action [giving (integer, integer, VarBindList)] .

(8) request Op:tag [to E:entity] [containing Fields] =
| generateRequestID and then give Fields
then
| | send a message [to E] [containing a PDU of them with tag Op]
| and then
| | accept a message [from E]
| |   [containing a PDU tagged with Response & a PDU with request-id the given integer#1]
then
| give the contents of the given message
then
| give (the error-status of it, the error-index of it, the variable-bindings of it) .


-- Indivisible, so that concurrent requests of one entity get different ids.

generateRequestID :: action [giving an integer] .

generateRequestID =
indivisibly
| | give the integer stored in the cell bound to "next-id"
| then
| | | store integer-remainder(sum(it, the integer bound to "id step"), 2147483648) in the cell bound to "next-id"
| | and then
| | | regive .


generateVarBindList from _ :: list of ObjectName* -> action [giving a VarBindList] .

generateVarBindList from N = give N then proceedList give VarBind of (the given ObjectName, unSpecified) .

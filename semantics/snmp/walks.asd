-- A command generator that the paper leaves to its reader: the walk of a subtree.

-- Performs A with each variable under the root, in order. It asks by GetBulk, or by GetNext if
-- MaxRepetitions is 0. If the walk cannot be finished, it escapes with the cause.

snmpWalk(_, _, _) doing _ :: entity, ObjectName, natural, action -> action .

snmpWalk(E:entity, Root:ObjectName, MaxRepetitions:natural) doing A =
| furthermore (bind "root" to Root and then bind "max-repetitions" to MaxRepetitions)
hence
| | give (the ObjectName bound to "root", empty-list)       -- the last name, and the rows at hand
| then
| | unfolding
| | | | check (the given list#2 is empty-list)
| | | | and then give the given ObjectName#1
| | | | then (regive and then fetchRows from E)
| | | | then unfold
| | | or
| | | | | check not (the given list#2 is empty-list)
| | | | and then
| | | | | give (the given ObjectName#1, the head of the given list#2, the tail of the given list#2)
| | | | then
| | | | | | requireProgress
| | | | | and then
| | | | | | | check in-walk(the given VarBind#2)
| | | | | | | and then (give the given VarBind#2 then A)
| | | | | | | and then (give (the name of the given VarBind#2, the given list#3) then unfold)
| | | | | | or
| | | | | | | check not in-walk(the given VarBind#2)
| | | | | | | and then (give the given ObjectName#1 then finishWalk from E doing A) .


constructor refusal of (refusing-status: integer, refused-index: integer) .
constructor disorder of (asked-name: ObjectName, answered-name: ObjectName) .
individuals no-rows .

sort walk-fault = refusal | disorder | no-rows .


fetchRows from _ :: entity -> action [using the given ObjectName] [giving a VarBindList] .

fetchRows from E =
| | check (the integer bound to "max-repetitions" is 0) and then snmpGetNext(E, list of it)
| or
| | | check not (the integer bound to "max-repetitions" is 0)
| | and then
| | | snmpGetBulk(E, 0, the integer bound to "max-repetitions", list of it)
then
| give if the given integer#1 is noSuchName                 -- how SNMPv1 says it, and some devices still do
|      then (noError, 0, list of VarBind of (the ObjectName bound to "root", endOfMibView))
|      else them
then
| takeRows .


takeRows :: action [using the given (integer, integer, VarBindList)] [giving a VarBindList] .

takeRows =
| require the given integer#1 is noError else refusal of (the given integer#1, the given integer#2)
and then
| require not (the given list#3 is empty-list) else no-rows
and then
| give the given list#3 .


-- A peer whose names do not increase would be walked for ever.

requireProgress :: action [using the given (ObjectName, VarBind, list)] .

requireProgress =
  require either(the value of the given VarBind#2 is endOfMibView,
                 the given ObjectName#1 precedes the name of the given VarBind#2)
  else disorder of (the given ObjectName#1, the name of the given VarBind#2) .


-- The first row that is not in the walk ends it, wherever in a response it comes.

in-walk(_) :: VarBind -> truth-value .

in-walk(V) =
  both(not (the value of V is endOfMibView), the name of V is under the ObjectName bound to "root") .


-- It is given the last name. If nothing lay under the root, the root may be a variable itself.

finishWalk from _ doing _ :: entity, action -> action [using the given ObjectName] .

finishWalk from E doing A =
| check not (it is the ObjectName bound to "root")
or
| check (it is the ObjectName bound to "root")
| and then snmpGet(E, list of it)
| then takeRows
| then give the head of it
| then A .


the fault-text of _ :: walk-fault -> string .

the fault-text of F:refusal =
  concatenation("the peer answers ", the error-text(the refusing-status of F, the refused-index of F)) .

the fault-text of F:disorder =
  concatenation("the peer's OIDs do not increase: after ", the dotted form of the asked-name of F,
                " it gives ", the dotted form of the answered-name of F) .

the fault-text of no-rows = "the peer's response has no variable binding; the next may be too big" .

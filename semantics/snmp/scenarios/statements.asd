-- What an entity does in its turn. Each statement gives its transcript, and binds its variables.

execute _ :: Statement* -> action [giving a transcript] [binding] .

execute < > = complete .

execute [[ "concurrently" Bs:Block+ ]] = interleave Bs .

execute O:Order = obey O trap give the given complaint .

execute < S:Statement Ss:Statement+ > = execute S before execute Ss .


interleave _ :: Block+ -> action [giving a transcript] [binding] .

interleave [[ Ss:Statement+ ]] = execute Ss .

interleave < B:Block Bs:Block+ > = interleave B moreover interleave Bs .


obey _ :: Order -> action [giving a transcript] [binding] [escaping] .

obey [[ "get" E:Name Qs:Query+ ]] =
| requireResponder E and then ask Qs then give list of them
then
| exchange("Get", E) [by snmpGet(the entity named E, it) then (regive and then remember Qs)] .

obey [[ "getnext" E:Name Qs:Query+ ]] =
| requireResponder E and then ask Qs then give list of them
then
| exchange("GetNext", E) [by snmpGetNext(the entity named E, it) then (regive and then remember Qs)] .

obey [[ "bulk" E:Name "non-repeaters" N:Number "max-repetitions" M:Number Os:Oid+ ]] =
| requireResponder E and then locate Os then give list of them
then
| exchange(concatenation("GetBulk, non-repeaters ", N, ", max-repetitions ", M), E)
|   [by snmpGetBulk(the entity named E, the literal of N, the literal of M, it)] .

obey [[ "set" E:Name Bs:Assignment+ ]] =
| requireResponder E and then assemble Bs then give list of them
then
| exchange("Set", E) [by snmpSet(the entity named E, it)] .

obey [[ "walk" E:Name O:Oid R:Repetitions ]] =
| requireResponder E and then locate O
then
| | give the heading("walks", E, the dotted form of it)
| and then
| | | snmpWalk(the entity named E, it, the repetitions R) doing give the listing of list of it
| | trap
| | | complain ("the walk cannot go on: ", the fault-text of it)
then
| give concatenation of them .

obey [[ "inform" E:Name O:Oid W:Attachments ]] =
| | requireEntity E
| and then
| | insist the listens of the member named E else (the token for E, " is no manager, so it takes no inform")
| and then
| | notify(O, W)
then
| | give the request-text("Inform", E, the notification-bindings(the given ObjectName#1, the given list#2))
| and then
| | | snmpInform(the entity named E, the given ObjectName#1, the given list#2)
| | then
| | | | give if the given integer#1 is noError then the receipt(Inform, E, the given list#3) else ()
| | | and then
| | | | noteResponse from E .

obey [[ "trap" E:Name O:Oid W:Attachments ]] =
| requireEntity E and then notify(O, W)
then
| | snmpTrap(the entity named E, the given ObjectName#1, the given list#2)
| and then
| | give the notification-bindings(the given ObjectName#1, the given list#2)
then
| | give the request-text("Trap", E, it)
| and then
| | give if the listens of the member named E then the receipt(Trap, E, it) else () .

obey [[ "expect" X1:Expression "=" X2:Expression ]] =
| evaluate X1 and then evaluate X2
then
| insist the given datum#1 is the given datum#2
| else ("expected ", the text of the given datum#2, ", but `", X1, "` is ", the text of the given datum#1) .

obey [[ "expect" "error" I:Name ]] =
| insist "last error-status" is in the mapped-set of current bindings else "no response has come yet"
and then
| | give the integer bound to "last error-status"
| then
| | insist it is the error-status named I
| | else ("expected ", I, ", but the last response has ", the error-text(it, 0)) .


requireResponder _ :: Name -> action [escaping] .

requireResponder E =
| requireEntity E
and then
| insist the responds of the member named E else (the token for E, " has no MIB, so it answers no command") .


the repetitions _ :: Repetitions -> natural .

the repetitions [[ ]] = 0 .
the repetitions [[ "max-repetitions" M:Natural ]] = the literal of M .


ask _ :: Query+ -> action [giving ObjectName+] .

ask [[ O:Oid ]] = locate O .
ask [[ O:Oid "as" I:Name ]] = locate O .
ask < Q:Query Qs:Query+ > = ask Q and then ask Qs .


-- Binds each `as` to the value in its place. A response that is tooBig has none.

remember _ :: Query+ -> action [using the given (integer, integer, VarBindList)] [binding] .

remember [[ O:Oid ]] = complete .

remember [[ O:Oid "as" I:Name ]] =
bind the token for I to if the given list#3 is empty-list then unSpecified
                        else the value of the head of the given list#3 .

remember < Q:Query Qs:Query+ > =
| remember Q
and then moreover
| give (0, 0, if the given list#3 is empty-list then empty-list else the tail of the given list#3)
| then remember Qs .


notify(_, _) :: Oid, Attachments -> action [giving (ObjectName, VarBindList)] .

notify(O, [[ ]]) = locate O and then give empty-list .
notify(O, [[ "with" Bs:Assignment+ ]]) = locate O and then (assemble Bs then give list of them) .

-- What an entity does in its turn. Each statement gives its transcript, and binds its variables.

execute _ :: Statement* -> action [giving a transcript] [binding] .

execute < > = complete .

execute O:Order = obey O trap noteComplaint .

execute < S:Statement Ss:Statement+ > = execute S before execute Ss .


obey _ :: Order -> action [giving a transcript] [binding] [escaping] .

obey [[ "get" E:Name Qs:Query+ ]] =
| ask Qs then give list of them
then
| exchange("Get", E) [by snmpGet(the entity named E, it) then (regive and then remember Qs)] .

obey [[ "getnext" E:Name Qs:Query+ ]] =
| ask Qs then give list of them
then
| exchange("GetNext", E) [by snmpGetNext(the entity named E, it) then (regive and then remember Qs)] .

obey [[ "bulk" E:Name "non-repeaters" N:Number "max-repetitions" M:Number Os:Oid+ ]] =
| locate Os then give list of them
then
| exchange(concatenation("GetBulk, non-repeaters ", N, ", max-repetitions ", M), E)
|   [by snmpGetBulk(the entity named E, the literal of N, the literal of M, it)] .

obey [[ "set" E:Name Bs:Assignment+ ]] =
| assemble Bs then give list of them
then
| exchange("Set", E) [by snmpSet(the entity named E, it)] .

obey [[ "walk" E:Name O:Oid R:Repetitions ]] =
| locate O
then
| | give the heading("walks", E, the dotted form of it)
| and then
| | | | snmpWalk(the entity named E, it, the repetitions R) doing give the listing of list of it
| | | and then
| | | | bind "last error-status" to noError
| | trap
| | | | insist it is refusal of (timedOut, 0) else ("the walk cannot go on: ", the fault-text of it)
| | | and then
| | | | give (timedOut, 0, empty-list) then noteResponse from E
then
| give concatenation of them .

obey [[ "expect" C:Condition ]] = judge C then (check it or (check not it and then complainOf C)) .


complainOf _ :: Condition -> action [escaping] .

complainOf [[ X1:Expression "=" X2:Expression ]] =
| evaluate X1 and then evaluate X2
then
| complain ("expected ", the text of the given datum#2, ", but `", X1, "` is ", the text of the given datum#1) .

complainOf [[ X1:Expression R:Phrase X2:Expression ]] =
| evaluate X1
then
| complain ("expected `", X1, " ", R, " ", X2, "`, but `", X1, "` is ", the text of it) .

complainOf [[ "error" Is:Name+ ]] = complain ("expected ", the choice of Is, ", but ", the last response) .

complainOf [[ N:Negation "error" Is:Name+ ]] =
  complain ("expected anything but ", the choice of Is, ", but ", the last response) .


the choice of _ :: Name+ -> string .

the choice of I:Name = the token of I .
the choice of < I:Name Is:Name+ > = concatenation(I, " or ", the choice of Is) .


the last response :: string .

the last response =
  if the integer bound to "last error-status" is timedOut then "the last request has timed out"
  else concatenation("the last response has ", the error-text(the integer bound to "last error-status", 0)) .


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


-- Every name that `as` gives a value has none at first, since a turn may not come to the statement.

the variables in _ :: Phrase* -> bindings .

the variables in [[ O:Oid "as" I:Name ]] = map the token for I to unSpecified .
the variables in [[ Ps:Phrase* ]] = the variables in Ps .
the variables in < P:Phrase Ps:Phrase+ > = overlay(the variables in P, the variables in Ps) .
the variables in Ps = empty-map .

-- Declarations. Every entity is given an agent before any starts, so each can name all the others.

declare _ :: Declaration+ -> action [binding] .

declare [[ "let" I:Name "=" X:Expression ]] =
  evaluate X then bind the token for I to it .

declare [[ R:Role I:Name Ss:Setting* ]] =
| subordinate an agent
then
| bind the member token for I to member of (it, is-manager R, the max-size in Ss) .

declare [[ N:Network ]] = complete .

declare < D:Declaration Ds:Declaration+ > = declare D before declare Ds .


connect _ :: Declaration+ -> action [binding] .

connect < Before:Declaration* [[ N:Network ]] After:Declaration* > = lay N .

connect Ds = bind "the network" to flawless .


lay _ :: Network -> action [binding] .

lay [[ As:Allowance* ]] =
| makeNetwork(the allowance of < "losses" > in As, the allowance of < "duplicates" > in As,
|             the allowance of < "retries" > in As)
then
| bind "the network" to it .


the allowance of _ in _ :: Phrase, Allowance* -> natural .

the allowance of K in < > = 0 .

the allowance of K in < As:Allowance* [[ L:Phrase N:Natural ]] > =
  if K is L then the literal of N else the allowance of K in As .


constructor member of (member-entity: entity, listens: truth-value, member-size: natural) .


-- An agent has a command responder. A manager has a notification receiver, and a responder too if
-- it has settings for one.

is-manager _ :: Role -> truth-value .

is-manager [[ "manager" ]] = true .
is-manager [[ "agent" ]] = false .


applications(_, _) :: Role, Setting* -> action .

applications([[ "agent" ]], Ss) = CommandResponder .
applications([[ "manager" ]], < >) = NotificationReceiver .
applications([[ "manager" ]], Ss) = NotificationReceiver and CommandResponder .


start _ :: Declaration+ -> action .

start [[ "let" I:Name "=" X:Expression ]] = complete .

start [[ N:Network ]] = complete .

start [[ R:Role I:Name Ss:Setting* ]] =
| give (MIB of (), empty-list, empty-list) then settle Ss then (requireTestAndIncrs Ss and then regive)
then
| send a message [to the entity named I] [containing application closure abstraction of
| | furthermore configure(I, Ss) hence (applications(R, Ss) and takeTurns)
|   to them] .

start < D:Declaration Ds:Declaration+ > = start D and then start Ds .


configure(_, _) :: Name, Setting* -> action [using the given (MIB, list, list)] [binding] .

configure(I, Ss) =
| give (the given MIB#1, the given list#2, the max-size in Ss, contracting-agent, 1) then configureEntity
before
| | bind "test-and-incr" to the given list#3 and then bind "network" to the datum bound to "the network"
| and then
| | bind "own name" to the token of I and then bind the MIB token for I to the cell bound to "MIB"
| and then
| | bind "last error-status" to noError and then bind "has complained" to false .


-- Each setting adds to the MIB, to the writable subtrees or to those of TestAndIncrs.

settle _ :: Setting* -> action [using the given (MIB, list, list)] [giving (MIB, list, list)] .

settle < > = regive .

settle [[ "mib" F:String ]] = give (MIB of (the given MIB#1, the MIB in the file F), the rest of them) .

settle [[ B:Assignment ]] =
| assemble B and then regive
then
| give (MIB of (the given MIB#2, the given VarBind#1), the given list#3, the given list#4) .

settle [[ "writable" Os:Oid+ ]] =
  give the given MIB#1 and then (give the given list#2 then addRoots Os) and then give the given list#3 .

settle [[ [[ Os:Oid+ ]] ]] =
  give (the given MIB#1, the given list#2) and then (give the given list#3 then addRoots Os) .

settle [[ "max-size" N:Natural ]] = regive .

settle < S:Setting Ss:Setting+ > = settle S then settle Ss .


addRoots _ :: Oid+ -> action [using the given list] [giving a list] .

addRoots Os = give the items of it and then locate Os then give list of them .


the max-size in _ :: Setting* -> natural .

the max-size in < Before:Setting* [[ "max-size" N:Natural ]] After:Setting* > =
  if sets-size(After) then the max-size in After else the literal of N .

the max-size in Ss = largest-size .


sets-size(_) :: Setting* -> truth-value .

sets-size(< Before:Setting* [[ "max-size" N:Natural ]] After:Setting* >) = true .
sets-size(Ss) = false .


requireTestAndIncrs _ :: Setting* -> action [using the given (MIB, list, list)] [escaping] .

requireTestAndIncrs < Ss:Setting* [[ T:Test-and-incr ]] Rest:Setting* > = requireIntegers T .
requireTestAndIncrs Ss = complete .


requireIntegers _ :: Test-and-incr -> action [using the given (MIB, list, list)] [escaping] .

requireIntegers T =
  give the objection to TestAndIncrs at the given list#3 in the given MIB#1 then insist it is "" else it .


-- The scenario's names are kept apart from those that the applications bind.

the token for _ :: Actor -> token .

the token for I = concatenation("`", the token of I, "`") .


the member token for _ :: Actor -> token .

the member token for I = concatenation(the token of I, "'s agent") .


the member named _ :: Actor -> member .

the member named I = the member bound to the member token for I .


the entity named _ :: Actor -> entity .

the entity named I = the member-entity of the member named I .

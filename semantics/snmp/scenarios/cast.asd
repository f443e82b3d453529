-- Declarations. Every entity is given an agent before any starts, so each can name all the others.

declare _ :: Declaration+ -> action [binding] .

declare [[ "let" I:Name "=" X:Expression ]] =
requireNew I and then evaluate X then bind the token for I to it .

declare [[ R:Role I:Name Ss:Setting* ]] =
| requireNew I
and then
| | subordinate an agent
| then
| | bind the token for I to member of (it, answers-commands(R, Ss), is-manager R) .

declare < D:Declaration Ds:Declaration+ > = declare D before declare Ds .


constructor member of (member-entity: entity, responds: truth-value, listens: truth-value) .


-- An agent has a command responder. A manager has a notification receiver, and a responder too if
-- it has settings for one.

is-manager _ :: Role -> truth-value .

is-manager [[ "manager" ]] = true .
is-manager [[ "agent" ]] = false .


answers-commands(_, _) :: Role, Setting* -> truth-value .

answers-commands([[ "manager" ]], < >) = false .
answers-commands(R, Ss) = true .


applications(_, _, _) :: Name, Role, Setting* -> action .

applications(I, [[ "agent" ]], Ss) = CommandResponder .
applications(I, [[ "manager" ]], < >) = NotificationReceiver .
applications(I, [[ "manager" ]], Ss) = NotificationReceiver and CommandResponder .


start _ :: Declaration+ -> action .

start [[ "let" I:Name "=" X:Expression ]] = complete .

start [[ R:Role I:Name Ss:Setting* ]] =
| give (MIB of (), empty-list, largest-size) then settle Ss
then
| send a message [to the entity named I] [containing application closure abstraction of
| | | furthermore
| | | | bind "own name" to the token of I and then (give (them, contracting-agent, 1) then configureEntity)
| | hence
| | | applications(I, R, Ss) and takeTurns
|   to them] .

start < D:Declaration Ds:Declaration+ > = start D and then start Ds .


-- Each setting changes one of the MIB, the writable subtrees and the max-size.

settle _ :: Setting* -> action [using the given (MIB, list, integer)] [giving (MIB, list, integer)] .

settle < > = regive .

settle [[ "mib" F:String ]] = give (MIB of (the given MIB#1, the MIB in the file F), the rest of them) .

settle [[ B:Assignment ]] =
| assemble B and then regive
then
| give (MIB of (the given MIB#2, the given VarBind#1), the given list#3, the given integer#4) .

settle [[ "writable" Os:Oid+ ]] =
| give the given MIB#1
and then
| (give the items of the given list#2 and then locate Os) then give list of them
and then
| give the given integer#3 .

settle [[ "max-size" N:Natural ]] = give (the given MIB#1, the given list#2, the literal of N) .

settle < S:Setting Ss:Setting+ > = settle S then settle Ss .


-- The scenario's names are kept apart from those that the applications bind.

the token for _ :: Name -> token .

the token for I = concatenation("`", the token of I, "`") .


known _ :: Name -> truth-value .

known I = the token for I is in the mapped-set of current bindings .


the member named _ :: Name -> member .

the member named I = the member bound to the token for I .


the entity named _ :: Name -> entity .

the entity named I = the member-entity of the member named I .


requireNew _ :: Name -> action [escaping] .

requireNew I = insist not known I else (the token for I, " is declared twice") .


requireEntity _ :: Name -> action [escaping] .

requireEntity I =
insist if known I then (the datum bound to the token for I is in member) else false
else ("there is no agent or manager ", the token for I) .

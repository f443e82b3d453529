-- The statements that notify, and how a transcript comes to say who was notified.

needs: statements, "../services.asd" .


obey [[ "inform" E:Name O:Oid W:Attachments ]] =
| notify(O, W)
then
| | give the notification-bindings(the given ObjectName#1, the given list#2)
| and then
| | countingCopies snmpInform(the entity named E, the given ObjectName#1, the given list#2)
then
| | give the request-text("Inform", E, the given list#1)
| and then
| | | give (if the size of the given list#1 is greater than the member-size of the member named E then 0
| | |       else the given natural#2, the given list#1)
| | then
| | | awaitReceipts(Inform, E)
| and then
| | give the rest of the rest of them then noteResponse from E .

obey [[ "trap" E:Name O:Oid W:Attachments ]] =
| notify(O, W)
then
| | countingCopies snmpTrap(the entity named E, the given ObjectName#1, the given list#2)
| and then
| | give the notification-bindings(the given ObjectName#1, the given list#2)
then
| | give the request-text("Trap", E, the given list#2)
| and then
| | give (if the listens of the member named E then the given natural#1 else 0, the given list#2)
| | then awaitReceipts(Trap, E) .


notify(_, _) :: Oid, Attachments -> action [giving (ObjectName, VarBindList)] .

notify(O, [[ ]]) = locate O and then give empty-list .
notify(O, [[ "with" Bs:Assignment+ ]]) = locate O and then (assemble Bs then give list of them) .


-- In a scenario, a receiver presents a notification to its originator, as a receipt.

process Op:(Inform | Trap) =
| furthermore
| | bind "operator" to if the string bound to "own name" is "" then the agent bound to "operator"
| |                    else the entity bound to "request-entity"
hence
| formerly process Op .


awaitReceipts(_, _) :: tag, Name -> action [using the given (natural, VarBindList)] [giving a transcript] .

awaitReceipts(Op, E) =
unfolding
| | check (the given natural#1 is 0)
| or
| | | check (the given natural#1 is greater than 0)
| | and then
| | | | receive a message [from the entity named E]
| | | |   [containing notification of (performing-agent, Op, the given list#2)]
| | | then
| | | | give concatenation(E, " is notified by ", the string bound to "own name", "\n")
| | and then
| | | give (the predecessor of the given natural#1, the given list#2) then unfold .

-- Events. An instance has one queue, so they are handled in the order in which they were sent.

constructor event of (event-name: token, arguments: value*) .

show E:event as (the event-name of E, the listing of the arguments of E after "(") .

the listing of _ after _ :: value*, string -> data .
the listing of () after Mark = if Mark is "(" then () else ")" .
the listing of Vs after Mark = (Mark, first Vs, the listing of rest Vs after ", ") .


the queue of _ :: instance -> list .

the queue of V = concatenation(the list? shared as (V, "events")) .


evaluate [[ "send" E:Expression I:Name Es:Expression* ]] =
| evaluate E before evaluate-all Es
then
| post event of (the token of I, rest them) to first them and then give done .


post _ to _ :: event, value -> action .

post E to V:instance = share concatenation(the queue of V, list of E) as (V, "events") .
post E to V:record = complete .
post E to V = fail because (the outline of V, " is not an instance") .


-- As in K, an event that has no handler stays at the head of the queue, and holds up those behind it.
-- If the program ends so, the reason for the wait is a warning.
serve _ :: Clause* -> action [diverging] .

serve Cs =
unfolding
| | idly patiently
| | | | give head of the queue of this
| | | then
| | | | | | check the event-name of it is in set of the events handled by Cs
| | | | | or
| | | | | | fail because (the outline of this, " (", performing-agent, ") has no handler for the event ",
| | | | | |               the event-name of it, ", which holds up its queue")
| | | | and then
| | | | | share tail of the queue of this as (this, "events") and then regive
| then
| | temporarily handle Cs
| then
| | unfold .


the events handled by _ :: Clause* -> token* .

the events handled by [[ "on" I:Name Ps:Name* "do" B:Block ]] = the token of I .
the events handled by [[ Cs:Clause* ]] = the events handled by Cs .
the events handled by < C:Clause Cs:Clause+ > = (the events handled by C, the events handled by Cs) .
the events handled by C:Clause? = () .


handle _ :: Clause* -> action [using the given event] [binding] .

handle [[ "on" I:Name Ps:Name* "do" B:Block ]] =
| check the event-name of it is the token of I
and then
| give list of the arguments of it then take Ps before execute B .

handle [[ Cs:Clause* ]] = handle Cs .
handle < C:Clause Cs:Clause+ > = handle C or handle Cs .
handle C:Clause? = fail .

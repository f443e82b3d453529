-- Events. An instance has one queue, so they are handled in the order in which they were sent.

constructor event of (event-name: token, arguments: value*) .

show E:event as (the event-name of E, the listing of the arguments of E after "(") .

the listing of _ after _ :: value*, string -> data .
the listing of () after Mark = if Mark is "(" then () else ")" .
the listing of Vs after Mark = (Mark, first Vs, the listing of rest Vs after ", ") .


evaluate [[ "send" E:Expression I:Name Es:Expression* ]] =
| evaluate E before evaluate-all Es
then
| post event of (the token of I, rest them) to first them and then give done .


post _ to _ :: event, value -> action .

post E to V:instance = enqueue E for the performer of V .
post E to V:record = complete .
post E to V = fail because (the outline of V, " is not an instance") .


-- As in K, an event that has no handler holds up those behind it, for ever. That wait's reason is a warning.
serve _ :: Clause* -> action [diverging] .

serve Cs =
idly unfolding
| | dequeue
| then
| | | check a handler is among Cs and then handle Cs
| | or
| | | | check not a handler is among Cs
| | | and then
| | | | patiently fail because (the outline of this, " (", performing-agent, ") has no handler for the event ",
| | | |                         the event-name of it, ", which holds up its queue")
| then
| | unfold .


a handler is among _ :: Clause* -> truth-value .

a handler is among [[ "on" I:Name Ps:Name* "do" B:Block ]] = the event-name of it is the token of I .
a handler is among [[ Cs:Clause* ]] = a handler is among Cs .
a handler is among < C:Clause Cs:Clause+ > = if a handler is among C then true else a handler is among Cs .
a handler is among C:Clause? = false .


handle _ :: Clause* -> action [using the given event] .

handle [[ "on" I:Name Ps:Name* "do" B:Block ]] =
| check the event-name of it is the token of I
and then
| temporarily (give list of the arguments of it then take Ps before execute B) .

handle [[ Cs:Clause* ]] = handle Cs .
handle < C:Clause Cs:Clause+ > = handle C or handle Cs .
handle C:Clause? = fail .

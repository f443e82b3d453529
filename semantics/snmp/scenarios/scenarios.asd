-- A scenario is one action. The main agent is its director, which starts an agent for each entity,
-- gives the entities their turns, and prints what they report.

needs: syntax, names, cast, statements, control, notifications, expressions, transcripts, showing, formulas .

python: "notation.py" .


run _ :: Scenario -> action .

run [[ [[ Ds:Declaration+ ]] Ss:Step* ]] =
| | furthermore (produce the variables in Ss before declare Ds before connect Ds)
| hence
| | start Ds and then direct Ss
trap
| enact the given complaint .


direct _ :: Step* -> action .

direct < > = complete .

direct < S:Step Ss:Step* > = (stage S then publish) and then direct Ss .


-- Gives the transcript. Those of concurrent branches come in the order of the text, whatever their
-- order in time, so two outcomes differ only if some entity saw something different.

stage _ :: Step+ -> action [giving a transcript] .

stage T:Turn = offerTurn T and then awaitReport T .

stage [[ "concurrently" Bs:Branch+ ]] = race Bs .

stage < S:Step Ss:Step+ > = stage S and then stage Ss .


race _ :: Branch+ -> action [giving a transcript] .

race [[ Ss:Step+ ]] = stage Ss .

-- Nothing follows a branch of one turn, so its report can wait. The director then has fewer threads.

race < [[ T:Turn ]] Bs:Branch+ > = offerTurn T and then race Bs then (awaitReport T and then regive) .

race < B:Branch Bs:Branch+ > = race B and race Bs .


offerTurn _ :: Turn -> action .

offerTurn [[ E:Actor ]] = complete .

offerTurn [[ E:Actor Ss:Statement+ ]] =
  send a message [to the entity named E] [containing turn of (the place of E, abstraction of execute Ss)] .


awaitReport _ :: Turn -> action [giving a transcript] .

awaitReport [[ E:Actor ]] = complete .

awaitReport [[ E:Actor Ss:Statement+ ]] =
| receive a message [from the entity named E] [containing list of (the place of E, transcript)]
then
| give the rest of the items of the contents of it .


-- What an entity does beside its applications. It keeps its variables from one turn to the next.

constructor turn of (turn-place: token, turn-body: abstraction) .

takeTurns :: action .

takeTurns =
unfolding
| | receive a message [from contracting-agent] [containing a turn] then give the contents of it
| then
| | | give the turn-place of it and then furthermore enact closure the turn-body of it
| | then
| | | send a message [to contracting-agent] [containing list of them]
| hence
| | unfold .

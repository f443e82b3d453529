-- What is checked before a scenario runs: that its names are declared, and used as what they are.
-- Each declared name is bound to what it stands for. What an entity has done so far is noted under its name.

static semantics: checkNames .

individuals named-value, responding-agent, plain-manager, responding-manager .


checkNames _ :: Phrase* -> action .

checkNames [[ [[ Ds:Declaration+ ]] Ss:Step* ]] =
  bind "entity" to "" before introduceNames Ds before checkNames Ds before checkNames Ss .

checkNames T:Turn = checkTurn T .

checkNames [[ "concurrently" Bs:Block+ ]] = checkBlocks Bs .

checkNames [[ R:Repeat B:Block "until" C:Condition ]] = noteEffects B before checkNames B before checkNames C .

checkNames O:Order = checkOrder O before noteEffects O .

checkNames [[ N:Negation? "error" Is:Name+ ]] =
  check is-noted("a response") or refuse because "no response has come yet" .

checkNames O:Oid = checkValue O .

checkNames T:Term = checkValue T .

checkNames [[ "mib" F:String ]] =
| check (the warnings about the file F is "")
or
| warn F because ("not all of this file is served as it stands:", the warnings about the file F) .


introduceNames _ :: Phrase* -> action [binding] .

introduceNames [[ "let" I:Name "=" X:Expression ]] = checkNames X and then introduceName(I, named-value) .

introduceNames [[ R:Role I:Name Ss:Setting* ]] = introduceName(I, the role(R, Ss)) .

introduceNames N:Network =
| check not is-noted("a network") or refuse because "there is a `network` already"
and then
| bind the note("a network") to true .


introduceName(_, _) :: Name, datum -> action [binding] .

introduceName(I, Meaning) =
| check not is-declared(I) or refuse I because (the token for I, " is declared twice")
and then
| bind the token for I to Meaning .


the role(_, _) :: Role, Setting* -> datum .

the role([[ "agent" ]], Ss) = responding-agent .
the role([[ "manager" ]], < >) = plain-manager .
the role([[ "manager" ]], Ss) = responding-manager .


-- `network { }` allows no fault, and is parsed as an empty turn.

checkTurn _ :: Turn -> action [binding] .

checkTurn [[ "network" ]] = complete .

checkTurn [[ E:Actor Ss:Statement* ]] =
  requireEntity E and then (furthermore bind "entity" to the token of E hence checkNames Ss) .


checkBlocks _ :: Block+ -> action [binding] .

checkBlocks [[ Ss:Statement* ]] = checkNames Ss .

checkBlocks < B:Block Bs:Block+ > = checkBlocks B and then moreover checkBlocks Bs .


checkOrder _ :: Phrase -> action .

checkOrder [[ "expect" C:Condition ]] = checkNames C .

checkOrder [[ "trap" E:Name Ps:Phrase+ ]] = requireEntity E and then checkNames Ps .

checkOrder [[ "inform" E:Name Ps:Phrase+ ]] =
  requireFitEntity(E, responding-agent, " is no manager, so it takes no inform") and then checkNames Ps .

checkOrder [[ "get" E:Name Ps:Phrase+ ]] = requireResponder E and then checkNames Ps .
checkOrder [[ "getnext" E:Name Ps:Phrase+ ]] = requireResponder E and then checkNames Ps .
checkOrder [[ "bulk" E:Name Ps:Phrase+ ]] = requireResponder E and then checkNames Ps .
checkOrder [[ "walk" E:Name Ps:Phrase+ ]] = requireResponder E and then checkNames Ps .
checkOrder [[ "set" E:Name Ps:Phrase+ ]] = requireResponder E and then checkNames Ps .


requireResponder _ :: Actor -> action .

requireResponder E = requireFitEntity(E, plain-manager, " has no MIB, so it answers no command") .


checkValue _ :: Phrase -> action .

checkValue [[ I:Name S:Suffix? ]] =
| check either(is-noted(the token for I), stands-for(I, named-value))
or
| refuse I because
|   (the token for I, " has no value here; a name gets one from `let`, or from `as` in this entity") .

checkValue P = complete .


requireEntity _ :: Actor -> action .

requireEntity E =
| check both(is-declared(E), not stands-for(E, named-value))
or
| refuse E because ("there is no agent or manager ", the token for E) .


requireFitEntity(_, _, _) :: Actor, datum, string -> action .

requireFitEntity(E, Unfit, Words) =
  requireEntity E and then (check not stands-for(E, Unfit) or refuse E because (the token for E, Words)) .


noteEffects _ :: Phrase* -> action [binding] .

noteEffects [[ O:Oid "as" I:Name ]] = bind the note(the token for I) to true .

noteEffects [[ "trap" Ps:Phrase+ ]] = complete .

noteEffects [[ Verb:Phrase E:Name Ps:Phrase+ ]] = bind the note("a response") to true before noteEffects Ps .


the note(_) :: string -> token .

the note(What) = concatenation(the string bound to "entity", " has ", What) .


is-noted(_) :: string -> truth-value .

is-noted(What) = the note(What) is in the mapped-set of current bindings .


is-declared(_) :: Actor -> truth-value .

is-declared(I) = the token for I is in the mapped-set of current bindings .


stands-for(_, _) :: Actor, datum -> truth-value .

stands-for(I, Meaning) = if is-declared(I) then the datum bound to the token for I is Meaning else false .

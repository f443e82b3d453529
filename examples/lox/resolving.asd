-- Chapter 11, Resolving and Binding. Bindings are lexical already, so what is left of the book's resolver is
-- what it refuses. `resolve` is performed before the program, and simply goes into a phrase that has no
-- equation here. Its bindings tell it where it is.

needs: functions .

static semantics: resolve .

resolve _ :: Phrase* -> action [binding] .


assuming _ resolve _ :: action, Phrase* -> action [completing] .

assuming A resolve Ps = furthermore A hence resolve Ps hence complete .


_ is bound :: token -> truth-value .

T is bound = T is in the mapped-set of current bindings .


-- Scopes. "locals" is bound to the names that the innermost one has so far, unless that is the global one.

resolve [[ "{" Ds:Declaration* "}" ]] = assuming bind "locals" to empty-set resolve Ds .
resolve [[ "for" Clauses:Phrase+ ]] = assuming bind "locals" to empty-set resolve Clauses .

resolve [[ "var" I:Name Rest:Phrase+ ]] =
  introduce I and then assuming bind the start of I to true resolve Rest .

resolve I:Name =
| check not both("locals" is bound, (the start of I) is bound)
| or refuse because ("the local `", I, "` is used in its own initializer") .


the start of _ :: Name -> token .

the start of I = concatenation("initializing ", I) .


introduce _ :: Name* -> action [binding] .

introduce < > = complete .
introduce < I:Name Is:Name+ > = introduce I before introduce Is .

introduce I:Name =
| check not ("locals" is bound)
or
| check I is in the locals and then refuse because ("this scope already has a variable `", I, "`")
or
| check not (I is in the locals) and then bind "locals" to the union of (the locals, set of I) .


the locals :: set .

the locals = the set bound to "locals" .


-- Functions. The parameters are in one scope with the body.

resolve [[ "fun" I:Name "(" Ps:Name* ")" "{" Ds:Declaration* "}" ]] =
  introduce I and then assuming enter Ps resolve Ds .

resolve [[ E:Expression "(" Es:Expression* ")" ]] =
  resolve < E Es > and then (give 0 then tally Es as "arguments") .

resolve [[ "return" ";" ]] =
  check "may return a value" is bound or refuse because "`return` is outside any function" .

resolve [[ "return" E:Expression ";" ]] =
| resolve [[ "return" ";" ]]
and then
| check the truth-value bound to "may return a value" or refuse because "an initializer cannot return a value"
and then
| resolve E .


enter _ :: Name* -> action [binding] .

enter Ps =
| give 0 then tally Ps as "parameters"
and then
| bind "may return a value" to true before bind "locals" to empty-set before introduce Ps .


-- It is given how many came before.
tally _ as _ :: Phrase*, string -> action [completing] .

tally < > as Things = complete .

tally < P:Phrase Ps:Phrase* > as Things =
| check it is less than 255 or refuse P because ("a function has at most 255 ", Things)
and then
| give the successor of it then tally Ps as Things .

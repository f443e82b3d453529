-- Scopes, checked before a program runs. A variable that is never needed does no harm, so these only warn.

needs: syntax .

static semantics: check-program-scopes .

check-program-scopes _ :: Program -> action .

check-program-scopes [[ B:Binding+ ]] =
  with-names B check-scopes B .


check-scopes _ :: Phrase* -> action .

check-scopes [[ I:Var "=" L:Lambda-form ]] = check-scopes L .

check-scopes [[ F:Free-variables U:Update-flag Is:Var* "->" E:Expression ]] = with-names Is check-scopes E .

check-scopes [[ "let" B:Binding+ "in" E:Expression ]] = check-scopes B and then with-names B check-scopes E .
check-scopes [[ "letrec" B:Binding+ "in" E:Expression ]] = with-names B check-scopes < B E > .
check-scopes [[ "case" E:Expression "of" As:Phrase+ ]] = check-scopes < E As > .

check-scopes [[ L:Literal "->" E:Expression ]] = check-scopes E .
check-scopes [[ C:Constructor Is:Var* "->" E:Expression ]] = with-names Is check-scopes E .
check-scopes [[ I:Var "->" E:Expression ]] = with-names I check-scopes E .
check-scopes [[ "default" "->" E:Expression ]] = check-scopes E .

check-scopes [[ I:Var As:Atom* ]] = check-scopes < I As > .
check-scopes [[ C:Constructor As:Atom* ]] = check-scopes As .
check-scopes [[ P:Prim As:Atom+ ]] = check-scopes As .

check-scopes I:Var =
  check the truth-value bound to the token of I or warn because ("the variable ", I, " is not bound") .

-- A construct that another module adds may bind names, so nothing is said of what is in it.
check-scopes P:Phrase = complete .


-- Performs A in the scope of these variables, or of those that these bindings bind.
with-names _ _ :: Phrase*, action -> action .

with-names Ps A = furthermore (complete hence introduce-names Ps) hence A .


-- It receives only the names that stand before these in their group.
introduce-names _ :: Phrase* -> action [binding] .

introduce-names [[ I:Var "=" L:Lambda-form ]] = introduce-names I .
introduce-names "_" = bind "_" to true .

introduce-names I:Var =
| check not (the token of I is in mapped-set of current bindings)
| or warn because ("the variable ", I, " is bound twice")
and then
| bind the token of I to true .

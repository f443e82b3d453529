-- Expressions. Each is evaluated as far as its outermost constructor, and no further.

evaluate _ :: Expression -> action [giving a value] .

evaluate [[ "let" B:Binding+ "in" E:Expression ]] =
| furthermore elaborate-bind B
hence
| evaluate E .

evaluate [[ "letrec" B:Binding+ "in" E:Expression ]] =
| furthermore make-indirection B
hence
| elaborate-bind-rec B and then evaluate E .

evaluate [[ "case" E:Expression "of" As:Alternative* D:Default-alternative? ]] =
  evaluate E then exhaust-alternatives As else D .

evaluate [[ I:Var ]] =
  evaluate-atom I .

evaluate [[ I:Var As:Atom+ ]] =
  evaluate-atom I then saturate-function As .

evaluate [[ C:Constructor As:Atom* ]] =
  give-atoms As then give algebraic-value of (the token of C, them) .

evaluate [[ P:Prim A1:Atom A2:Atom ]] =
| evaluate-atom A1 and then evaluate-atom A2
then
| apply-operator P .

evaluate L:Literal =
  give the literal of L .


-- Applies the given function to one argument after another. Each result takes the next.
saturate-function _ :: Atom+ -> action [giving a value] .

saturate-function A:Atom =
| | give the given function or fail because (the outline of it, " is applied, but is no function")
| and then
| | give-atom A
then
| enact application the function-abstraction of the given function#1 to the given argument#2 .

saturate-function < A:Atom As:Atom+ > =
  saturate-function A then saturate-function As .


evaluate-atom _ :: Atom -> action [giving a value] .

evaluate-atom I:Var = give-atom I then force .
evaluate-atom L:Literal = give-atom L .


give-atom _ :: Atom -> action [giving an argument] .

give-atom I:Var =
  give the argument bound to the token of I or fail because ("the variable ", I, " is not bound") .

give-atom L:Literal =
  give the literal of L .


give-atoms _ :: Atom* -> action [giving argument*] .

give-atoms < > = complete .
give-atoms A:Atom = give-atom A .
give-atoms < A:Atom As:Atom+ > = give-atom A and then give-atoms As .

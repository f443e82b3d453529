-- Pattern matching. Each action here is given the value that its case scrutinises.

exhaust-alternatives _ else _ :: Alternative*, Default-alternative? -> action [giving a value] .

exhaust-alternatives < A:Alternative As:Alternative* > else D =
| check matches A and then accept-alternative A
or
| check not matches A and then exhaust-alternatives As else D .

exhaust-alternatives < > else D:Default-alternative =
  accept-default-alternative D .

exhaust-alternatives < > else < > =
  fail because ("no alternative matches ", the outline of it) .


matches _ :: Alternative -> truth-value .

matches [[ L:Literal "->" E:Expression ]] =
  it is the literal of L .

matches [[ C:Constructor Is:Var* "->" E:Expression ]] =
  if it is in algebraic-value
  then both(the constructor-name of it is the token of C, count the components of it is the arity of Is)
  else false .


the arity of _ :: Var* -> natural .

the arity of < > = 0 .
the arity of < I:Var Is:Var* > = successor of the arity of Is .


accept-alternative _ :: Alternative -> action [giving a value] .

accept-alternative [[ L:Literal "->" E:Expression ]] =
  evaluate E .

accept-alternative [[ C:Constructor Is:Var* "->" E:Expression ]] =
| furthermore bind-vars-to-components Is
hence
| evaluate E .


accept-default-alternative _ :: Default-alternative -> action [giving a value] .

accept-default-alternative [[ I:Var "->" E:Expression ]] =
| furthermore bind the token of I to it
hence
| evaluate E .

accept-default-alternative [[ "default" "->" E:Expression ]] =
  evaluate E .


bind-vars-to-components _ :: Var* -> action [binding] .

bind-vars-to-components < > = complete .

bind-vars-to-components < Is:Var* I:Var > =
| bind-vars-to-components Is
and then moreover
| bind the token of I to component#(successor of the arity of Is) of the components of it .

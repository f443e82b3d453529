-- Expressions. `var x` is one, so an expression may bind a name for all that follows it.

evaluate _ :: Expression -> action [giving a value] [binding] .

evaluate N:Numeral = give the literal of N .
evaluate S:String = give the literal of S .
evaluate "true" = give true .
evaluate "false" = give false .
evaluate "undef" = give undef .
evaluate "this" = give this .

evaluate I:Name =
  give the value named I or fail because (I, " is not declared") .

evaluate [[ E:Expression "." I:Name ]] =
| evaluate E
then
| give the field-named the token of I in it or fail because (the outline of it, " has no field ", I) .

evaluate [[ "var" I:Name ]] =
  declare I as undef and then give undef .

evaluate [[ E1:Expression "=" E2:Expression ]] =
  evaluate E2 then before assign to E1 .

evaluate [[ E1:Expression "+" E2:Expression ]] = measure E1 before measure E2 then give sum of them .
evaluate [[ E1:Expression "-" E2:Expression ]] = measure E1 before measure E2 then give difference of them .
evaluate [[ E1:Expression "*" E2:Expression ]] = measure E1 before measure E2 then give product of them .

evaluate [[ E1:Expression "/" E2:Expression ]] =
| measure E1 before measure E2
then
| give if the given integer#2 is 0 then undef else integer-quotient of them .

evaluate [[ "print" E:Expression ]] =
  evaluate E then (send a message [to user-agent] [containing the outline of it] and then regive) .


measure _ :: Expression -> action [giving an integer] [binding] .

measure E =
  evaluate E then (give the given integer or fail because (the outline of it, " is not an integer")) .


evaluate-all _ :: Expression* -> action [giving value*] [binding] .

evaluate-all < > = complete .
evaluate-all < E:Expression Es:Expression* > = evaluate E before evaluate-all Es .

-- Integers. There is no subtraction: one adds a negative number.

needs: expressions .

grammar:
  %extend atom: NUMERAL
  %extend product: product ("*" | "/") factor
  %extend sum: sum "+" product
  NUMERAL: /-?[0-9]+/

sort value includes integer .


evaluate N:Numeral = give the literal of N .

evaluate [[ E1:Expression "+" E2:Expression ]] = measure E1 and then measure E2 then give sum of them .
evaluate [[ E1:Expression "*" E2:Expression ]] = measure E1 and then measure E2 then give product of them .

evaluate [[ E1:Expression "/" E2:Expression ]] =
| measure E1 and then measure E2
then
| give integer-quotient of them or fail because "division by zero" .


measure _ :: Expression -> action [giving an integer] .

measure E = evaluate E then (give the given integer or refuse it as "an integer") .

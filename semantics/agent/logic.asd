-- Truth-values, comparisons and the conditional.

needs: arithmetic .

grammar:
  %extend atom: "true" | "false" | "not" comparison | "if" expression "then" expression "else" command
  %extend comparison: comparison ("<=" | "==") sum
  %extend conjunction: conjunction "and" comparison

sort value includes truth-value .


evaluate "true" = give true .
evaluate "false" = give false .

evaluate [[ E1:Expression "<=" E2:Expression ]] =
  measure E1 and then measure E2 then give not is-greater-than of them .

evaluate [[ E1:Expression "==" E2:Expression ]] =
  evaluate E1 and then evaluate E2 then give (the given value#1 is the given value#2) .

evaluate [[ "not" E:Expression ]] =
  test E then give not it .

evaluate [[ E1:Expression "and" E2:Expression ]] =
| test E1
then
| (check it and then evaluate E2) or (check not it and then give false) .

evaluate [[ "if" E:Expression "then" E1:Expression "else" E2:Expression ]] =
| test E
then
| (check it and then evaluate E1) or (check not it and then evaluate E2) .


test _ :: Expression -> action [giving a truth-value] .

test E = evaluate E then (give the given truth-value or refuse it as "a truth-value") .

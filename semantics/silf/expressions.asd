-- Expressions. Operands are evaluated from left to right, and always both.

evaluate _ :: Expression -> action [giving a value] .

evaluate N:Numeral =
  give the literal of N .

evaluate V:Variable =
  locate V then (give the value stored in it or fail because (V, " has no value yet")) .

evaluate C:Call =
  call C then (give the given value or fail because (C, " returned no value")) .

evaluate [[ "read" ]] =
| receive a message [from user-agent] then give contents of it
then
| give the given integer or fail because ("read wants an integer, not ", it) .

evaluate [[ "not" E:Expression ]] =
  test E then give not it .

evaluate [[ "-" E:Expression ]] =
  measure E then give negation of it .

evaluate [[ E1:Expression O:Operator E2:Expression ]] =
| evaluate E1 and then evaluate E2
then
| give the result of O or fail because ("cannot compute ", the given value#1, " ", O, " ", the given value#2) .


test _ :: Expression -> action [giving a truth-value] .

test E = evaluate E then (give the given truth-value or fail because (it, " is not a truth-value")) .


measure _ :: Expression -> action [giving an integer] .

measure E = evaluate E then (give the given integer or fail because (it, " is not an integer")) .


-- For the two given values. It is nothing if they are of the wrong sort, or the divisor is zero.
the result of _ :: Operator -> value .

the result of [[ "+" ]]   = sum of them .
the result of [[ "-" ]]   = difference of them .
the result of [[ "*" ]]   = product of them .
the result of [[ "/" ]]   = integer-quotient of them .
the result of [[ "%" ]]   = integer-remainder of them .
the result of [[ "<" ]]   = is-less-than of them .
the result of [[ ">" ]]   = is-greater-than of them .
the result of [[ "<=" ]]  = not is-greater-than of them .
the result of [[ ">=" ]]  = not is-less-than of them .
the result of [[ "=" ]]   = the given value#1 is the given value#2 .
the result of [[ "!=" ]]  = not (the given value#1 is the given value#2) .
the result of [[ "and" ]] = both of them .
the result of [[ "or" ]]  = either of them .

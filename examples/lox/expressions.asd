-- Chapters 6 and 7, Parsing and Evaluating Expressions. Operands are evaluated from left to right.

needs: scanning, values .

-- `or` and `and` come with control flow, but their levels are here.
grammar:
  ?expression: disjunction
  ?disjunction: conjunction
  ?conjunction: equality
  ?equality: comparison | equality ("==" | "!=") comparison
  ?comparison: term | comparison ("<" | "<=" | ">" | ">=") term
  ?term: factor | term ("+" | "-") factor
  ?factor: unary | factor ("*" | "/") unary
  ?unary: primary | ("!" | "-") unary
  ?primary: "nil" | "true" | "false" | NUMERAL | STRING | "(" expression ")"


evaluate _ :: Expression -> action [giving a value] .

evaluate "nil" = give nil .
evaluate "true" = give true .
evaluate "false" = give false .
evaluate N:Numeral = give approximately the literal of N .

-- A string has no escapes: it is its token, less a quote at each end.
evaluate S:String = give the string of the reverse of the rest of the reverse of the rest of the items of S .

evaluate [[ "(" E:Expression ")" ]] = evaluate E .

evaluate [[ "!" E:Expression ]] = evaluate E then give not (it is truthy) .

evaluate [[ "-" E:Expression ]] =
  evaluate E then (give the negation of it or fail because "Operand must be a number.") .

evaluate [[ E1:Expression "+" E2:Expression ]] =
| evaluate E1 and then evaluate E2
then
| give the sum of them or give the concatenation of them
| or fail because "Operands must be two numbers or two strings." .

evaluate [[ E1:Expression "-" E2:Expression ]]  = from E1 and E2 compute the difference of them .
evaluate [[ E1:Expression "*" E2:Expression ]]  = from E1 and E2 compute the product of them .
evaluate [[ E1:Expression "/" E2:Expression ]]  = from E1 and E2 compute the quotient of them .
evaluate [[ E1:Expression "<" E2:Expression ]]  = from E1 and E2 compute the left is less than the right .
evaluate [[ E1:Expression "<=" E2:Expression ]] = from E1 and E2 compute the left is at most the right .
evaluate [[ E1:Expression ">" E2:Expression ]]  = from E1 and E2 compute the left is greater than the right .
evaluate [[ E1:Expression ">=" E2:Expression ]] = from E1 and E2 compute the left is at least the right .
evaluate [[ E1:Expression "==" E2:Expression ]] = from E1 and E2 compute the left is equal to the right .
evaluate [[ E1:Expression "!=" E2:Expression ]] = from E1 and E2 compute not (the left is equal to the right) .


-- V yields nothing if its operands are of the wrong sort.
from _ and _ compute _ :: Expression, Expression, value -> action [giving a value] .

from E1 and E2 compute V =
| evaluate E1 and then evaluate E2
then
| give V or fail because "Operands must be numbers." .


the left :: value .
the left = the given value#1 .

the right :: value .
the right = the given value#2 .

-- Chapter 9, Control Flow.

needs: variables .

grammar:
  %extend statement: "if" "(" expression ")" statement ("else" statement)?
                   | "while" "(" expression ")" statement
                   | "for" "(" _initializer expression? ";" expression? ")" statement
  _initializer: variable_definition | expression_statement | ";"
  %extend disjunction: disjunction "or" conjunction
  %extend conjunction: conjunction "and" equality

-- An `else` belongs to the nearest `if`.
conflicts: "else" .


-- Both operands are given the value that chooses between them.
if truthy _ otherwise _ :: action, action -> action .

if truthy A1 otherwise A2 =
| check it is truthy and then A1
or
| check not (it is truthy) and then A2 .


execute [[ "if" "(" E:Expression ")" S:Statement ]] =
  evaluate E then if truthy execute S otherwise complete .

execute [[ "if" "(" E:Expression ")" S1:Statement "else" S2:Statement ]] =
  evaluate E then if truthy execute S1 otherwise execute S2 .

evaluate [[ E1:Expression "or" E2:Expression ]]  = evaluate E1 then if truthy regive otherwise evaluate E2 .
evaluate [[ E1:Expression "and" E2:Expression ]] = evaluate E1 then if truthy evaluate E2 otherwise regive .

execute [[ "while" "(" E:Expression ")" S:Statement ]] =
unfolding
| evaluate E then if truthy (execute S and then unfold) otherwise complete .


-- `for` is sugar for `while`, once each clause that was left out has been filled in.

execute [[ "for" "(" D:Declaration E1:Expression ";" E2:Expression ")" S:Statement ]] =
  execute [[ "{" D [[ "while" "(" E1 ")" [[ "{" S [[ E2 ";" ]] "}" ]] ]] "}" ]] .

execute [[ "for" "(" ";" E1:Expression? ";" E2:Expression? ")" S:Statement ]] =
  execute [[ "for" "(" [[ "nil" ";" ]] E1 ";" E2 ")" S ]] .

execute [[ "for" "(" D:Declaration ";" E2:Expression? ")" S:Statement ]] =
  execute [[ "for" "(" D "true" ";" E2 ")" S ]] .

execute [[ "for" "(" D:Declaration E1:Expression ";" ")" S:Statement ]] =
  execute [[ "for" "(" D E1 ";" "nil" ")" S ]] .

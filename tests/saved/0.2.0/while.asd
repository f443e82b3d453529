language while "A small imperative language" .

punctuation: ";", "(", ")" .

grammar:
  program: _statements
  _statements: statement (";" statement)*
  statement: "var" NAME ":=" expression "in" _statements "end"
           | NAME ":=" expression
           | "print" expression
           | "if" expression "then" _statements "end"
           | "while" expression "do" _statements "end"

  ?expression: sum | sum "<" sum
  ?sum: product | sum ("+" | "-") product
  ?product: factor | product "*" factor
  ?factor: NUMERAL | NAME | "(" expression ")"

  NAME: /[a-z]+/
  NUMERAL: /[0-9]+/
  %ignore /\s+/

sort value = integer | truth-value .


evaluate _ :: Expression -> action [giving a value] .

evaluate N:Numeral = give the literal of N .

evaluate I:Name =
  give the value stored in the cell bound to the token of I or fail because (I, " is not declared") .

evaluate [[ E1:Expression "+" E2:Expression ]] = evaluate E1 and evaluate E2 then give sum of them .
evaluate [[ E1:Expression "-" E2:Expression ]] = evaluate E1 and evaluate E2 then give difference of them .
evaluate [[ E1:Expression "*" E2:Expression ]] = evaluate E1 and evaluate E2 then give product of them .
evaluate [[ E1:Expression "<" E2:Expression ]] = evaluate E1 and evaluate E2 then give is-less-than of them .


execute _ :: Statement+ -> action .

execute < S1:Statement S2:Statement+ > = execute S1 and then execute S2 .

execute [[ "var" I:Name ":=" E:Expression "in" S:Statement+ "end" ]] =
| furthermore
| | evaluate E and allocate a cell
| | then (store the given value#1 in the given cell#2 and bind the token of I to the given cell#2)
hence
| execute S .

execute [[ I:Name ":=" E:Expression ]] =
  evaluate E then store it in the cell bound to the token of I .

execute [[ "print" E:Expression ]] =
| evaluate E then send a message [to user-agent] [containing it]
and then
| send a message [to user-agent] [containing "\n"] .

execute [[ "if" E:Expression "then" S:Statement+ "end" ]] =
| evaluate E
then
| (check it and then execute S) or check not it .

execute [[ "while" E:Expression "do" S:Statement+ "end" ]] =
unfolding
| | evaluate E
| then
| | (check it and then execute S and then unfold) or check not it .


run _ :: Program -> action .

run [[ S:Statement+ ]] = execute S .

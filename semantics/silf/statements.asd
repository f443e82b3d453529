-- Statements. A `return` escapes, as far as the function that it is in.

execute _ :: Statement* -> action [completing | escaping] .

execute < > = complete .

execute < D:Declaration Ss:Statement* > =
  furthermore declare D hence execute Ss .

execute < S:Statement Ss:Statement+ > =
  execute S and then execute Ss .

execute [[ V:Variable ":=" E:Expression ]] =
| locate V and then evaluate E
then
| store the given value#2 in the given cell#1 .

execute [[ "if" E:Expression "then" S1:Statement* "else" S2:Statement* "fi" ]] =
| test E
then
| (check it and then execute S1) or (check not it and then execute S2) .

execute [[ "if" E:Expression "then" S:Statement* "fi" ]] =
  execute [[ "if" E "then" S "else" "fi" ]] .

execute [[ "while" E:Expression "do" S:Statement* "od" ]] =
unfolding
| | test E
| then
| | (check it and then execute S and then unfold) or check not it .

-- The bounds are evaluated once, outside the variable's scope. The upper one is given to each round.
execute [[ "for" I:Name ":=" E1:Expression "to" E2:Expression "do" S:Statement* "od" ]] =
| measure E1 and then measure E2
then
| | furthermore initialize I to the given integer#1
| hence
| | unfolding
| | | | check (the counter I is greater than the given integer#2)
| | | or
| | | | check not (the counter I is greater than the given integer#2)
| | | | and then execute S
| | | | and then store successor of the counter I in the cell bound to the token of I
| | | | and then unfold .

execute C:Call =
  call C then complete .

execute [[ "return" E:Expression ]] =
  evaluate E then escape .

execute [[ "write" E:Expression ]] =
| evaluate E then send a message [to user-agent] [containing it]
and then
| send a message [to user-agent] [containing "\n"] .


the counter _ :: Name -> integer .

the counter I = the integer stored in the cell bound to the token of I .

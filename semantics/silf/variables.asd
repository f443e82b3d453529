-- Variables. A simple one is a cell, and an array is a list of cells. Both start without values.

sort value = integer | truth-value .


declare _ :: Declaration* -> action [binding] .

declare [[ "var" I:Name ]] =
  allocate a cell then bind the token of I to it .

declare [[ "var" I:Name "[" N:Numeral "]" ]] =
| check not (the literal of N is greater than 10000000) or fail because "an array has at most 10,000,000 elements"
and then
| allocate the literal of N cells then bind the token of I to it .

declare < > = complete .
declare < D:Declaration Ds:Declaration+ > = declare D before declare Ds .


-- Declares a variable that starts with a value.
initialize _ to _ :: Name, value -> action [binding] .

initialize I to V =
| give V and then allocate a cell
then
| store the given value#1 in the given cell#2 and then bind the token of I to the given cell#2 .


locate _ :: Variable -> action [giving a cell] .

locate [[ I:Name ]] =
  give the cell bound to the token of I or fail because (I, " is not declared as a variable") .

locate [[ I:Name "[" E:Expression "]" ]] =
| | give the list bound to the token of I or fail because (I, " is not declared as an array")
| and then
| | evaluate E
then
| | give component#(successor of the given integer#2) of items of the given list#1
| or
| | fail because (I, " has no element ", the given value#2, "; its length is ", count items of the given list#1) .

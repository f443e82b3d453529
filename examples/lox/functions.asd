-- Chapter 10, Functions. A function's body is a closure, which is given the arguments.
-- `return` escapes, as far as that body.

needs: control .

grammar:
  %extend definition: "fun" _function
  _function: NAME "(" (NAME ("," NAME)*)? ")" "{" declaration* "}"
  %extend statement: "return" expression? ";"
  %extend primary: primary "(" (expression ("," expression)*)? ")"

-- The cell holds nothing: it is there so that no function is equal to another. Classes have one too.
constructor function of (heading: string, arity: natural, body: abstraction, identity: cell) .
sort value includes function .

the text of F:function = the heading of F .
show F:function as the text of F .


execute [[ "fun" I:Name "(" Ps:Name* ")" "{" Ds:Declaration* "}" ]] =
| make I taking Ps doing (furthermore take Ps from them hence perform Ds)
then
| define I as it .

execute [[ "return" E:Expression ";" ]] = evaluate E then escape .
execute [[ "return" ";" ]] = escape with nil .


make _ taking _ doing _ :: Name, Name*, action -> action [giving a function] .

make I taking Ps doing A =
| give (concatenation("<fn ", I, ">"), the count of the tokens of Ps, closure abstraction of A)
and then
| allocate a cell
then
| give function of them .


-- Each parameter is a new variable, which starts with its argument.
take _ from _ :: Name*, value* -> action [binding] .

take < > from Vs = complete .

take < P:Name Ps:Name* > from Vs =
  (allocate for the first of Vs then bind P to it) and then take Ps from the rest of Vs .


allocate for _ :: datum -> action [giving a cell] [storing] .

allocate for V =
| give V and then allocate a cell
then
| store the given datum#1 in the given cell#2 and then give the given cell#2 .


perform _ :: Declaration* -> action [giving a value] .

perform Ds = (execute locally Ds and then give nil) trap regive .


evaluate [[ E:Expression "(" Es:Expression* ")" ]] =
| evaluate E and then evaluate each Es
then
| call the first of them with the rest of them .


evaluate each _ :: Expression* -> action [giving value*] .

evaluate each < > = complete .
evaluate each < E:Expression Es:Expression* > = evaluate E and then evaluate each Es .


call _ with _ :: value, value* -> action [giving a value] .

call F:function with Vs =
  expect the arity of F in Vs and then enact application the body of F to Vs .

call V with Vs = fail because "Can only call functions and classes." .


expect _ in _ :: natural, value* -> action [completing] .

expect N in Vs =
  check the count of Vs is N or fail because ("Expected ", N, " arguments but got ", the count of Vs, ".") .

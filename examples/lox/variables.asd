-- Chapter 8, Statements and State: variables and scope. A variable is a cell, bound to its name.
-- To declare it is to make the cell, and to define it is to store its first value there.

needs: statements .

grammar:
  %extend declaration: definition
  ?definition: variable_definition
  variable_definition: "var" NAME ("=" expression)? ";"
  %extend statement: "{" declaration* "}"
  %extend expression: NAME "=" expression
  %extend primary: NAME


declare _ :: Declaration* -> action [binding] .

declare < > = complete .
declare < D:Declaration Ds:Declaration+ > = declare D before declare Ds .
declare S:Statement = complete .
declare [[ Keyword:Phrase I:Name Rest:Phrase+ ]] = allocate a cell then bind I to it .


define _ as _ :: Name, value -> action [storing] .

define I as V = store V in the cell bound to I .


execute [[ "var" I:Name "=" E:Expression ";" ]] = evaluate E then define I as it .
execute [[ "var" I:Name ";" ]] = define I as nil .

execute [[ "{" Ds:Declaration* "}" ]] = execute locally Ds .


-- A local is in scope from its own definition to the end of its block.
execute locally _ :: Declaration* -> action [completing | escaping] .

execute locally < > = complete .
execute locally < S:Statement Ds:Declaration* > = execute S and then execute locally Ds .

execute locally < D:Definition Ds:Declaration* > =
  furthermore declare D hence (execute D and then execute locally Ds) .


evaluate I:Name =
  give the value stored in the cell bound to I or fail because ("Undefined variable '", I, "'.") .

-- Only a variable that has a value can be assigned another.
evaluate [[ I:Name "=" E:Expression ]] =
| evaluate E and then evaluate I
then
| define I as the given value#1 and then give the given value#1 .

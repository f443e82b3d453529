-- A small Pascal, described as the textbooks do it. Nothing here is written for the compiler's sake.

language pascal "A small Pascal" .

punctuation: ";", ",", ":", "(", ")" .

grammar:
  program: "program" block "."
  block: declaration* "begin" _commands "end"
  declaration: "const" NAME "=" expression ";"
             | "var" NAME ":" type ";"
             | "procedure" NAME "(" _formals? ")" ";" block ";"
             | "function" NAME "(" _formals? ")" ";" block ";"
  _formals: formal (";" formal)*
  formal: "var"? NAME
  type: "integer" | "boolean" | "array" "[" expression "]" "of" type | "record" field* "end"
  field: NAME ":" type ";"

  _commands: command (";" command)*
  command: variable ":=" expression
         | NAME "(" _actuals? ")"
         | "if" expression "then" _commands ("else" _commands)? "fi"
         | "while" expression "do" _commands "od"
         | "for" NAME ":=" expression "to" expression "do" _commands "od"
         | "return" expression
         | "write" expression
  _actuals: actual ("," actual)*
  actual: expression

  ?expression: conjunction | expression "or" conjunction
  ?conjunction: comparison | conjunction "and" comparison
  ?comparison: sum | sum ("=" | "<>" | "<" | "<=" | ">" | ">=") sum
  ?sum: product | sum ("+" | "-") product
  ?product: factor | product ("*" | "div" | "mod") factor
  ?factor: NUMERAL | "true" | "false" | "read" | "not" factor | variable | call | "(" expression ")"
  call: NAME "(" _actuals? ")"
  variable: NAME | variable "[" expression "]" | variable "^" NAME

  NAME: /[A-Za-z_]\w*/
  NUMERAL: /[0-9]+/
  %ignore /\s+/
  %ignore /\{[^}]*\}/


sort value = integer | truth-value .

constructor array of (components: list) .
constructor record of (fields: map) .
constructor procedure of (procedure-body: abstraction) .
constructor function of (function-body: abstraction) .
constructor returned of (returned-value: value) .

sort variable = cell | array | record .
sort argument = value | variable .


run _ :: Program -> action .

run [[ "program" B:Block "." ]] = perform B .


perform _ :: Block -> action .

perform [[ Ds:Declaration* "begin" Cs:Command* "end" ]] =
| furthermore elaborate Ds
hence
| execute Cs .


elaborate _ :: Declaration* -> action [binding] .

elaborate < > = complete .
elaborate < D:Declaration Ds:Declaration+ > = elaborate D before elaborate Ds .

elaborate [[ "const" I:Name "=" E:Expression ]] =
  evaluate E then bind the token of I to the given value .

elaborate [[ "var" I:Name T:Type ]] =
  create T then bind the token of I to the given variable .

elaborate [[ "procedure" I:Name Fs:Formal* B:Block ]] =
recursively bind the token of I to procedure of closure abstraction of
| furthermore match Fs hence perform B .

elaborate [[ "function" I:Name Fs:Formal* B:Block ]] =
recursively bind the token of I to function of closure abstraction of
| | furthermore match Fs hence perform B
| and then
| | fail because (I, " returns no value")
| trap
| | give the returned-value of the given returned .


-- Parameters are matched with the given arguments one by one.
match _ :: Formal* -> action [binding] .

match < > = check them is () or fail because "too many arguments" .

match < F:Formal Fs:Formal* > =
| give the first of them then pass F
and then
| give the rest of them then match Fs .


pass _ :: Formal -> action [binding] .

pass [[ "var" I:Name ]] =
  bind the token of I to the given variable .

pass [[ I:Name ]] =
| dereference and then allocate a cell
then
| store the given value#1 in the given cell#2 and then bind the token of I to the given cell#2 .


dereference :: action [giving a value] .

dereference = give the given value or give the value stored in the given cell .


create _ :: Type -> action [giving a variable] .

create [[ "integer" ]] = allocate a cell .
create [[ "boolean" ]] = allocate a cell .

create [[ "array" "[" E:Expression "]" "of" T:Type ]] =
| evaluate E and then give empty-list
then
| unfolding
| | | check the given integer#1 is 0 and then give array of the given list#2
| | or
| | | | check the given integer#1 is greater than 0 and then regive and then create T
| | | then
| | | | give (predecessor of the given integer#1, concatenation(the given list#2, list of the given variable#3))
| | | then
| | | | unfold .

create [[ "record" Fs:Field* "end" ]] = lay-out Fs then give record of the given map .


lay-out _ :: Field* -> action [giving a map] .

lay-out < > = give empty-map .

lay-out < [[ I:Name T:Type ]] Fs:Field* > =
| create T and then lay-out Fs
then
| give disjoint-union(map the token of I to the given variable#1, the given map#2) .


execute _ :: Command* -> action [completing | escaping] .

execute < > = complete .
execute < C:Command Cs:Command+ > = execute C and then execute Cs .

execute [[ V:Variable ":=" E:Expression ]] =
| identify V and evaluate E
then
| store the given value#2 in the given cell#1 .

execute [[ I:Name As:Actual* ]] =
  collect As then enact application the procedure-body of the procedure bound to the token of I to them .

execute [[ "if" E:Expression "then" Cs:Command* "fi" ]] =
| evaluate E
then
| | check the given truth-value is true and then execute Cs
| or
| | check the given truth-value is false .

execute [[ "if" E:Expression "then" C1:Command* "else" C2:Command* "fi" ]] =
| evaluate E
then
| | check the given truth-value is true and then execute C1
| or
| | check the given truth-value is false and then execute C2 .

execute [[ "while" E:Expression "do" Cs:Command* "od" ]] =
unfolding
| | evaluate E
| then
| | | check the given truth-value is true and then execute Cs and then unfold
| | or
| | | check the given truth-value is false .

execute [[ "for" I:Name ":=" E1:Expression "to" E2:Expression "do" Cs:Command* "od" ]] =
| evaluate E1 and evaluate E2
then
| unfolding
| | | check the given integer#1 is greater than the given integer#2
| | or
| | | | check not (the given integer#1 is greater than the given integer#2)
| | | and then
| | | | furthermore bind the token of I to the given integer#1 hence execute Cs
| | | and then
| | | | give (successor of the given integer#1, the given integer#2) then unfold .

execute [[ "return" E:Expression ]] =
  evaluate E then escape with returned of the given value .

execute [[ "write" E:Expression ]] =
| evaluate E then send a message [to user-agent] [containing the given value]
and then
| send a message [to user-agent] [containing "\n"] .


-- An argument that is a variable is passed as one, and the parameter decides whether to take its value.
collect _ :: Actual* -> action [giving argument*] .

collect < > = complete .
collect < A:Actual As:Actual+ > = collect A and then collect As .
collect [[ V:Variable ]] = identify V .
collect [[ E:Expression ]] = evaluate E .


identify _ :: Variable -> action [giving an argument] .

identify [[ I:Name ]] =
  give the argument bound to the token of I .

identify [[ V:Variable "[" E:Expression "]" ]] =
| identify V and evaluate E
then
| | give component#(the given integer#2) of the items of the components of the given array#1
| or
| | fail because ("the index ", the given value#2, " is out of range") .

identify [[ V:Variable "^" I:Name ]] =
  identify V then give the fields of the given record at the token of I .


evaluate _ :: Expression -> action [giving a value] .

evaluate N:Numeral = give the literal of N .
evaluate "true" = give true .
evaluate "false" = give false .
evaluate "read" = receive a message [from user-agent] then give the integer yielded by contents of it .
evaluate V:Variable = identify V then dereference .

evaluate [[ I:Name As:Actual* ]] =
  collect As then enact application the function-body of the function bound to the token of I to them .

evaluate [[ "not" E:Expression ]] = evaluate E then give not the given truth-value .

evaluate [[ E1:Expression "and" E2:Expression ]] =
  evaluate E1 then ((check it and then evaluate E2) or (check not it and then give false)) .

evaluate [[ E1:Expression "or" E2:Expression ]] =
  evaluate E1 then ((check it and then give true) or (check not it and then evaluate E2)) .

evaluate [[ E1:Expression O:Phrase E2:Expression ]] =
  evaluate E1 and evaluate E2 then give the result of O .


the result of _ :: Phrase -> value .

the result of "+"   = sum(the given integer#1, the given integer#2) .
the result of "-"   = difference(the given integer#1, the given integer#2) .
the result of "*"   = product(the given integer#1, the given integer#2) .
the result of "div" = integer-quotient(the given integer#1, the given integer#2) .
the result of "mod" = integer-remainder(the given integer#1, the given integer#2) .
the result of "="   = the given value#1 is the given value#2 .
the result of "<>"  = not (the given value#1 is the given value#2) .
the result of "<"   = the given integer#1 is less than the given integer#2 .
the result of ">"   = the given integer#1 is greater than the given integer#2 .
the result of "<="  = not (the given integer#1 is greater than the given integer#2) .
the result of ">="  = not (the given integer#1 is less than the given integer#2) .

-- A small language of objects, in the style of Watt's book. Arrays are values, an object keeps its fields as
-- bindings, and a block deallocates its variables. Nothing here is written for the compiler's sake.

language objects "A small language of objects" .

punctuation: ";", ",", "(", ")", "{", "}" .
reserved: keywords .

grammar:
  program: class* block
  class: "class" NAME "{" field* method* "}"
  field: "var" NAME ";"
  method: "method" NAME "(" _formals? ")" block
  _formals: formal ("," formal)*
  formal: NAME

  block: "{" statement* "}"
  statement: "var" NAME "=" expression ";"
           | variable "=" expression ";"
           | "do" expression ";"
           | "if" "(" expression ")" block
           | "while" "(" expression ")" block
           | "return" expression ";"
           | "print" expression ";"

  ?expression: sum | sum ("==" | "<" | "<=") sum
  ?sum: product | sum ("+" | "-") product
  ?product: factor | product ("*" | "/" | "%") factor
  ?factor: NUMERAL | "self" | "new" NAME | "new" "[" expression "]" | variable | call | "(" expression ")"
  call: factor "." NAME "(" _actuals? ")"
  _actuals: actual ("," actual)*
  actual: expression
  variable: NAME | variable "[" expression "]"

  NAME: /[A-Za-z_]\w*/
  NUMERAL: /[0-9]+/
  %ignore /\s+/
  %ignore /\/\/.*/


constructor array of (components: list) .
constructor class of (allocator: abstraction, methods: map) .
constructor object of (class-of: class, fields: map) .

sort value = integer | truth-value | array | object .


run _ :: Program -> action .

run [[ Cs:Class* B:Block ]] = furthermore declare Cs hence perform B .


declare _ :: Class* -> action [binding] .

declare < > = complete .
declare < C:Class Cs:Class+ > = declare C before declare Cs .

declare [[ "class" I:Name Fs:Field* Ms:Method* ]] =
| define Ms hence give current bindings
then
| bind the token of I to class of (abstraction of (lay-out Fs hence give current bindings), the given map) .


lay-out _ :: Field* -> action [binding] .

lay-out < > = complete .
lay-out < [[ "var" I:Name ]] Fs:Field* > = (give 0 then hold I) and lay-out Fs .


define _ :: Method* -> action [binding] .

define < > = complete .

define < [[ "method" I:Name Fs:Formal* B:Block ]] Ms:Method* > =
| bind the token of I to abstraction of
| | | | | produce the fields of the given object#1
| | | | moreover
| | | | | bind "self" to the given object#1 and (give the rest of them then match Fs)
| | | hence
| | | | perform B and then give 0
| | trap
| | | regive
and
| define Ms .


match _ :: Formal* -> action [binding] .

match < > = check them is () .
match < [[ I:Name ]] Fs:Formal* > = (give the first of them then hold I) and (give the rest of them then match Fs) .


-- The given value goes into a new variable.
hold _ :: Name -> action [binding] .

hold I:Name =
| give the given value and allocate a cell
then
| store the given value#1 in the given cell#2 and bind the token of I to the given cell#2 .


_ thereafter _ :: action, action -> action .

A1:action thereafter A2:action = (A1 trap (A2 and then escape)) and then A2 .


perform _ :: Block -> action [completing | escaping] .

perform [[ Ss:Statement* ]] = execute Ss .


execute _ :: Statement* -> action [completing | escaping] .

execute < > = complete .

execute < [[ "var" I:Name "=" E:Expression ]] Ss:Statement* > =
| furthermore (evaluate E then hold I)
hence
| (execute Ss) thereafter (deallocate the cell bound to the token of I) .

execute < S:Statement Ss:Statement+ > = execute S and then execute Ss .

execute [[ V:Variable "=" E:Expression ]] =
  identify V and evaluate E then store the given value#2 in the given cell#1 .

execute [[ "do" E:Expression ]] = evaluate E then complete .
execute [[ "if" E:Expression B:Block ]] = evaluate E then (perform B else complete) .
execute [[ "while" E:Expression B:Block ]] = unfolding (evaluate E then ((perform B and then unfold) else complete)) .
execute [[ "return" E:Expression ]] = evaluate E then escape .
execute [[ "print" E:Expression ]] = evaluate E then send a message [to user-agent] [containing it] .


identify _ :: Variable -> action [giving a cell] .

identify [[ I:Name ]] = give the cell bound to the token of I .

identify [[ V:Variable "[" E:Expression "]" ]] =
| evaluate V and evaluate E
then
| give component#(successor of the given natural#2) of the items of the components of the given array#1 .


collect _ :: Actual* -> action [giving value*] .

collect < > = complete .
collect < [[ E:Expression ]] As:Actual* > = evaluate E and then collect As .


evaluate _ :: Expression -> action [giving a value] .

evaluate N:Numeral = give the literal of N .
evaluate "self" = give the object bound to "self" .
evaluate V:Variable = identify V then give the value stored in it .

evaluate [[ "new" I:Name ]] =
| enact the allocator of the class bound to the token of I
then
| give object of (the class bound to the token of I, the given map) .

evaluate [[ "new" "[" E:Expression "]" ]] =
  evaluate E then allocate the given natural cells then give array of the given list .

evaluate [[ E:Expression "." I:Name As:Actual* ]] =
| evaluate E and then collect As
then
| enact application (the methods of the class-of of the given object#1 at the token of I) to them .

evaluate [[ E1:Expression O:Phrase E2:Expression ]] =
  evaluate E1 and then evaluate E2 then give the result of O .


the result of _ :: Phrase -> value .

the result of "+"  = sum(the given integer#1, the given integer#2) .
the result of "-"  = difference(the given integer#1, the given integer#2) .
the result of "*"  = product(the given integer#1, the given integer#2) .
the result of "/"  = integer-quotient(the given integer#1, the given integer#2) .
the result of "%"  = integer-remainder(the given integer#1, the given integer#2) .
the result of "==" = the given value#1 is the given value#2 .
the result of "<"  = the given integer#1 is less than the given integer#2 .
the result of "<=" = the given integer#1 is at most the given integer#2 .

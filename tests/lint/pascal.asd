-- A Pascal-like language in the style of the textbooks, which `lint` must find nothing in.

language pascal "Constants, variables, arrays, procedures and functions" .

punctuation: ";", "(", ")", ",", "." .

precedence: left "or" < left "and" < prefix "not" < none "=" "<" < left "+" "-" < left "*" "div" .

conflicts: "else" .

reserved: keywords .

grammar:
  program: "program" NAME ";" block "."
  block: declaration* "begin" _commands "end"
  declaration: "const" NAME "=" expression ";"
             | "var" NAME ":" type ";"
             | "procedure" NAME "(" _formals? ")" ";" block ";"
             | "function" NAME "(" _formals? ")" "=" expression ";"
  type: "integer" | "boolean" | "array" "[" NUMERAL "]"
  _formals: formal (";" formal)*
  formal: "var"? NAME

  _commands: command (";" command)*
  command: "skip"
         | variable ":=" expression
         | "call" NAME "(" _actuals? ")"
         | "if" expression "then" command ("else" command)?
         | "while" expression "do" command
         | "repeat" _commands "until" expression
         | "begin" _commands "end"
         | "exit"
         | "read" "(" variable ")"
         | "write" "(" expression ")"
  _actuals: actual ("," actual)*
  actual: "var" variable | expression

  variable: NAME ("[" expression "]")?
  ?expression: NUMERAL | "true" | "false" | variable
             | NAME "(" _actuals? ")" -> application
             | "not" expression
             | expression operator expression
             | "(" expression ")"
  ?operator: "+" | "-" | "*" | "div" | "=" | "<" | "and" | "or"

  NAME: /[a-z][a-z0-9]*/
  NUMERAL: /[0-9]+/
  %ignore /\s+/
  %ignore /\{[^}]*\}/


-- Semantic entities

constructor procedure of (procedure-body: abstraction) .
constructor function of (function-body: abstraction) .
constructor array of (elements-list: list) .

sort value = integer | truth-value .
sort argument = value | cell | array .
sort bindable = argument | procedure | function .
sort storable = value .


run _ :: Program -> action [completing | diverging | storing | communicating] .

(1) run [[ "program" I:Name B:Block ]] = perform B .


perform _ :: Block -> action [completing | diverging | storing] [using current bindings | current storage] .

(2) perform [[ Ds:Declaration* "begin" Cs:Command+ "end" ]] =
| furthermore elaborate Ds
hence
| execute Cs trap complete .


-- Declarations

elaborate _ :: Declaration* -> action [binding | storing] [using current bindings] .

(3) elaborate < > = complete .

(4) elaborate < D:Declaration Ds:Declaration+ > = elaborate D before elaborate Ds .

(5) elaborate [[ "const" I:Name "=" E:Expression ]] =
  evaluate E then bind the token of I to the given value .

(6) elaborate [[ "var" I:Name ":" T:Type ]] =
  allocate for T then bind the token of I to the given (cell | array) .

(7) elaborate [[ "procedure" I:Name Fs:Formal* B:Block ]] =
recursively bind the token of I to procedure of closure abstraction of
| furthermore bind-formals Fs hence perform B .

(8) elaborate [[ "function" I:Name Fs:Formal* "=" E:Expression ]] =
recursively bind the token of I to function of closure abstraction of
| furthermore bind-formals Fs hence evaluate E .


allocate for _ :: Type -> action [giving a cell | an array] [storing] .

(9) allocate for [[ "array" "[" N:Numeral "]" ]] =
  allocate the literal of N cells then give array of the given list .

(10) allocate for T = allocate a cell .


bind-formals _ :: Formal* -> action [binding | storing] [using the given argument*] .

(11) bind-formals < > = check (the count of them is 0) .

(12) bind-formals < F:Formal Fs:Formal* > =
| give the first of them then bind-formal F
and
| give the rest of them then bind-formals Fs .


bind-formal _ :: Formal -> action [binding | storing] [using the given argument] .

(13) bind-formal [[ "var" I:Name ]] = bind the token of I to the given (cell | array) .

(14) bind-formal [[ I:Name ]] =
| give the given value and allocate a cell
then
| store the given value#1 in the given cell#2 and bind the token of I to the given cell#2 .


-- Commands

execute _ :: Command+ -> action [completing | escaping | diverging | storing | communicating] .

(15) execute < C:Command Cs:Command+ > = execute C and then execute Cs .

(16) execute [[ "skip" ]] = complete .

(17) execute [[ V:Variable ":=" E:Expression ]] =
| access V and evaluate E
then
| store the given value#2 in the given cell#1 .

(18) execute [[ "call" I:Name As:Actual* ]] =
  give-actuals As then enact application (the procedure-body of the procedure bound to the token of I) to them .

(19) execute [[ "if" E:Expression "then" C1:Command "else" C2:Command ]] =
| evaluate E
then
| | check (the given truth-value is true) and then execute C1
| or
| | check (the given truth-value is false) and then execute C2 .

(20) execute [[ "if" E:Expression "then" C:Command ]] = execute [[ "if" E "then" C "else" [[ "skip" ]] ]] .

(21) execute [[ "while" E:Expression "do" C:Command ]] =
unfolding
| | evaluate E
| then
| | (check the given truth-value and then execute C and then unfold) or check not the given truth-value .

(22) execute [[ "repeat" Cs:Command+ "until" E:Expression ]] =
unfolding
| execute Cs and then evaluate E then (check it or (check not it and then unfold)) .

(23) execute [[ "begin" Cs:Command+ "end" ]] = execute Cs .

(24) execute [[ "exit" ]] = escape with () .

(25) execute [[ "read" V:Variable ]] =
| access V and (receive a message [from user-agent] then give the contents of the given message)
then
| store the given value#2 in the given cell#1 .

(26) execute [[ "write" E:Expression ]] = evaluate E then write-line .


write-line :: action [using the given value] [communicating] .

(27) write-line =
| send a message [to user-agent] [containing the given value]
and then
| send a message [to user-agent] [containing "\n"] .


give-actuals _ :: Actual* -> action [giving argument*] .

(28) give-actuals < > = give () .
(29) give-actuals < A:Actual As:Actual+ > = give-actuals A and give-actuals As .
(30) give-actuals [[ "var" V:Variable ]] = access V .
(31) give-actuals [[ E:Expression ]] = evaluate E .


-- Expressions

access _ :: Variable -> action [giving a bindable] [using current bindings | current storage] .

(32) access [[ I:Name ]] = give the bindable bound to the token of I .

(33) access [[ I:Name "[" E:Expression "]" ]] =
| give the array bound to the token of I and evaluate E
then
| give component#(the given integer#2) of the items of the elements-list of the given array#1 .


evaluate _ :: Expression -> action [giving a value | diverging] [using current bindings | current storage] .

(34) evaluate N:Numeral = give the literal of N .
(35) evaluate "true" = give true .
(36) evaluate "false" = give false .

(37) evaluate V:Variable =
  access V then (give the given value or give the value stored in the given cell) .

(38) evaluate [[ I:Name As:Actual* ]] =
  give-actuals As then enact application (the function-body of the function bound to the token of I) to them .

(39) evaluate [[ "not" E:Expression ]] = evaluate E then give not the given truth-value .

(40) evaluate [[ E1:Expression O:Operator E2:Expression ]] =
  (evaluate E1 and evaluate E2) then give the operation-result of O .


the operation-result of _ :: Operator -> yielder [of value] [using the given (value, value)] .

(41) the operation-result of "+"   = the sum of (the given integer#1, the given integer#2) .
(42) the operation-result of "-"   = the difference of (the given integer#1, the given integer#2) .
(43) the operation-result of "*"   = the product of (the given integer#1, the given integer#2) .
(44) the operation-result of "div" = the integer-quotient of (the given integer#1, the given integer#2) .
(45) the operation-result of "="   = the given value#1 is the given value#2 .
(46) the operation-result of "<"   = the given integer#1 is less than the given integer#2 .
(47) the operation-result of "and" = both of (the given truth-value#1, the given truth-value#2) .
(48) the operation-result of "or"  = either of (the given truth-value#1, the given truth-value#2) .

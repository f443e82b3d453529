-- Functions and variables. K substitutes, so there a variable that nothing binds is a value: its own name.

needs: expressions .

grammar:
  %extend atom: VARIABLE | "\\" VARIABLE "." expression
  %extend application: application atom
  VARIABLE: /[A-Za-z_]\w*/

constructor function of (body: abstraction) .
constructor name of (spelling: token, mark: datum?) .
sort value includes function | name .

-- Those whose body is the scope of a variable.
sort scoped includes function .

the outline of V:function = "<function>" .
the outline of V:name = concatenation("the unbound variable ", the outline of the spelling of V) .


evaluate I:Variable =
  look up I then use it .

evaluate [[ "\\" I:Variable "." E:Expression ]] =
  give function of the scope of I in E .

evaluate [[ E1:Expression E2:Expression ]] =
| evaluate E1 and then evaluate E2
then
| apply the given value#1 to the given value#2 .


-- It is given what the variable is to stand for.
the scope of _ in _ :: Variable, Expression -> abstraction .

the scope of I in E =
  closure abstraction of (furthermore bind the token of I to it hence evaluate E) .


apply _ to _ :: value, value -> action [giving a value] .

apply F:function to V = enact application the body of F to V .
apply F to V = refuse F as "a function" .


look up _ :: Variable -> action [giving a datum] .

look up I = give the binding of the token of I else name of the token of I .


the binding of _ else _ :: token, datum -> datum .

the binding of T else D = if T is in mapped-set of current bindings then the datum bound to T else D .


-- From what a variable stands for to its value.
use _ :: datum -> action [giving a value] .

use V = give V .

-- Functions and variables. K substitutes, so there a variable that nothing binds is a value: its own name.

needs: expressions .

grammar:
  %extend atom: VARIABLE | "\\" VARIABLE "." expression
  %extend application: application atom
  VARIABLE: /[A-Za-z_]\w*/

constructor function of (body: abstraction) .
constructor name of (spelling: token, mark: datum?) .
sort value includes function | name .

the outline of V:function = "<function>" .
the outline of V:name = concatenation("the unbound variable ", the outline of the spelling of V) .

show F:function as the body of F .
show N:name as the spelling of N .


evaluate I:Variable =
  look up I then use it .

evaluate [[ "\\" I:Variable "." E:Expression ]] =
  give function of closure abstraction of (furthermore bind-parameter I hence evaluate E) .

evaluate [[ E1:Expression E2:Expression ]] =
| evaluate E1 and then evaluate E2
then
| apply the given value#1 to the given value#2 .


-- It is given what the variable is to stand for.
the scope of _ in _ :: Variable, Expression -> abstraction .

the scope of I in E =
  closure abstraction of (furthermore bind-parameter I hence evaluate E) .


bind-parameter _ :: Variable -> action [binding] .

bind-parameter I = bind the token of I to it .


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

-- The fixpoint. In `mu f.e` the variable stands for the whole expression, which each use evaluates afresh.

needs: lambda .

grammar:
  %extend atom: "mu" VARIABLE "." expression

constructor fixpoint of (body: abstraction) .

show F:fixpoint as ("mu ", the body of F, ". ...") .


evaluate [[ "mu" I:Variable "." E:Expression ]] =
  give fixpoint of the scope of I in E then use it .

use F:fixpoint =
  enact application the body of F to F .

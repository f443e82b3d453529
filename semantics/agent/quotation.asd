-- Code generation. As in K, no equation here names a construct of any other module, so none needs changing
-- when the language grows. A binder is whatever has the form `keyword x . e`.
--
-- Code is a closure, so its variables mean what they meant where they were written. But a variable that is
-- bound inside a quote has no value yet when the unquotes beneath it are evaluated. It then stands for a fresh
-- name, a hole in the code that they make, and the hole is filled whenever that code is reached. K substitutes
-- into the values that such code holds as well, so a function that it uses takes the fillings along.

needs: lambda .

grammar:
  %extend atom: ("quote" | "lift") command | ("unquote" | "eval") factor

-- Fillings map holes to what they stand for. The body is given those that the quotation has, and any more.
constructor quotation of (body: abstraction, own-fillings: map) .
sort value includes quotation .

-- A function that has met fillings, and the argument by which it hands them to its body.
constructor filled-function of (body: abstraction, own-fillings: map) .
constructor filled-argument of (plain-argument: datum, own-fillings: map) .
sort value includes filled-function .

the outline of V:quotation = "<code>" .
the outline of V:filled-function = "<function>" .

show Q:quotation as the body of Q .
show F:filled-function as the body of F .


-- As in K, this is E even where that gives no code.
evaluate [[ "quote" [[ "unquote" E:Expression ]] ]] =
  evaluate E .

evaluate [[ "quote" E:Expression ]] =
| furthermore prepare E under < > within < >
hence
| give closure abstraction of (furthermore bind "the fillings" to the given map hence evaluate E)
then
| give quotation of (it, the fillings) .

evaluate [[ "unquote" E:Expression ]] =
| give the abstraction bound to the place of E or fail because "this unquote is in no quote"
then
| enact closure it .

evaluate [[ "lift" E:Expression ]] =
  evaluate [[ [[ "\\" "v" "." [[ "quote" "v" ]] ]] E ]] .

evaluate [[ "eval" E:Expression ]] =
  generate E then splice it with the fillings .

look up I =
  formerly look up I then give if the fillings is empty-map then it else the filling of it .


generate _ :: Expression -> action [giving a quotation] .

generate E = evaluate E then (give the given quotation or refuse it as "code") .


splice _ with _ :: quotation, map -> action [giving a value] .

splice Q with Fillings = enact application the body of Q to overlay(the own-fillings of Q, Fillings) .


-- Evaluates the unquotes that belong to a quote, and binds the place of each to an abstraction that runs its
-- code. The phrases are under the binders of some variables, and within some further quotes.
prepare _ under _ within _ :: Phrase*, Variable*, Phrase* -> action [binding] .

prepare [[ "unquote" E:Expression ]] under Is within < > =
| generate E and then give current bindings
then
| bind the place of E to application abstraction of
| | splice the given quotation#1 with the fillings for Is
| to them .

prepare [[ "unquote" E:Expression ]] under Is within < Q:Phrase Qs:Phrase* > =
  prepare E under Is within Qs .

prepare [[ "quote" E:Expression ]] under Is within Qs =
  prepare E under Is within < E Qs > .

prepare [[ Keyword:Phrase I:Variable "." E:Expression ]] under Is within Qs =
  furthermore make a hole for I hence prepare E under < I Is > within Qs .

prepare [[ Ps:Phrase* ]] under Is within Qs =
  prepare Ps under Is within Qs .

prepare < P:Phrase Ps:Phrase+ > under Is within Qs =
  prepare P under Is within Qs and then prepare Ps under Is within Qs .

prepare Token:Phrase? under Is within Qs =
  complete .


-- A new indirection is unlike any other, so it serves to mark the name.
make a hole for _ :: Variable -> action [binding] .

make a hole for I =
| indirectly bind the token of I to unknown
hence
| bind the token of I to name of (the token of I, current bindings at the token of I) .


the fillings :: map .

the fillings = the binding of "the fillings" else empty-map .


-- Adds, for each variable, the hole that it stood for in the given bindings, filled by what it stands for now.
the fillings for _ :: Variable* -> map .

the fillings for < > = the fillings .

the fillings for < I:Variable Is:Variable* > =
  overlay(map (the given map#2 at the token of I) to (the datum bound to the token of I), the fillings for Is) .


-- One hole may be filled by another, in a quote within a quote. A value keeps the fillings that it met first.
the filling of _ :: datum -> datum .

the filling of N:name =
  if N is in mapped-set of the fillings
  then (if (the fillings at N) is N then N else the filling of (the fillings at N))
  else N .

the filling of Q:quotation = quotation of (the body of Q, overlay(the own-fillings of Q, the fillings)) .
the filling of F:function = filled-function of (the body of F, the fillings) .

the filling of F:filled-function =
  filled-function of (the body of F, overlay(the own-fillings of F, the fillings)) .

the filling of D = D .


apply F:filled-function to V =
  enact application the body of F to filled-argument of (V, the own-fillings of F) .

bind-parameter I =
| give if it is in filled-argument then the plain-argument of it else it then formerly bind-parameter I
and then
| bind "the fillings" to
|   if it is in filled-argument then overlay(the fillings, the own-fillings of it) else the fillings .

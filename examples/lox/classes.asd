-- Chapter 12, Classes. A method is a function that is given its receiver ahead of its arguments.

needs: functions, resolving .

grammar:
  %extend definition: "class" NAME "{" method* "}"
  method: _function
  %extend primary: "this"

-- An instance's table maps the names of its fields to variables. It starts empty.
constructor class of (name: token, methods: map token to function, identity: cell) .
constructor instance of (own-class: class, table: cell) .
sort value includes class | instance .

the text of C:class = the name of C .
the text of O:instance = concatenation(the name of the own-class of O, " instance") .
show V:(class | instance) as the text of V .


execute [[ "class" I:Name "{" Ms:Method* "}" ]] = collect Ms then define class I with it .

evaluate "this" = give the instance bound to "this" .

call C:class with Vs =
| | (give C and then allocate for empty-map) then give instance of them
| and then
| | give Vs
then
| initialize the first of them with the rest of them .


define class _ with _ :: Name, map -> action [storing] .

define class I with Methods =
  (give Methods and then allocate a cell) then define I as class of (I, them) .


-- Of two methods with one name, the later wins.
collect _ :: Method* -> action [giving a map] .

collect < > = give empty-map .
collect < M:Method Ms:Method+ > = (collect Ms and then collect M) then give the overlay of them .

collect [[ I:Name "(" Ps:Name* ")" "{" Ds:Declaration* "}" ]] =
| make I taking Ps doing
| | | furthermore (bind "this" to the first of them and then take Ps from the rest of them)
| | hence
| | | perform Ds then give the result of I
then
| give map I to it .


the result of _ :: Name -> value .

the result of "init" = the instance bound to "this" .
the result of I = it .


initialize _ with _ :: instance, value* -> action [giving an instance] .

initialize O with Vs =
| check the methods of the own-class of O has "init"
| and then invoke (the methods of the own-class of O at "init") on O with Vs
or
| check not (the methods of the own-class of O has "init")
| and then expect 0 in Vs and then give O .


invoke _ on _ with _ :: function, instance, value* -> action [giving a value] .

invoke F on O with Vs = expect the arity of F in Vs and then enact application the body of F to (O, Vs) .


_ has _ :: map, token -> truth-value .

M has T = T is in the mapped-set of M .


-- What is refused. Outside any class, "in a subclass" is not bound at all.

resolve [[ "class" I:Name "{" Ms:Method* "}" ]] =
  introduce I and then assuming bind "in a subclass" to false resolve Ms .

resolve [[ I:Name "(" Ps:Name* ")" "{" Ds:Declaration* "}" ]] =
  assuming (enter Ps before bind "may return a value" to not (I is "init")) resolve Ds .

resolve "this" = check "in a subclass" is bound or refuse because "`this` is outside any class" .

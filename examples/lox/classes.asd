-- Chapter 12, Classes. A method is a function that is given its receiver ahead of its arguments.
-- A field is a variable, and an instance has a cell that maps the names of its fields to those variables.

needs: functions, resolving .

grammar:
  %extend definition: "class" NAME "{" method* "}"
  method: _function
  %extend expression: primary "." NAME "=" expression
  %extend primary: "this" | primary "." NAME

constructor class of (name: token, methods: map token to function, identity: cell) .
constructor instance of (own-class: class, field-table: cell) .
constructor bound-method of (method: function, self: instance, identity: cell) .
sort value includes class | instance | bound-method .

the text of C:class = the name of C .
the text of O:instance = concatenation(the name of the own-class of O, " instance") .
the text of M:bound-method = the heading of the method of M .
show V:(class | instance | bound-method) as the text of V .


execute [[ "class" I:Name "{" Ms:Method* "}" ]] = collect Ms then define class I with it .


define class _ with _ :: Name, map -> action [storing] .

define class I with Methods =
  give Methods and then allocate a cell then define I as class of (I, them) .


-- Of two methods with one name, the later wins.
collect _ :: Method* -> action [giving a map] .

collect < > = give empty-map .
collect < M:Method Ms:Method+ > = collect Ms and then collect M then give the overlay of them .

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


evaluate "this" = give the instance bound to "this" .


-- Properties. A field hides a method of the same name.

evaluate [[ E:Expression "." I:Name ]] =
| evaluate E then (give the given instance or fail because "Only instances have properties.")
then
| | give the value stored in (the fields of it at I)
| or
| | check not (the fields of it has I) and then select I from the own-class of it for it .

evaluate [[ E1:Expression "." I:Name "=" E2:Expression ]] =
| | evaluate E1 then (give the given instance or fail because "Only instances have fields.")
| and then
| | evaluate E2
then
| | provide the given instance#1 with I
| and then
| | store the given value#2 in (the fields of the given instance#1 at I) and then give the given value#2 .


provide _ with _ :: instance, Name -> action [storing] .

provide O with I =
| check the fields of O has I
or
| check not (the fields of O has I) and then give O and then allocate a cell
| then store overlay(map I to the given cell#2, the fields of the given instance#1) in the field-table of the given instance#1 .


select _ from _ for _ :: Name, class, instance -> action [giving a bound-method] .

select I from C for O =
| | give the methods of C at I or fail because ("Undefined property '", I, "'.")
| and then
| | give O and then allocate a cell
then
| give bound-method of them .


the fields of _ :: instance -> map .
the fields of O = the map stored in the field-table of O .

_ has _ :: map, token -> truth-value .
M has T = T is in the mapped-set of M .


-- Calls.

call M:bound-method with Vs = invoke the method of M on the self of M with Vs .

call C:class with Vs =
| | give C and then (allocate a cell then (store empty-map in it and then regive))
| | then give instance of them
| and then
| | give Vs
then
| initialize the first of them with the rest of them .


invoke _ on _ with _ :: function, instance, value* -> action [giving a value] .

invoke F on O with Vs = expect the arity of F in Vs and then enact application the body of F to (O, Vs) .


initialize _ with _ :: instance, value* -> action [giving an instance] .

initialize O with Vs =
| check the methods of the own-class of O has "init"
| and then invoke (the methods of the own-class of O at "init") on O with Vs
or
| check not (the methods of the own-class of O has "init")
| and then expect 0 in Vs and then give O .


-- What is refused. The name of a property is no variable.

resolve [[ "class" I:Name "{" Ms:Method* "}" ]] =
  introduce I and then assuming bind "in a subclass" to false resolve Ms .

resolve [[ I:Name "(" Ps:Name* ")" "{" Ds:Declaration* "}" ]] =
  assuming (enter Ps before bind "may return a value" to not (I is "init")) resolve Ds .

resolve [[ E:Expression "." I:Name Rest:Phrase* ]] = resolve < E Rest > .

resolve "this" = check "in a subclass" is bound or refuse because "`this` is outside any class" .

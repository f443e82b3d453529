-- Chapter 12, Classes: properties. A field is made by its first assignment, and hides a method of that name.

needs: classes .

grammar:
  %extend expression: primary "." NAME "=" expression
  %extend primary: primary "." NAME

constructor bound-method of (method: function, self: instance, identity: cell) .
sort value includes bound-method .

the text of M:bound-method = the heading of the method of M .
show M:bound-method as the text of M .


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
| assign the given value#2 to I in the given instance#1 and then give the given value#2 .

call M:bound-method with Vs = invoke the method of M on the self of M with Vs .

-- The name of a property is no variable.
resolve [[ E:Expression "." I:Name Rest:Phrase* ]] = resolve < E Rest > .


select _ from _ for _ :: Name, class, instance -> action [giving a bound-method] .

select I from C for O =
| | give the methods of C at I or fail because ("Undefined property '", I, "'.")
| and then
| | give O and then allocate a cell
then
| give bound-method of them .


assign _ to _ in _ :: value, Name, instance -> action [storing] .

assign V to I in O =
| store V in (the fields of O at I)
or
| | check not (the fields of O has I) and then give the table of O and then allocate for V
| then
| | store overlay(map I to the given cell#2, the map stored in the given cell#1) in the given cell#1 .


the fields of _ :: instance -> map .

the fields of O = the map stored in the table of O .

-- Chapter 13, Inheritance. A class never changes, so a subclass takes a copy of its superclass's methods.

needs: properties .

grammar:
  %extend definition: "class" NAME "<" NAME "{" method* "}"
  %extend primary: "super" "." NAME


execute [[ "class" I:Name "<" Super:Name "{" Ms:Method* "}" ]] =
| inherit from Super
then
| (furthermore bind "super" to it hence collect Ms) and then give the methods of it
then
| define class I with the overlay of them .


inherit from _ :: Name -> action [giving a class] .

inherit from I = evaluate I then (give the given class or fail because "Superclass must be a class.") .


evaluate [[ "super" "." I:Name ]] =
  select I from the class bound to "super" for the instance bound to "this" .


-- What is refused.

resolve [[ "class" I:Name "<" Super:Name "{" Ms:Method* "}" ]] =
| check not (I is Super) or refuse Super because "a class cannot inherit from itself"
and then
| introduce I and then assuming bind "in a subclass" to true resolve Ms .

resolve [[ "super" "." I:Name ]] =
| check the truth-value bound to "in a subclass"
| or refuse because "`super` is outside any class that has a superclass" .

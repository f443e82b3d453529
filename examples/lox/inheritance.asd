-- Chapter 13, Inheritance. A class never changes, so a subclass simply takes the methods that it does not override.

needs: classes .

grammar:
  %extend definition: "class" NAME "<" NAME "{" method* "}"
  %extend primary: "super" "." NAME


execute [[ "class" I:Name "<" Super:Name "{" Ms:Method* "}" ]] =
| evaluate Super then (give the given class or fail because "Superclass must be a class.")
then
| (furthermore bind "super" to it hence collect Ms) and then give the methods of it
then
| define class I with the overlay of them .


evaluate [[ "super" "." I:Name ]] =
  select I from the class bound to "super" for the instance bound to "this" .

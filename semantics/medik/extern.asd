-- External calls, which go to a host agent. It is sent a list of the name and the arguments, and it answers
-- with a map that has either a "result" or an "error".

python: "extern.py" .


evaluate [[ "extern" I:Name Es:Expression* ]] =
| evaluate-all Es
then
| | send a message [to extern-agent] [containing list of (the token of I, the copies of them inside empty-set)]
| or
| | fail because "an instance that holds itself cannot be passed to extern"
then
| receive a message [from extern-agent] then give contents of it
then
| give it at "result" or fail because ("extern ", I, ": ", it at "error") .


-- An instance goes as a record of its fields. The set has the instances that the copy is to be a part of.
the copy of _ inside _ :: value, set -> value .

the copy of V:instance inside S =
  when not (V is in S)
  then overlay(the copied-fields elements of mapped-set of the fields of V from V inside union(S, set of V)) .

the copy of V:record inside S = V .
the copy of V inside S = the outline of V .


the copies of _ inside _ :: value*, set -> value* .

the copies of () inside S = () .
the copies of Vs inside S = (the copy of first Vs inside S, the copies of rest Vs inside S) .


the copied-fields _ from _ inside _ :: token*, instance, set -> map* .

the copied-fields () from V inside S = () .

the copied-fields Ts from V inside S =
  (map first Ts to the copy of (the fields of V at first Ts) inside S, the copied-fields rest Ts from V inside S) .

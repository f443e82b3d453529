-- Printing the value of a program. It is what drives evaluation, so an infinite value streams.

print _ :: datum -> action .

print D = send a message [to user-agent] [containing D] .


print-value :: action [using the given value] .

print-value =
| print the given primitive-value
or
| give the given function then print "<function>"
or
| | print concatenation(the constructor-name of the given algebraic-value, " {")
| and then
| | give list of the components of it then print-components
| and then
| | print "}" .


print-components :: action [using the given list] .

print-components =
unfolding
| | check (it is empty-list)
| or
| | | check not (it is empty-list)
| | and then
| | | give head of it then force then print-value
| | and then
| | | | give tail of it
| | | then
| | | | check (it is empty-list) or (check not (it is empty-list) and then print ", " and then unfold) .

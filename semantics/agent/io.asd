-- Input and output, which all agents share.

needs: arithmetic, lambda .

grammar:
  %extend atom: "read" | "print" command


evaluate "read" =
| receive a message [from user-agent] then give contents of it
then
| give the given integer or fail because ("read wants an integer, not ", it) .

evaluate [[ "print" E:Expression ]] =
  evaluate E then print it and then give skip .


print _ :: value -> action [communicating] .

print V:name = refuse V as "printable" .
print V = send a message [to user-agent] [containing the outline of V] .

-- Loops.

needs: logic .

grammar:
  %extend atom: "while" expression "do" command


evaluate [[ "while" E1:Expression "do" E2:Expression ]] =
unfolding
| | test E1
| then
| | (check it and then evaluate E2 then unfold) or (check not it and then give skip) .

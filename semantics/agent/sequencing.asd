-- One expression after another. The first one's value is dropped.

needs: expressions .

grammar:
  %extend expression: command ";" expression


evaluate [[ E1:Expression ";" E2:Expression ]] =
  evaluate E1 then evaluate E2 .

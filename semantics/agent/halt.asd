-- Halting ends the thread, with a value.

needs: threads .

grammar:
  %extend atom: "halt" command


evaluate [[ "halt" E:Expression ]] =
  evaluate E then escape .

thread A =
  formerly thread (A trap regive) .

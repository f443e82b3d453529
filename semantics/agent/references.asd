-- References. As in K, a location is an integer, and an agent's are numbered from 0.

needs: arithmetic .
python: "numbering.py" .

grammar:
  %extend atom: "ref" command
  %extend factor: "*" factor
  %extend command: conjunction ":=" command


evaluate [[ "ref" E:Expression ]] =
| evaluate E and then allocate a cell
then
| store the given value#1 in the given cell#2 and then give the serial-number of the given cell#2 .

evaluate [[ "*" E:Expression ]] =
| evaluate E
then
| give the value stored in the cell numbered it or refuse it as "a location" .

evaluate [[ [[ "*" E1:Expression ]] ":=" E2:Expression ]] =
| evaluate E1 and then evaluate E2
then
| | store the given value#2 in the cell numbered the given value#1 or refuse the given value#1 as "a location"
| and then
| | give skip .

evaluate [[ E1:Expression ":=" E2:Expression ]] =
  fail because "the left of := must start with *" .

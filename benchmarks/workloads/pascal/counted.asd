-- The same Pascal, but it counts its assignments, and gives the count.

language counted "A small Pascal that counts its assignments" .

needs: pascal .
python: "counting.py" .

run [[ "program" B:Block "." ]] = perform B and then give the tally .

execute [[ V:Variable ":=" E:Expression ]] =
  formerly execute [[ V ":=" E ]] and then tally an assignment .

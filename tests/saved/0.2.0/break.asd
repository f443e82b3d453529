language while-with-break "The while language, and break" .

needs: while .

grammar:
  %extend statement: "break"

execute [[ "break" ]] = escape .

execute [[ "while" E:Expression "do" S:Statement+ "end" ]] =
  formerly execute [[ "while" E "do" S "end" ]] trap complete .

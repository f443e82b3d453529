language constructors "Some constructors for random actions" .

grammar:
  program: "nothing"

individuals none .
constructor box of (inside: datum) .
constructor pair of (tag: natural, inside: datum) .

run _ :: Program -> action .
run [[ "nothing" ]] = complete .

-- The statements that hold others, and their conditions.

execute [[ "concurrently" Bs:Block+ ]] =
  give (the integer stored in the cell bound to "next-id", the number of blocks Bs) then interleave Bs .

execute C:Conditional = branch C trap noteComplaint .


-- Only the last round is in the transcript, which would otherwise tell every number of rounds apart.
-- Each round is given the bindings that those before it produced.

execute [[ R:Repeat [[ Ss:Statement* ]] "until" C:Condition ]] =
| give empty-map
then
| unfolding
| | | | produce the given map before reusingRequestIDs execute Ss before concludeRound C
| | | thence
| | | | give (current bindings, them)
| | then
| | | | check (the given map#1 at "loop is over") and then produce the given map#1 and then give the rest of them
| | | or
| | | | check not (the given map#1 at "loop is over") and then give the given map#1 then unfold .


-- A complaint ends every loop, so that the director comes to hear of it.

concludeRound _ :: Condition -> action [giving a transcript] [binding] .

concludeRound C =
| judge C then bind "loop is over" to either(it, the truth-value bound to "has complained")
trap
| noteComplaint and then bind "loop is over" to true .


branch _ :: Conditional -> action [giving a transcript] [binding] [escaping] .

branch [[ C:Condition [[ Ss:Statement* ]] O:Otherwise ]] =
| judge C
then
| (check it and then execute Ss) or (check not it and then otherwise O) .


otherwise _ :: Otherwise -> action [giving a transcript] [binding] .

otherwise [[ ]] = complete .
otherwise [[ "else" [[ Ss:Statement* ]] ]] = execute Ss .
otherwise [[ "else" C:Conditional ]] = execute C .


judge _ :: Condition -> action [giving a truth-value] [escaping] .

judge [[ "error" Is:Name+ ]] = give the last error is one of Is .

judge [[ N:Negation "error" Is:Name+ ]] = give not the last error is one of Is .

judge [[ X1:Expression "=" X2:Expression ]] =
  evaluate X1 and then evaluate X2 then give (the given datum#1 is the given datum#2) .

judge [[ X1:Expression "!=" X2:Expression ]] = judge [[ X1 "=" X2 ]] then give not it .

judge [[ X1:Expression R:Relation X2:Expression ]] =
| (evaluate X1 then requireNumber X1) and then (evaluate X2 then requireNumber X2)
then
| give comparison(R, the amount of the given datum#1, the amount of the given datum#2) .


the last error is one of _ :: Name+ -> truth-value .

the last error is one of I:Name = the integer bound to "last error-status" is the error-status named I .

the last error is one of < I:Name Is:Name+ > = either(the last error is one of I, the last error is one of Is) .


comparison(_, _, _) :: Relation, integer, integer -> truth-value .

comparison([[ "<" ]], Left, Right) = Left is less than Right .
comparison([[ ">" ]], Left, Right) = Left is greater than Right .
comparison([[ "<=" ]], Left, Right) = not (Left is greater than Right) .
comparison([[ ">=" ]], Left, Right) = not (Left is less than Right) .


-- Of N blocks, each counts through every Nth request-id, so that a loop in one can reuse its own.
-- They are given the next request-id, and N.

interleave _ :: Block+ -> action [using the given (integer, natural)] [giving a transcript] [binding] .

interleave [[ Ss:Statement* ]] = inLane 1 do execute Ss .

interleave < [[ Ss:Statement* ]] Bs:Block+ > =
  (inLane the successor of the number of blocks Bs do execute Ss) moreover interleave Bs .


the number of blocks _ :: Block+ -> natural .

the number of blocks B:Block = 1 .
the number of blocks < B:Block Bs:Block+ > = the successor of the number of blocks Bs .


inLane _ do _ :: natural, action -> action [using the given (integer, natural)] .

inLane FromLast do A =
| allocate a cell and then regive
then
| | store sum(the given integer#2,
| |           product(difference(the given natural#3, FromLast), the integer bound to "id step"))
| |   in the given cell#1
| and then
| | | furthermore
| | | | | bind "next-id" to the given cell#1
| | | | and then
| | | | | bind "id step" to product(the given natural#3, the integer bound to "id step")
| | hence
| | | give () then A
| and then
| | store max(the integer stored in the cell bound to "next-id", the integer stored in the given cell#1)
| |   in the cell bound to "next-id"
| and then
| | unreserve the given cell#1 .

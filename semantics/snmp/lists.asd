-- The paper's auxiliary actions on lists.

-- Performs A with each item of the given list, and gives the list of the results. If A escapes, so
-- does this, with the item's index (from 1) after whatever A gave.

proceedList _ :: action -> action [using the given list] [giving a list] .

proceedList A =
| give (the given list, empty-list, 1)              -- the items left, the results, the index
then
| unfolding
| | | check (the given list#1 is empty-list) and then give the given list#2
| | or
| | | | check not (the given list#1 is empty-list)
| | | and then
| | | | | | furthermore bind "index" to the given integer#3
| | | | | hence
| | | | | | give the head of the given list#1 then A
| | | | | | trap escape with (them, the integer bound to "index")
| | | | and then
| | | | | regive
| | | then
| | | | give (the tail of the given list#2,
| | | |       concatenation(the given list#3, list of the given datum#1),
| | | |       the successor of the given integer#4)
| | | then
| | | | unfold .


-- Goes through the given VarBindList the given number of times, each round starting from the results
-- of the last, and gives the results of all the rounds. The paper repeats name by name instead.
-- As RFC 3416 allows, it stops once the response is full, or a whole round is past the end of the MIB.

proceedListRepetition _ :: action -> action [using the given (natural, VarBindList)] [giving a list] .

proceedListRepetition A =
| furthermore
| | bind "rounds left" to the given natural#1
| | and then bind "last round" to the given list#2
| | and then bind "results" to empty-list
| | and then bind "room" to the integer bound to "max-size"
| | and then bind "past the end" to false
hence
| unfolding
| | | check not another round is due and then give the list bound to "results"
| | or
| | | | check another round is due
| | | and then
| | | | give the list bound to "last round" then proceedList A
| | | then
| | | | furthermore
| | | | | bind "rounds left" to the predecessor of the integer bound to "rounds left"
| | | | | and then bind "last round" to it
| | | | | and then bind "results" to concatenation(the list bound to "results", it)
| | | | | and then bind "room" to difference(the integer bound to "room", the size of it)
| | | | | and then bind "past the end" to (the values of it is in endOfMibView*)
| | | hence
| | | | unfold .


another round is due :: truth-value .

another round is due =
  all(the integer bound to "rounds left" is greater than 0,
      the integer bound to "room" is greater than 0,
      not the truth-value bound to "past the end") .

-- What entities report to the director: text to print, and complaints.

sort transcript = (string | complaint)* .


publish :: action [using the given transcript] .

publish =
unfolding
| | check (the count of them is 0)
| or
| | | print the given string#1 or enact the given complaint#1
| | and then
| | | give the rest of them then unfold .


print _ :: string -> action .

print Text = send a message [to user-agent] [containing Text] .


-- A complaint fails the scenario, once the director has printed all that came before it.

sort complaint = abstraction .

complain _ :: data -> action [escaping] .

complain Words = escape with application abstraction of (fail because them) to Words .


noteComplaint :: action [using the given complaint] [giving a complaint] [binding] .

noteComplaint = regive and then bind "has complained" to true .


insist _ else _ :: truth-value, data -> action [escaping] .

insist Condition else Words =
| check Condition
or
| check not Condition and then complain Words .


-- A is given the list that goes in the request, and gives the response.

exchange(_, _) [by _] :: string, Name, action -> action [using the given list] [giving a transcript] .

exchange(Title, E) [by A] =
| give the request-text(Title, E, the given list) and then (A then noteResponse from E)
then
| give concatenation of them .


noteResponse from _ :: Name -> action [using the given (integer, integer, VarBindList)] [giving a string] .

noteResponse from E =
| bind "last error-status" to the given integer#1
and then
| give concatenation(the heading("<-", E, the response-title(the given integer#1, the given integer#2)),
|                    the listing of the given list#3) .


the heading(_, _, _) :: string, Name, string -> string .

the heading(Verb, E, Title) = concatenation(the string bound to "own name", " ", Verb, " ", E, ": ", Title, "\n") .


the request-text(_, _, _) :: string, Name, list -> string .

the request-text(Title, E, L) = concatenation(the heading("->", E, Title), the listing of L) .


the response-title(_, _) :: integer, integer -> string .

the response-title(Status, Index) =
  if Status is timedOut then "no response (timeout)"
  else if Status is noError then "Response"
  else concatenation("Response, ", the error-text(Status, Index)) .

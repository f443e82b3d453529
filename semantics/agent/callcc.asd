-- Continuations, which are applied as functions are, and may be resumed any number of times.

needs: lambda .
python: "continuations.py" .

grammar:
  %extend atom: "callcc" factor

sort value includes continuation .

the outline of V:continuation = "<continuation>" .

show K:continuation as "<continuation>" .


evaluate [[ "callcc" E:Expression ]] =
  evaluate E then with the continuation apply the given value#1 to the given continuation#2 .

apply K:continuation to V =
  resume K with V .

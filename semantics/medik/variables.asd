-- Names. One that no `var` or parameter has bound means a field of this instance.

declare _ as _ :: Name, value -> action [binding] .

declare I as V =
| give V and then allocate a cell
then
| | store the given value#1 in the given cell#2 and then bind the token of I to the given cell#2
| and then
| | bind "the temporaries" to concatenation(the temporaries, list of the given cell#2) .


-- Declares each parameter as its item of the given list.
take _ :: Name* -> action [binding] .

take Ps =
| check count items of it is the number of Ps
| or fail because ("expected ", the number of Ps, " argument(s), but got ", count items of it)
and then
| take-each Ps .


take-each _ :: Name* -> action [binding] .

take-each < > = complete .
take-each < P:Name Ps:Name* > = declare P as head of it before (give tail of it then take-each Ps) .


the number of _ :: Name* -> natural .

the number of < > = 0 .
the number of < P:Name Ps:Name* > = successor of the number of Ps .


_ is local :: Name -> truth-value .

I is local = the token of I is in mapped-set of current bindings .


the value named _ :: Name -> value .

the value named I =
  if I is local then the value stored in the cell bound to the token of I
  else the datum published by performing-agent as the token of I .


-- Assigns the given value, and gives it too.
assign to _ :: Expression -> action [giving a value] [binding] .

assign to [[ "var" I:Name ]] =
  declare I as it and then regive .

assign to I:Name =
| check I is local and then store it in the cell bound to the token of I and then regive
or
| check not (I is local) and then update the field I .

assign to [[ E:Expression "." I:Name ]] =
| evaluate E then (check it is this or fail because "an instance can assign only its own fields")
and then
| update the field I .

assign to E =
  fail because "only a variable or a field can be assigned" .


update the field _ :: Name -> action [giving a value] .

update the field I =
| | give the datum published by performing-agent as the token of I or fail because (I, " is not declared")
| then
| | complete
and then
| set the field the token of I to it and then regive .


-- Performs A, and then frees the cells that it allocated, so that it leaves nothing behind.
temporarily _ :: action -> action .

temporarily A =
| furthermore (bind "the temporaries" to empty-list before A)
hence
| | give items of the temporaries
| then
| | unfolding (check them is () or (unreserve first them and then (give rest them then unfold))) .


-- The cells of the variables declared so far, hidden ones too. No variable can have this name.
the temporaries :: list .
the temporaries = the list bound to "the temporaries" .

-- Functions. Each may call any other, so all are announced before any is defined.

announce _ :: Definition* -> action [binding] .

announce [[ "function" I:Name Ps:Name* "begin" S:Statement* "end" ]] =
  indirectly bind the signature of I with Ps to unknown .

announce < > = complete .
announce < F:Definition Fs:Definition+ > = announce F and then announce Fs .


define _ :: Definition* -> action [redirecting] .

define [[ "function" I:Name Ps:Name* "begin" S:Statement* "end" ]] =
redirect the signature of I with Ps to closure abstraction of
| | furthermore take Ps
| hence
| | execute S trap regive .

define < > = complete .
define < F:Definition Fs:Definition+ > = define F and then define Fs .


-- Each parameter is a new variable, which starts with the value given for it.
take _ :: Name* -> action [binding] .

take < > = complete .

take < Ps:Name* P:Name > =
  take Ps and then initialize P to the given value#(successor of the length of Ps) .


call _ :: Call -> action [giving a value?] .

call [[ I:Name Es:Expression* ]] =
| | | give the abstraction bound to the signature of I with Es then complete
| | or
| | | fail because ("there is no function ", I, " that takes ", the length of Es, " argument(s)")
| and then
| | evaluate-all Es
then
| enact application the abstraction bound to the signature of I with Es to them .


evaluate-all _ :: Expression* -> action [giving value*] .

evaluate-all < > = complete .
evaluate-all < E:Expression Es:Expression* > = evaluate E and then evaluate-all Es .


-- A function is bound to a token such as "gcd/2", which no variable can hide and only a fitting call finds.
the signature of _ with _ :: Name, Phrase* -> token .

the signature of I with Ps = concatenation(the token of I, "/", decimal of the length of Ps) .


the length of _ :: Phrase* -> natural .

the length of < > = 0 .
the length of < P:Phrase Ps:Phrase* > = successor of the length of Ps .

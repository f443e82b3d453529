-- Machines, and how their instances come to be.

-- What an instance performs is shared under the machine's name. It is given the arguments of `new`, in a list.
define _ :: Definition* -> action .

define [[ Mark:Phrase? "machine" I:Name Ms:Member* ]] =
| check (the data shared as the token of I) is () or fail because ("there are two machines called ", I)
and then
| share abstraction of vitally
| | | bind "this instance" to instance of (the token of I, performing-agent)
| | | and then bind "the temporaries" to empty-list
| | hence
| | | declare-fields Ms and then (enter Ms or fail because ("the machine ", I, " has no init state"))
| as the token of I .

define < > = complete .
define < D:Definition Ds:Definition+ > = define D and then define Ds .


-- Creates an instance of a machine that is marked init.
start _ :: Definition* -> action .

start [[ "init" "machine" I:Name Ms:Member* ]] = evaluate [[ "new" I ]] .
start < D:Definition Ds:Definition+ > = start D or start Ds .
start D:Definition? = fail .


-- The creator waits until the instance has been through its entry block.
evaluate [[ "new" I:Name Es:Expression* ]] =
| evaluate-all Es
then
| | give the abstraction shared as the token of I or fail because ("there is no machine called ", I)
| and then
| | give list of them
then
| offer a contract [containing application the given abstraction#1 to the given list#2]
then
| receive a message [containing an instance] then give contents of it .


-- Of the statements in a machine's body, only the declarations are heeded.
declare-fields _ :: Member* -> action .

declare-fields [[ "var" I:Name ]] = set the field the token of I to undef .
declare-fields [[ [[ "var" I:Name ]] "=" E:Expression ]] = evaluate E then set the field the token of I to it .
declare-fields [[ "vars" I:Name ]] = declare-fields [[ "var" I ]] .
declare-fields [[ "vars" I:Name Is:Name+ ]] = declare-fields < [[ "var" I ]] [[ "vars" Is ]] > .
declare-fields < M:Member Ms:Member+ > = declare-fields M and then moreover declare-fields Ms .
declare-fields M:Member? = complete .

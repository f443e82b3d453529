-- What the services do with one variable binding. Each action is given a VarBind, and gives one.

-- RFC 3416, 4.2.1, items (1) to (3). There is no schema at hand, so an object is taken to exist if
-- the name of some variable differs from the given one in the last number only.

consultVarBind :: action [using the given VarBind] [giving a VarBind] .

consultVarBind =
| give the name of the given VarBind
then
| give if the local MIB has the variable it then the variable it in the local MIB
|      else if the local MIB has a sibling of it then VarBind of (it, noSuchInstance)
|      else VarBind of (it, noSuchObject) .


-- RFC 3416, 4.2.2, items (1) and (2).

consultNextVarBind :: action [using the given VarBind] [giving a VarBind] .

consultNextVarBind =
| give the name of the given VarBind
then
| give if the local MIB has a variable after it then the variable after it in the local MIB
|      else VarBind of (it, endOfMibView) .


-- RFC 3416, 4.2.5, the first phase. It escapes with the error-status.

validateVarBind :: action [using the given VarBind] [giving a VarBind] .

validateVarBind =
| require the name of it is under the list bound to "writable" else notWritable
and then
| require the local MIB has the variable the name of it else noCreation
and then
| require the type of the value of it
|      is the type of the value of the variable the name of it in the local MIB else wrongType
and then
| regive .


-- The second phase, which cannot go wrong.

assignVarBind :: action [using the given VarBind] [giving a VarBind] .

assignVarBind =
store the local MIB updated by the given VarBind in the cell bound to "MIB" and then regive .


require _ else _ :: truth-value, data -> action [escaping] .

require Condition else Refusal =
| check Condition
or
| check not Condition and then escape with Refusal .

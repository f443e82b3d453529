-- What the services do with one variable binding. Each action is given a VarBind, and gives one.

-- RFC 3416, 4.2.1, items (1) to (3). There is no schema at hand, so the MIB's objects are told from the
-- names of its variables.

consultVarBind :: action [using the given VarBind] [giving a VarBind] .

consultVarBind =
| give the name of the given VarBind
then
| give if the local MIB has the variable it then the variable it in the local MIB
|      else if the local MIB has an object for it then VarBind of (it, noSuchInstance)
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
| require either(the name of it is under the list bound to "writable", is-test-and-incr(it)) else notWritable
and then
| require the local MIB has the variable the name of it else noCreation
and then
| require the type of the value of it is the type of the present value of it else wrongType
and then
| require if is-test-and-incr(it) then the value of it is the present value of it else true
| else inconsistentValue
and then
| regive .


-- The second phase, which cannot go wrong. The response repeats the binding, also that of a TestAndIncr.

assignVarBind :: action [using the given VarBind] [giving a VarBind] .

assignVarBind =
| store the local MIB updated by (if is-test-and-incr(it) then the increment of it else it)
| in the cell bound to "MIB"
and then
| regive .


the present value of _ :: VarBind -> ObjectSyntax .

the present value of V = the value of the variable the name of V in the local MIB .


-- RFC 2579: a Set must supply the present value of a TestAndIncr, which then goes up by one.

is-test-and-incr(_) :: VarBind -> truth-value .

is-test-and-incr(V) = the name of V is under the list bound to "test-and-incr" .


the increment of _ :: VarBind -> VarBind .

the increment of V =
  VarBind of (the name of V,
              Integer32 of integer-remainder(the successor of the amount of the value of V, 2147483648)) .


require _ else _ :: truth-value, data -> action [escaping] .

require Condition else Refusal =
| check Condition
or
| check not Condition and then escape with Refusal .

-- Primitive operations. Each action here is given the values of its two operands.

apply-operator _ :: Prim -> action [giving a number] .

apply-operator [[ "+" ]] = take-numbers then give sum of them .
apply-operator [[ "-" ]] = take-numbers then give difference of them .
apply-operator [[ "*" ]] = take-numbers then give product of them .

apply-operator [[ "/" ]] =
| take-numbers then refuse-zero
then
| give if them is in (integer, integer) then the floored-quotient else quotient of them .

apply-operator [[ "%" ]] =
| take-numbers then refuse-zero
then
| give the modulus or fail because "% takes integers" .

apply-operator [[ "==" ]] = take-primitives then give the bit of (the left-operand is the right-operand) .
apply-operator [[ "/=" ]] = take-primitives then give the bit of not (the left-operand is the right-operand) .
apply-operator [[ "<" ]] = take-ranks then give the bit of is-less-than them .
apply-operator [[ ">" ]] = take-ranks then give the bit of is-greater-than them .
apply-operator [[ "<=" ]] = take-ranks then give the bit of not is-greater-than them .
apply-operator [[ ">=" ]] = take-ranks then give the bit of not is-less-than them .


take-numbers :: action .

take-numbers = give (the given number#1, the given number#2) or refuse-operands "numbers" .


take-primitives :: action .

take-primitives =
  give (the given primitive-value#1, the given primitive-value#2) or refuse-operands "numbers or characters" .


-- Characters are ordered by their codes.
take-ranks :: action .

take-ranks =
| give (the given number#1, the given number#2)
or
| give (code of the given character#1, code of the given character#2)
or
| refuse-operands "numbers or characters" .


refuse-operands _ :: string -> action .

refuse-operands Wanted =
  fail because ("expected two ", Wanted, ", not ", the outline of the left-operand, " and ",
                the outline of the right-operand) .


refuse-zero :: action .

refuse-zero =
| check not (the right-operand is 0) and then regive
or
| check (the right-operand is 0) and then fail because "division by zero" .


the left-operand :: value .
the left-operand = the given datum#1 .

the right-operand :: value .
the right-operand = the given datum#2 .

the bit of _ :: truth-value -> integer .
the bit of T = if T then 1 else 0 .


-- Data notation's division rounds toward zero. STG's rounds down, so its modulus has the divisor's sign.
the modulus :: integer .

the modulus =
  if product(integer-remainder of them, the right-operand) is less than 0
  then sum(integer-remainder of them, the right-operand)
  else integer-remainder of them .

the floored-quotient :: integer .

the floored-quotient = integer-quotient(difference(the left-operand, the modulus), the right-operand) .

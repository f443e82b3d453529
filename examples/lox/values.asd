-- Chapter 7, Evaluating Expressions: the values. Lox's numbers are IEEE doubles. Later modules add to the sort.

individuals nil .

sort value = nil | truth-value | approximation | string .


_ is truthy :: value -> truth-value .

V:truth-value is truthy = V .
nil is truthy = false .
V is truthy = true .


-- What `print` writes.
the text of _ :: value -> string .

the text of nil = "nil" .
the text of true = "true" .
the text of false = "false" .
the text of N:approximation = decimal of N .
the text of S:string = S .

-- How the debugger and the other tools show a value.
show N:approximation as the text of N .

-- Semantic entities.

-- Functions are curried: the abstraction is given one argument.
constructor function of (function-abstraction: abstraction) .

constructor algebraic-value of (constructor-name: token, components: argument*) .

-- A thunk's cell holds an abstraction, which is given the thunk; or, once it is updated, a value.
constructor thunk of (thunk-cell: cell) .

sort primitive-value = number | character .
sort value = primitive-value | algebraic-value | function .
sort argument = value | thunk .

the thunk-abstraction of _ :: thunk -> abstraction .

the thunk-abstraction of T = the abstraction stored in the thunk-cell of T .


-- Gives a thunk that will perform A when it is forced.
suspend _ :: action -> action [giving a thunk] .

suspend A =
| allocate a cell
then
| store closure abstraction of A in it and then give thunk of it .


-- From an argument to its value.
force :: action [giving a value] .

force =
| give the given value
or
| | give the value stored in the thunk-cell of the given thunk
| or
| | enact application the thunk-abstraction of the given thunk to the given thunk .


-- Performs A for the given thunk, and overwrites the thunk with the value.
-- Meanwhile the thunk is a black hole, which only a value that needs itself can enter.
update with _ :: action -> action [giving a value] .

update with A =
| | store abstraction of fail because "this thunk needs its own value" in the thunk-cell of it
| and then
| | regive and then A
then
| store the given value#2 in the thunk-cell of the given thunk#1 and then give the given value#2 .


-- How an error message shows a value.
the outline of _ :: value -> datum .

the outline of V:algebraic-value = the constructor-name of V .
the outline of V:function = "<function>" .
the outline of V:primitive-value = V .

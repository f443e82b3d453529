-- AGENT, after its definition in the K framework. As there, each feature is a module, which brings its own
-- syntax, values and equations, and knows only the modules that it needs.

language agent "AGENT, with continuations, threads, agents and quotation" .

needs: arithmetic, logic, lambda, mu, callcc, sequencing, references, while, io, threads, halt,
       agents, messages, barrier, quotation .


-- The main performer is none of the program's threads. It outlasts them, to say how they ended.
run _ :: Program -> action [giving a value?] .

run [[ E:Expression ]] =
| enrol performing-agent
and then
| thread evaluate E
and then
| await the verdict and then give the result .


-- Two features meet only here. An abstraction keeps the transients that it is first applied to.
the filling of F:fixpoint = fixpoint of application the body of F to filled-argument of (F, the fillings) .

-- MediK, a language of communicating state machines, after its definition in the K framework.
-- Each instance of a machine is an agent. Its variables are in its own storage. What others can reach,
-- its fields and its queue of events, is in a facet.

language medik "MediK, a language of communicating state machines" .

needs: syntax, values, variables, expressions, statements, machines, states, events, extern .

python: "instances.py", "../agent/sharing.py", "../agent/supervision.py", "../agent/numbering.py" .


-- The main performer is no instance. It outlasts them all, to say whether any failed.
run _ :: Program -> action .

run [[ Ds:Definition* ]] =
| define Ds
and then
| offer a contract [containing abstraction of vitally (start Ds or fail because "no machine is marked init")]
and then
| await the verdict .

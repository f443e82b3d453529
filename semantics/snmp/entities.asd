-- Entities, and what their applications share.
-- The data (ObjectName, ObjectSyntax, VarBind, PDU, tag, MIB) are in data/notation.py.

-- Each entity is an agent of action notation, whether SNMP calls it an agent or a manager.
sort entity = agent .


-- Every application is performed with these bindings:
--   "MIB"            a cell that holds the entity's variables
--   "writable"       the roots of the subtrees that a Set may change
--   "max-size"       how many octets of variable bindings a response may have
--   "operator"       the agent that is told of notifications
--   "next-id"        a cell that holds the next request-id
-- and with these, which whoever configures it may bind again:
--   "id step"        the distance from one request-id to the next
--   "test-and-incr"  the roots of the subtrees whose variables are TestAndIncrs
--   "network"        what carries its PDUs: see network.asd
--   "copies"         a cell in which to count the PDUs that get through, or `uncounted`
--   "own name"       what a scenario calls the entity

configureEntity :: action [using the given (MIB, list, integer, agent, integer)] [binding] .

configureEntity =
| give the given MIB#1 then bindCell "MIB"
and then
| bind "writable" to the given list#2
and then
| bind "max-size" to the given integer#3
and then
| bind "operator" to the given agent#4
and then
| give the given integer#5 then bindCell "next-id"
and then
| bind "id step" to 1 and then bind "test-and-incr" to empty-list
and then
| bind "network" to flawless and then bind "copies" to uncounted and then bind "own name" to "" .


bindCell _ :: token -> action [using the given datum] [binding] .

bindCell T =
| allocate a cell and then regive
then
| store the given datum#2 in the given cell#1 and then bind T to the given cell#1 .


the local MIB :: MIB .

the local MIB = the MIB stored in the cell bound to "MIB" .


-- Waits for a message of the sort M, and gives it. Other messages stay in the buffer, for the
-- entity's other applications.

accept _ :: message -> action [giving a message] .

accept M = receive M .

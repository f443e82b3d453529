-- How witnesses, diagrams and the debugger show a scenario: as PDUs between named entities.

show performing-agent as when not (the string bound to "own name" is "") then the string bound to "own name" .

show P:PDU as the summary of P naming by current bindings .

show lost of (E, P) as P .

show V:ObjectSyntax as the text of V .

show B:VarBind as (the dotted form of the name of B, " = ", the value of B) .


-- What only runs the scenario is left out. Transcripts and counts of faults travel in lists.

show Orchestration:(turn | abstraction | notification | fate-wanted | PDU-fate | cell) as "" .

show Report:(list of ((token, transcript) | (cell, natural))) as "" .

-- STG, the lazy functional language of the Spineless Tagless G-machine.
-- The semantic functions and entities are those of the STG paper in the AS 2000 proceedings;
-- the manual's page on STG lists where the equations depart from it.

language stg "STG, a lazy functional language" .

needs: syntax, scopes, entities, bindings, expressions, alternatives, operators, printing, stgi .

facets: basic, functional, declarative, imperative, reflective, directive, communicative, hybrid .


run _ :: Program -> action .

run [[ B:Binding+ ]] =
| make-indirection B
hence
| | elaborate-bind-rec B
| and then
| | evaluate [[ "main" ]] then print-value
| and then
| | print "\n" .

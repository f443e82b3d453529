-- The syntax of the stgi interpreter, which has no braces or commas:  f = \(free) x y -> Cons x y
-- Only its lambda forms differ from ours in more than punctuation.

needs: syntax, scopes, bindings .

grammar:
  %extend lambda_form: "\\" captures VAR* ("->" | "=>") expression
  captures: ("(" VAR* ")")?

  %extend operation: prim atom atom
  %extend _atoms: atom+
  %extend _components: VAR+

elaborate-function [[ "\\" C:Captures Is:Var* "=>" E:Expression ]] =
  elaborate-function [[ [[ ]] "\\u" Is "->" E ]] .

elaborate-function [[ "\\" C:Captures Is:Var* "->" E:Expression ]] =
  elaborate-function [[ [[ ]] "\\n" Is "->" E ]] .

check-scopes [[ "\\" C:Captures Is:Var* Arrow:Phrase E:Expression ]] =
  with-names Is check-scopes E .

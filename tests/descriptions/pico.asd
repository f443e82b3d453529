language pico "After the style of Mosses" .

1 Abstract Syntax

grammar:
  program: "program" declaration* "begin" statement+ "end"
  declaration: "const" IDENTIFIER "=" expression ";" | "var" IDENTIFIER ":" type ";" | "procedure" IDENTIFIER "(" IDENTIFIER ")" "is" statement
  type: "int" | "bool"
  statement: IDENTIFIER ":=" expression ";" | "if" expression "then" statement ("else" statement)? | "while" expression "do" statement
           | "begin" statement+ "end" | "print" expression ";" | IDENTIFIER "(" expression ")" ";"
  ?expression: NUMERAL | IDENTIFIER | "true" | "false" | "(" expression ")" | unary_operator expression | expression binary_operator expression
  ?unary_operator: "-" | "not"
  ?binary_operator: "+" | "-" | "*" | "<" | "=" | "and"
  IDENTIFIER: /[a-z]\w*/
  NUMERAL: /\d+/
  %ignore /\s+/
precedence: left "and" < prefix "not" < none "<" "=" < left "+" "-" < left "*" < prefix "-" .
reserved: keywords .
conflicts: "else" .
closed .

2 Semantic Functions

needs: Abstract Syntax, Semantic Entities .

2.1 Expressions

introduces: evaluate _ , the unary-operation-result of _ ,
   the binary-operation-result of _ .

• evaluate _ :: Expression → action
     [giving a value]
     [using current bindings | current storage] .

(1) evaluate N:Numeral = give the decimal of N .
(2) evaluate I:Identifier =
      give the entity bound to I then
      │ give the given value or
      │ give the value stored in the given variable .
(3) evaluate “true” = give true .
(4) evaluate “false” = give false .
(5) evaluate ⟦ “(” E:Expression “)” ⟧ = evaluate E .
(6) evaluate ⟦ O:Unary-Operator E:Expression ⟧ =
      evaluate E then give the unary-operation-result of O .
(7) evaluate ⟦ E₁:Expression O:Binary-Operator E₂:Expression ⟧ =
      ( evaluate E₁ and evaluate E₂ ) then give the binary-operation-result of O .

• the unary-operation-result of _ :: Unary-Operator → yielder [of value] [using the given value] .
(8) the unary-operation-result of “−” = the negation of the given number .
(9) the unary-operation-result of “not” = not the given truth-value .

• the binary-operation-result of _ :: Binary-Operator → yielder [of value] [using the given value²] (total) .
(10) the binary-operation-result of “+” = the number yielded by the sum of (the given number#1, the given number#2) .
(11) the binary-operation-result of “−” = the difference of (the given number#1, the given number#2) .
(12) the binary-operation-result of “∗” = the product of (the given number#1, the given number#2) .
(13) the binary-operation-result of “<” = the given number#1 is less than the given number#2 .
(14) the binary-operation-result of O:(“=” | “and”) = the given value#1 is the given value#2 .

2.2 Statements

• execute _ :: Statement⁺ → action [completing | diverging | storing] .
(1) execute ⟨ S₁:Statement S₂:Statement⁺ ⟩ = execute S₁ and then execute S₂ .
(2) execute ⟦ I:Identifier “:=” E:Expression “;” ⟧ =
     │ give the variable bound to I and
     │ evaluate E
     then store the given value#2 in the given variable#1 .
(3) execute ⟦ “if” E:Expression “then” S₁:Statement “else” S₂:Statement ⟧ =
     evaluate E then
     ││ check (the given truth-value is true) and then execute S₁
     │or
     ││ check (the given truth-value is false) and then execute S₂ .
(3′) execute ⟦ “if” E:Expression “then” S:Statement ⟧ = evaluate E then (execute S else complete) .
(4) execute ⟦ “while” E:Expression “do” S:Statement ⟧ =
     unfolding
     │ evaluate E then
     │││ execute S and then unfold
     ││ else complete .
(5) execute ⟦ “begin” S:Statement⁺ “end” ⟧ = execute S .
(6) execute ⟦ “print” E:Expression “;” ⟧ = evaluate E then send a message [to the user-agent] [containing it] .
(7) execute ⟦ I:Identifier “(” E:Expression “)” “;” ⟧ = evaluate E then enact the application of the procedure bound to I to the given value .

• elaborate _ :: Declaration∗ → action [binding] .
(1) elaborate ⟨ ⟩ = complete .
(2) elaborate ⟨ D₁:Declaration D₂:Declaration⁺ ⟩ = elaborate D₁ before elaborate D₂ .
(3) elaborate ⟦ “const” I:Identifier “=” E:Expression “;” ⟧ = evaluate E then bind I to the given value .
(4) elaborate ⟦ “var” I:Identifier “:” T:Type “;” ⟧ = allocate a cell then bind I to it .
(5) elaborate ⟦ “procedure” I₁:Identifier “(” I₂:Identifier “)” “is” S:Statement ⟧ =
      bind I₁ to the closure of the abstraction of
      │ furthermore bind I₂ to the given value hence execute S .

• run _ :: Program → action .
(1) run ⟦ “program” D:Declaration∗ “begin” S:Statement⁺ “end” ⟧ = furthermore elaborate D hence execute S .

3 Semantic Entities

includes: Action Notation .
introduces: entity, value, variable, procedure .
• entity = value | variable | procedure (disjoint) .
• datum = entity | message | □ .
• token = string of (letter, (letter | digit)∗) .
• bindable = entity .
• storable = value .
• value = number | truth-value (disjoint) .
• variable = cell .
• procedure ≤ entity .
• procedure = abstraction [storing | diverging] [using the given value | current storage] .

-- The concrete syntax. Patterns leave the punctuation out.

punctuation: "(", ")", ",", ";" .

-- A keyword may be a name wherever it cannot be a keyword.
reserved: none .

grammar:
  program: (declaration ";"?)* (definition ";"?)*
  declaration: "var" NAME ("[" NUMERAL "]")?
  definition: "function" NAME "(" (NAME ("," NAME)*)? ")" "begin" _statements "end"

  _statements: (statement ";")* statement?
  ?statement: declaration
            | variable ":=" expression
            | "if" expression "then" _statements ("else" _statements)? "fi"
            | "while" expression "do" _statements "od"
            | "for" NAME ":=" expression "to" expression "do" _statements "od"
            | call
            | "return" expression
            | "write" expression

  variable: NAME ("[" expression "]")?
  call: NAME "(" (expression ("," expression)*)? ")"

  ?expression: conjunction | expression or conjunction
  ?conjunction: negation | conjunction and negation
  ?negation: comparison | "not" negation
  ?comparison: sum | sum comparing sum
  ?sum: product | sum adding product
  ?product: factor | product multiplying factor
  ?factor: NUMERAL | variable | call | input | "-" factor | "(" expression ")"
  input: "read"

  or: "or" -> operator
  and: "and" -> operator
  comparing: ("<" | "<=" | ">" | ">=" | "=" | "!=") -> operator
  adding: ("+" | "-") -> operator
  multiplying: ("*" | "/" | "%") -> operator

  NAME: /[A-Za-z_]\w*/
  NUMERAL: /[0-9]+/

  COMMENT.2: /\/\/.*/ | /\/\*[\s\S]*?\*\//
  %ignore COMMENT
  %ignore /\s+/

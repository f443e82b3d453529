-- The concrete syntax. Patterns leave the punctuation out.

punctuation: "{", "}", "(", ")", ",", ";" .

-- Among arguments, what follows `send e, Event` in parentheses is the event's.
conflicts: "," .

-- A keyword may be a name wherever it cannot be a keyword.
reserved: none .

grammar:
  program: definition*
  definition: "init"? "machine" NAME "{" member* "}"
  ?member: state_declaration | _simple_statement | members
  members: "{" member* "}"
  state_declaration: "init"? "state" NAME "{" clause* "}"
  ?clause: entry_block | handler | _simple_statement | clauses
  clauses: "{" clause* "}"
  entry_block: "entry" _parameters? block
  handler: "on" NAME _parameters? "do" block
  _parameters: "(" _names? ")"
  _names: NAME ("," NAME)*

  ?statement: _simple_statement | block
  _simple_statement: expression ";" | declaration ";"
  declaration: "vars" _names
  block: "{" statement* "}"

  ?expression: sum
             | sum "=" expression
             | "send" sum "," NAME ("," _arguments)?
  ?sum: product | sum ("+" | "-") product
  ?product: selection | product ("*" | "/") selection
  ?selection: primary | selection "." NAME
  ?primary: NAME | NUMERAL | STRING | "true" | "false" | "undef" | "this"
          | "var" NAME
          | "new" NAME _arguments
          | "extern" NAME _arguments
          | "print" "(" expression ")"
          | "(" expression ")"
  _arguments: "(" (expression ("," expression)*)? ")"

  NAME: /[A-Za-z_]\w*/
  NUMERAL: /-?[0-9]+/
  STRING: /"([^"\\\n]|\\.)*"/

  COMMENT.2: /\/\/.*/ | /\/\*[\s\S]*?\*\//
  %ignore COMMENT
  %ignore /\s+/

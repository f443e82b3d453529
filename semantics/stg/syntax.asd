-- The concrete syntax. Patterns leave the punctuation out.

punctuation: "{", "}", "(", ")", ",", ";", "#" .

-- An alternative belongs to the innermost case that is still open.
conflicts: ";" .

grammar:
  program: _bindings
  _bindings: binding (_SEMICOLON_AND_BINDING binding)* _LAST_SEMICOLON?
  binding: VAR "=" lambda_form

  lambda_form: free_variables update_flag _vars "->" expression
  free_variables: _vars
  ?update_flag: "\\u" | "\\n"

  ?expression: "let" _bindings "in" expression
             | "letrec" _bindings "in" expression
             | "case" expression "of" _alternatives
             | application
             | construction
             | operation
             | literal
             | "(" expression ")"
  application: VAR _atoms?
  construction: CONSTRUCTOR _atoms?
  operation: prim "{" atom "," atom "}"

  -- A default alternative closes its case. Any other leaves it open to those that follow.
  _alternatives: _open_alternatives | (_open_alternatives ";")? default_alternative
  _open_alternatives: (_open_alternatives ";")? alternative
  alternative: (literal | CONSTRUCTOR _components?) "->" expression
  default_alternative: (VAR | "default") "->" expression

  _vars: "{" (VAR ("," VAR)*)? "}"
  _components: _vars
  _atoms: "{" (atom ("," atom)*)? "}"
  ?atom: VAR | literal
  ?literal: (NUMBER | CHARACTER) "#"?
  prim: ("+" | "-" | "*" | "/" | "%" | "==" | "/=" | "<" | "<=" | ">" | ">=") "#"?

  VAR: /(?!(let|letrec|in|case|of|default)(?![\w'#]))[a-z_][\w']*#*/
  CONSTRUCTOR: /[A-Z][\w']*#?/
  NUMBER: /-?[0-9]+(\.[0-9]+)?/
  CHARACTER: /'([^\\\n]|\\.)'/

  -- Only what follows a semicolon tells whether it parts bindings or alternatives.
  _SEMICOLON_AND_BINDING.2: /;(?=(\s|--.*+|\{-(?!\d)[\s\S]*?-\})*+[a-z_][\w']*+#*\s*=)/
  _LAST_SEMICOLON.2: /;(?=(\s|--.*+|\{-(?!\d)[\s\S]*?-\})*+(\Z|in(?![\w'#])))/

  COMMENT.2: /--.*/ | /\{-(?!\d)[\s\S]*?-\}/
  %ignore COMMENT
  %ignore /\s+/

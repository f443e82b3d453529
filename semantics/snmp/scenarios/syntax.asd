-- The syntax of scenarios. Line ends mean nothing in it.

punctuation: "{", "}", "," .
reserved: none .

grammar:
  scenario: declarations step*
  declarations: declaration+

  declaration: "let" NAME "=" expression
             | role NAME ("{" setting* "}")?
             | network
  role: "agent" | "manager"
  setting: "mib" STRING
         | "writable" _oids
         | test_and_incr
         | "max-size" NATURAL
         | assignment
  test_and_incr: _TEST_AND_INCR _oids
  network: _NETWORK "{" allowance* "}"
  allowance: ("losses" | "duplicates" | "retries") NATURAL

  ?step: turn | race
  turn: actor "{" statement* "}"
  ?actor: NAME | REPEAT
  race: "concurrently" branch (_AND branch)+
  branch: turn | "{" step+ "}"

  ?statement: order | concurrence | conditional | loop
  concurrence: "concurrently" block (_AND block)+
  conditional: _IF condition block otherwise
  otherwise: ("else" (block | conditional))?
  loop: REPEAT block "until" condition
  block: "{" statement* "}"
  order: "get" NAME _queries
       | "getnext" NAME _queries
       | "bulk" NAME "non-repeaters" NUMBER "max-repetitions" NUMBER _oids
       | "walk" NAME oid repetitions
       | "set" NAME _assignments
       | "inform" NAME oid attachments
       | "trap" NAME oid attachments
       | "expect" condition
  repetitions: ("max-repetitions" NATURAL)?
  attachments: ("with" _assignments)?

  _queries: query ("," query)*
  query: oid ("as" NAME)?
  _assignments: assignment ("," assignment)*
  assignment: oid "=" expression
  _oids: oid ("," oid)*
  oid: DOTTED_NUMBER | NAME | NAME SUFFIX

  condition: NEGATION? "error" NAME ("," NAME)*
           | expression ("=" | "!=" | relation) expression
  relation: "<" | "<=" | ">" | ">="

  expression: expression sign term | term
  sign: "+" | "-"
  term: constant | DOTTED_NUMBER | NAME | NAME SUFFIX
  constant: NUMBER | STRING
          | ("INTEGER" | "Integer32" | "Counter32" | "Gauge32" | "Unsigned32" | "TimeTicks" | "Counter64") NUMBER
          | "IpAddress" DOTTED_NUMBER
          | ("hex" | "Opaque") STRING
          | "unSpecified" | "noSuchObject" | "noSuchInstance" | "endOfMibView"

  -- These words are also names, so each is a keyword only where what follows could not follow a name.
  _IF.2: /if(?![\w.-]|\s*[={])/
  REPEAT.2: /repeat(?=\s*(\{|--|#))/
  NEGATION.2: /not(?=\s+error\b)/
  _TEST_AND_INCR.2: /test-and-incr(?![\w.-]|\s*[={])/
  _NETWORK.2: /network(?=(\s|--.*\n|#.*\n)*\{(?!(\s|--.*\n|#.*\n)*(get|bulk|walk|set|inform|trap|expect|concurrently|if|repeat|\}(?!(\s|--.*\n|#.*\n)*(let|agent|manager)\s))))/

  _AND: "and"
  NAME: /[^\W\d]\w*(-\w+)*/
  DOTTED_NUMBER.2: /(?<!\w)(\.[0-9]+|[0-9]+\.[0-9]+)(\.[0-9]+)*/
  SUFFIX.2: /(?<=\w)(\.[0-9]+)+/
  NUMBER: /-?[0-9]+/
  NATURAL: /[0-9]+/
  STRING: /"([^"\\\n]|\\.)*"/

  COMMENT.3: /(--|#).*/
  %ignore COMMENT
  %ignore /\s+/

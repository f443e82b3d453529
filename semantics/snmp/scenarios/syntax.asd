-- The syntax of scenarios. Line ends mean nothing in it.

punctuation: "{", "}", "," .

grammar:
  scenario: declarations step*
  declarations: declaration+

  declaration: "let" NAME "=" expression
             | role NAME ("{" setting* "}")?
  role: "agent" | "manager"
  setting: "mib" STRING
         | "writable" _oids
         | "max-size" NATURAL
         | assignment

  ?step: turn | race
  turn: NAME "{" statement* "}"
  race: "concurrently" branch (_AND branch)+
  branch: turn | "{" step+ "}"

  ?statement: order | concurrence
  concurrence: "concurrently" block (_AND block)+
  block: "{" statement+ "}"
  order: "get" NAME _queries
       | "getnext" NAME _queries
       | "bulk" NAME "non-repeaters" NUMBER "max-repetitions" NUMBER _oids
       | "walk" NAME oid repetitions
       | "set" NAME _assignments
       | "inform" NAME oid attachments
       | "trap" NAME oid attachments
       | "expect" expression "=" expression
       | "expect" "error" NAME
  repetitions: ("max-repetitions" NATURAL)?
  attachments: ("with" _assignments)?

  _queries: query ("," query)*
  query: oid ("as" NAME)?
  _assignments: assignment ("," assignment)*
  assignment: oid "=" expression
  _oids: oid ("," oid)*
  oid: DOTTED_NUMBER | NAME | NAME SUFFIX

  expression: expression sign term | term
  sign: "+" | "-"
  term: constant | DOTTED_NUMBER | NAME | NAME SUFFIX
  constant: NUMBER | STRING
          | ("INTEGER" | "Integer32" | "Counter32" | "Gauge32" | "Unsigned32" | "TimeTicks" | "Counter64") NUMBER
          | "IpAddress" DOTTED_NUMBER
          | ("hex" | "Opaque") STRING
          | "unSpecified" | "noSuchObject" | "noSuchInstance" | "endOfMibView"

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

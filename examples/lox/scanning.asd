-- Chapter 4, Scanning. The other tokens are spelt out where the grammar uses them.

grammar:
  NAME: /[A-Za-z_][A-Za-z_0-9]*/
  NUMERAL: /[0-9]+(\.[0-9]+)?/
  STRING: /"[^"]*"/

  COMMENT.2: /\/\/.*/
  %ignore COMMENT
  %ignore /[ \t\r\n]+/

reserved: keywords .
punctuation: "," .

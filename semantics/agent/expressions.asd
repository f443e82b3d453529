-- What every feature builds on: the levels of precedence, values, and `evaluate`.

punctuation: "(", ")" .

-- A keyword may be a name wherever it cannot be a keyword.
reserved: none .

-- A construct that starts with a keyword is an atom, whose last operand reaches as far as its level lets it.
conflicts: atom .

grammar:
  program: expression
  ?expression: command      -- ;
  ?command: conjunction     -- :=
  ?conjunction: comparison  -- and
  ?comparison: sum          -- <=  ==
  ?sum: product             -- +
  ?product: factor          -- *  /
  ?factor: application      -- *e
  ?application: atom        -- e e
  ?atom: "(" expression ")" | "skip"

  %ignore /\s+/
  COMMENT.2: /\/\/.*/ | /\/\*[\s\S]*?\*\//
  %ignore COMMENT

individuals skip .
sort value includes skip .


evaluate _ :: Expression -> action [giving a value] .

evaluate "skip" = give skip .


-- How a value is printed, and shown in an error.
the outline of _ :: datum -> datum .

the outline of skip = "skip" .
the outline of V = V .


refuse _ as _ :: value, string -> action [failing] .

refuse V as Wanted = fail because (the outline of V, " is not ", Wanted) .

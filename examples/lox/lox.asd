-- Lox, from Robert Nystrom's "Crafting Interpreters". Each module adds one feature, with its syntax, its values
-- and its equations, and knows only those before it. They follow the chapters of the book.

language lox "Lox, from Crafting Interpreters" .

needs: scanning, values, expressions, statements, variables, control, functions, natives,
       resolving, classes, properties, inheritance .

grammar:
  program: declaration*


-- A function may mention a global that is defined further down, so all the globals get their cells first.
run _ :: Program -> action [storing] [communicating] .

run [[ Ds:Declaration* ]] =
| declare the natives before declare Ds
hence
| define the natives and then execute Ds .

-- Chapter 8, Statements and State: the statements.

needs: expressions .

grammar:
  ?declaration: statement
  ?statement: expression_statement | "print" expression ";"
  expression_statement: expression ";"


execute _ :: Declaration* -> action [completing | escaping] .

execute < > = complete .
execute < D:Declaration Ds:Declaration+ > = execute D and then execute Ds .

execute [[ E:Expression ";" ]] = evaluate E then complete .

execute [[ "print" E:Expression ";" ]] =
  evaluate E then send a message [to user-agent] [containing concatenation(the text of it, "\n")] .

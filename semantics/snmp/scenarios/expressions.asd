-- Names and values.

evaluate _ :: Expression -> action [giving an ObjectSyntax] [escaping] .

evaluate [[ T:Term ]] = denote T .

evaluate [[ X:Expression S:Sign T:Term ]] =
| (evaluate X then requireNumber X) and then (denote T then requireNumber T)
then
| give (the given datum#1, combination(S, the amount of the given datum#1, the amount of the given datum#2))
then
| | insist the given datum#1 can hold the given integer#2
| | else (the type of the given datum#1, " cannot hold ", the given integer#2)
| and then
| | give the given datum#1 changed to the given integer#2 .


combination(_, _, _) :: Sign, integer, integer -> integer .

combination([[ "+" ]], Left, Right) = sum(Left, Right) .
combination([[ "-" ]], Left, Right) = difference(Left, Right) .


requireNumber _ :: Phrase -> action [using the given ObjectSyntax] [giving a numeric-value] [escaping] .

requireNumber P =
  insist it is in numeric-value else ("`", P, "` is not a number, but ", the text of it) and then regive .


denote _ :: Term -> action [giving an ObjectSyntax] [escaping] .

denote [[ [[ Cs:Phrase+ ]] ]] = give the value written Cs .
denote [[ D:Dotted-number ]] = give the name written D .
denote [[ I:Name ]] = give the value named I .
denote [[ I:Name S:Suffix ]] = recallName I then extend S .


locate _ :: Oid+ -> action [giving ObjectName+] [escaping] .

locate [[ D:Dotted-number ]] = give the name written D .
locate [[ I:Name ]] = recallName I .
locate [[ I:Name S:Suffix ]] = recallName I then extend S .
locate < O:Oid Os:Oid+ > = locate O and then locate Os .


assemble _ :: Assignment+ -> action [giving VarBind+] [escaping] .

assemble [[ O:Oid "=" X:Expression ]] = locate O and then evaluate X then give VarBind of them .
assemble < B:Assignment Bs:Assignment+ > = assemble B and then assemble Bs .


the value named _ :: Name -> ObjectSyntax .

the value named I = the ObjectSyntax bound to the token for I .


recallName _ :: Name -> action [giving an ObjectName] [escaping] .

recallName I =
| give the ObjectName yielded by the value named I
or
| | check not (the value named I is in ObjectName)
| and then
| | complain (the token for I, " is not an OID, but ", the text of the value named I) .


extend _ :: Suffix -> action [using the given ObjectName] [giving an ObjectName] [escaping] .

extend S =
| insist it has room for the suffix the suffix written S else (the dotted form of it, S, " is not an OID")
and then
| give it extended by the suffix written S .

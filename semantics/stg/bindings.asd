-- Bindings, and the lambda forms that they bind.

elaborate-bind _ :: Binding+ -> action [binding] .

elaborate-bind [[ I:Var "=" L:Lambda-form ]] =
  elaborate-function L then bind the token of I to it .

elaborate-bind < B1:Binding B2:Binding+ > =
  elaborate-bind B1 and then elaborate-bind B2 .


-- Recursive bindings take two passes: each name gets an indirection, and then its meaning.
make-indirection _ :: Binding+ -> action [binding] .

make-indirection [[ I:Var "=" L:Lambda-form ]] =
  indirectly bind the token of I to unknown .

make-indirection < B1:Binding B2:Binding+ > =
  make-indirection B1 and then make-indirection B2 .


elaborate-bind-rec _ :: Binding+ -> action [redirecting] .

elaborate-bind-rec [[ I:Var "=" L:Lambda-form ]] =
  elaborate-function L then redirect the token of I to it .

elaborate-bind-rec < B1:Binding B2:Binding+ > =
  elaborate-bind-rec B1 and then elaborate-bind-rec B2 .


elaborate-function _ :: Lambda-form -> action [giving an argument] .

elaborate-function [[ F:Free-variables "\\u" "->" E:Expression ]] =
  suspend update with evaluate E .

elaborate-function [[ F:Free-variables "\\n" "->" E:Expression ]] =
  suspend evaluate E .

elaborate-function [[ F:Free-variables U:Update-flag I:Var "->" E:Expression ]] =
give function of closure abstraction of
| furthermore bind the token of I to the given argument hence evaluate E .

elaborate-function [[ F:Free-variables U:Update-flag I:Var Is:Var+ "->" E:Expression ]] =
give function of closure abstraction of
| furthermore bind the token of I to the given argument hence elaborate-function [[ F U Is "->" E ]] .

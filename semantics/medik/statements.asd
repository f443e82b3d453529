-- Statements. A block is no scope: as in K, what it declares stays declared after it.

execute _ :: Statement* -> action [binding] .

execute E:Expression = evaluate E then complete .

execute [[ "vars" I:Name ]] = declare I as undef .
execute [[ "vars" I:Name Is:Name+ ]] = declare I as undef before execute [[ "vars" Is ]] .

execute [[ Ss:Statement* ]] = execute Ss .

execute < > = complete .
execute < S:Statement Ss:Statement+ > = execute S before execute Ss .

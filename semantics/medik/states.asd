-- States. An instance stays in its init state. What that state and its entry block declare, its handlers see.

-- It is given the arguments of `new`, in a list.
enter _ :: Member* -> action [diverging] .

enter [[ "init" "state" I:Name Cs:Clause* ]] =
| commit and then furthermore (declare-variables Cs before begin Cs)
hence
| send a message [to contracting-agent] [containing this] and then serve Cs .

enter [[ Ms:Member* ]] = enter Ms .
enter < M:Member Ms:Member+ > = enter M or enter Ms .
enter M:Member? = fail .


-- Of the statements in a state's body, only the declarations are heeded, and as in K not those in a block.
declare-variables _ :: Clause* -> action [binding] .

declare-variables [[ "var" I:Name ]] = execute [[ "var" I ]] .
declare-variables [[ [[ "var" I:Name ]] "=" E:Expression ]] = execute [[ [[ "var" I ]] "=" E ]] .
declare-variables D:Declaration = execute D .
declare-variables < C:Clause Cs:Clause+ > = declare-variables C before declare-variables Cs .
declare-variables C:Clause? = complete .


-- Performs the last entry block, if there is any.
begin _ :: Clause* -> action [binding] .

begin < Cs:Clause* [[ "entry" Ps:Name* B:Block ]] > = take Ps before execute B .
begin < Cs:Clause* [[ Inner:Clause* ]] > = begin < Cs Inner > .
begin < Cs:Clause* C:Clause > = begin Cs .
begin < > = take < > .

-- Values. An object is an instance of a machine or else a record, which is what `extern` makes of JSON's objects.

individuals undef, done .

constructor instance of (machine-name: token, performer: agent) .

sort record = map .
sort value = integer | truth-value | string | undef | done | instance | record .


-- How a value is printed, and shown in an error.
the outline of _ :: value -> datum .

the outline of undef = "undef" .
the outline of done = "done" .
the outline of V:instance = concatenation("<", the outline of the machine-name of V, ">") .
the outline of V:record = "<record>" .
the outline of V = V .

show V:instance as ("<", the machine-name of V, " ", the serial-number of the performer of V, ">") .
show performing-agent as the machine-name of this .


-- The instance whose code is being performed. No variable can have this name.
this :: instance .
this = the instance bound to "this instance" .


the fields of _ :: value -> map .

the fields of V:instance = the published-fields of the performer of V .
the fields of V:record = V .
the fields of V = empty-map .


-- It reads only that field, so a search sees that it is independent of the others.
the field-named _ in _ :: token, value -> value .

the field-named T in V:instance = the datum published by the performer of V as T .
the field-named T in V = the fields of V at T .


set the field _ to _ :: token, value -> action .

set the field T to V = publish V as T .

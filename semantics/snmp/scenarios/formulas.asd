-- For formulas: `the variable "sysName.0" on "router"`. The OID is written as in the scenario.

introduces: the variable _ on _ .

the variable _ on _ :: string, string -> integer | string | ObjectSyntax .

the variable Oid on Entity =
  the plain form of the value of
    the variable (the OID written Oid) in the MIB stored in the cell bound to the MIB token for Entity .


the OID written _ :: string -> ObjectName .

the OID written Oid =
  if the first word of Oid is "" then OID Oid
  else ((the ObjectName bound to concatenation("`", the first word of Oid, "`"))
        extended by the numbers of Oid) .


-- Only that entity binds this token.

the MIB token for _ :: string -> token .

the MIB token for Entity = concatenation("MIB of ", Entity) .

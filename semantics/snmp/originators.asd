-- Section 4.4: notification originators. N names the kind of notification, and V goes with it.

snmpInform(_, _, _) :: entity, ObjectName, VarBindList -> action [giving (integer, integer, VarBindList)] .

snmpInform(E:entity, N:ObjectName, V:VarBindList) =
  request Inform [to E] [containing (0, 0, the notification-bindings(N, V))] .


-- Nothing answers a trap.

snmpTrap(_, _, _) :: entity, ObjectName, VarBindList -> action .

snmpTrap(E:entity, N:ObjectName, V:VarBindList) =
| generateRequestID and then give (0, 0, the notification-bindings(N, V))
then
| give a PDU of them with tag Trap
then
| transmit to E .


-- RFC 3416, 4.2.6: the first two are sysUpTime.0 and snmpTrapOID.0.

the notification-bindings(_, _) :: ObjectName, VarBindList -> VarBindList .

the notification-bindings(N, V) =
  list of (if the local MIB has the variable sysUpTime-0 then the variable sysUpTime-0 in the local MIB
           else VarBind of (sysUpTime-0, TimeTicks of 0),
           VarBind of (snmpTrapOID-0, N),
           the items of V) .


sysUpTime-0 :: ObjectName .

sysUpTime-0 = OID "1.3.6.1.2.1.1.3.0" .


snmpTrapOID-0 :: ObjectName .

snmpTrapOID-0 = OID "1.3.6.1.6.3.1.1.4.1.0" .

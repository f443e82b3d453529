-- SNMP with equation (8) as the paper prints it. It accepts any Response from E, whatever its
-- request-id. two-in-flight.snmp shows what comes of that.

needs: snmp .

(8) request Op:tag [to E:entity] [containing Fields] =
| generateRequestID and then give Fields
then
| send a message [to E] [containing a PDU of them with tag Op]
then
| accept a message [from E] [containing a PDU tagged with Response]
then
| give the contents of the given message
then
| give (the error-status of it, the error-index of it, the variable-bindings of it) .

-- Section 4.2: the notification receiver.

NotificationReceiver :: action .

(4) NotificationReceiver =
unfolding
| | accept a message [from any entity] [containing a PDU tagged with (Inform | Trap)]
| then
| | | service Inform
| | or
| | | serviceWithoutResponse Trap
| then
| | unfold .


constructor notification of (originator: entity, notification-tag: tag, notified-bindings: VarBindList) .


-- RFC 3416 has the receiver "present its contents to the appropriate application".

presentNotification _ :: tag -> action .

presentNotification Op =
  send a message [to the agent bound to "operator"]
    [containing notification of (the entity bound to "request-entity", Op,
                                 the VarBindList bound to "variable-bindings")] .

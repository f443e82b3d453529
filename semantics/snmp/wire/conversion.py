"""Between the description's data and pysnmp's objects."""

from typing import Any

from pyasn1.type.constraint import ConstraintsIntersection
from pyasn1.type.univ import Integer, Null, ObjectIdentifier
from pysnmp.proto import rfc1902, rfc1905
from pysnmp.proto.api import v2c

from actions.extend import List
from semantics.snmp.data import values
from semantics.snmp.data.names import ObjectName
from semantics.snmp.data.pdus import LARGEST_MESSAGE, PDU, TAGS, Tag
from semantics.snmp.data.values import Absence, Number, ObjectSyntax
from semantics.snmp.wire.decoding import Undecodable, read_bindings

PDU_TYPES = {
    "Get": rfc1905.GetRequestPDU,
    "GetNext": rfc1905.GetNextRequestPDU,
    "GetBulk": rfc1905.GetBulkRequestPDU,
    "Set": rfc1905.SetRequestPDU,
    "Inform": rfc1905.InformRequestPDU,
    "Trap": rfc1905.SNMPv2TrapPDU,
    "Response": rfc1905.ResponsePDU,
}
_VALUE_TYPES = {
    name: getattr(rfc1902, name) for name in (*values.RANGES, "OctetString", "IpAddress", "Opaque")
}
_VALUE_TYPES["Integer32"] = Integer  # a response repeats an inform's values, even one that is out of range
_ABSENCES = {
    values.UNSPECIFIED.name: Null(""),
    values.NO_SUCH_OBJECT.name: rfc1905.noSuchObject,
    values.NO_SUCH_INSTANCE.name: rfc1905.noSuchInstance,
    values.END_OF_MIB_VIEW.name: rfc1905.endOfMibView,
}

_TAG_OF = {kind.tagSet: TAGS[name] for name, kind in PDU_TYPES.items()}

# pysnmp would drop a GetBulk with a negative count as malformed. The description takes it as zero.
for _count in rfc1905.nonRepeaters, rfc1905.maxRepetitions:
    _count.readOnly["subtypeSpec"] = ConstraintsIntersection()


def from_pysnmp(pdu: Any, max_size: int = LARGEST_MESSAGE) -> PDU:
    """Its variable bindings were sealed. Raises `Undecodable`."""
    seals = v2c.apiPDU.get_varbinds(pdu)
    if len(seals) != 1 or not isinstance(seals[0][1], rfc1902.Opaque):
        raise Undecodable("it is not in the encoding that SNMP prescribes")
    bindings = List.of(list(read_bindings(seals[0][1].asOctets())))
    return PDU(tag_of(pdu), int(pdu[0]), int(pdu[1]), int(pdu[2]), bindings, max_size)


def tag_of(pdu: Any) -> Tag:
    return _TAG_OF[pdu.tagSet]


def to_pysnmp(pdu: PDU) -> Any:
    theirs = PDU_TYPES[pdu.tag.name]()
    theirs[0], theirs[1], theirs[2] = pdu.request_id, pdu.error_status, pdu.error_index
    bindings = [(binding.name.sendable_arcs(), _theirs(binding.value)) for binding in pdu.variable_bindings]
    v2c.apiPDU.set_varbinds(theirs, bindings)
    return theirs


def _theirs(value: ObjectSyntax) -> Any:
    if isinstance(value, ObjectName):
        return ObjectIdentifier(value.sendable_arcs())
    if isinstance(value, Absence):
        return _ABSENCES[value.name]
    return _VALUE_TYPES[value.type](value.number if isinstance(value, Number) else value.octets)

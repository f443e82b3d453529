"""Between the description's data and pysnmp's objects."""

from typing import Any

from pyasn1.type.constraint import ConstraintsIntersection
from pyasn1.type.univ import Null, ObjectIdentifier
from pysnmp.proto import rfc1902, rfc1905
from pysnmp.proto.api import v2c

from actions.extend import List
from semantics.snmp.data import values
from semantics.snmp.data.names import ObjectName
from semantics.snmp.data.pdus import LARGEST_MESSAGE, PDU, TAGS, VarBind
from semantics.snmp.data.values import Absence, Number, ObjectSyntax, Octets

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
_ABSENCES = {
    values.UNSPECIFIED.name: Null(""),
    values.NO_SUCH_OBJECT.name: rfc1905.noSuchObject,
    values.NO_SUCH_INSTANCE.name: rfc1905.noSuchInstance,
    values.END_OF_MIB_VIEW.name: rfc1905.endOfMibView,
}

_TAG_OF = {kind.tagSet: TAGS[name] for name, kind in PDU_TYPES.items()}
_TYPE_OF = {kind.tagSet: name for name, kind in _VALUE_TYPES.items()}
_ABSENCE_OF = {_ABSENCES[absence.name].tagSet: absence for absence in values.ABSENCES}

# pysnmp would drop a GetBulk with a negative count as malformed. The description takes it as zero.
for _count in rfc1905.nonRepeaters, rfc1905.maxRepetitions:
    _count.readOnly["subtypeSpec"] = ConstraintsIntersection()


def from_pysnmp(pdu: Any, max_size: int = LARGEST_MESSAGE) -> PDU:
    bindings = [
        VarBind(ObjectName(name.asTuple()), _ours(value)) for name, value in v2c.apiPDU.get_varbinds(pdu)
    ]
    return PDU(_TAG_OF[pdu.tagSet], int(pdu[0]), int(pdu[1]), int(pdu[2]), List.of(bindings), max_size)


def to_pysnmp(pdu: PDU) -> Any:
    theirs = PDU_TYPES[pdu.tag.name]()
    theirs[0], theirs[1], theirs[2] = pdu.request_id, pdu.error_status, pdu.error_index
    bindings = [(binding.name.sendable_arcs(), _theirs(binding.value)) for binding in pdu.variable_bindings]
    v2c.apiPDU.set_varbinds(theirs, bindings)
    return theirs


def _ours(value: Any) -> ObjectSyntax:
    if isinstance(value, ObjectIdentifier):
        return ObjectName(value.asTuple())
    if (type := _TYPE_OF.get(value.tagSet)) is None:
        return _ABSENCE_OF[value.tagSet]
    return Number(type, int(value)) if type in values.RANGES else Octets(type, value.asOctets())


def _theirs(value: ObjectSyntax) -> Any:
    if isinstance(value, ObjectName):
        return ObjectIdentifier(value.sendable_arcs())
    if isinstance(value, Absence):
        return _ABSENCES[value.name]
    return _VALUE_TYPES[value.type](value.number if isinstance(value, Number) else value.octets)

"""Variable bindings as `snmpwalk -On` prints them, so that what we print is a MIB file too."""

import json
from collections.abc import Mapping

from semantics.snmp.data.names import Arcs, ObjectName
from semantics.snmp.data.pdus import ERROR_STATUSES, PDU, VarBind
from semantics.snmp.data.values import UNSPECIFIED, Absence, Number, ObjectSyntax

ABSENCE_TEXTS = {
    "unSpecified": "NULL",
    "noSuchObject": "No Such Object available on this agent at this OID",
    "noSuchInstance": "No Such Instance currently exists at this OID",
    "endOfMibView": "No more variables left in this MIB View (It is past the end of the MIB tree)",
}
_NOTIFICATION_HEAD = (1, 3, 6, 1, 2, 1, 1, 3, 0), (1, 3, 6, 1, 6, 3, 1, 1, 4, 1, 0)  # the time, and the kind


def binding_text(binding: VarBind) -> str:
    return f"{binding.name} = {value_text(binding.value)}"


def value_text(value: ObjectSyntax) -> str:
    if isinstance(value, Absence):
        return ABSENCE_TEXTS[value.name]
    if isinstance(value, ObjectName):
        return f"OID: {value}"
    if isinstance(value, Number):
        if value.type == "TimeTicks":
            return f"Timeticks: ({value.number}) {_duration(value.number)}"
        return f"{'INTEGER' if value.type == 'Integer32' else value.type}: {value.number}"
    if value.type == "IpAddress":
        return f"IpAddress: {'.'.join(map(str, value.octets))}"
    if value.type == "Opaque" or not value.is_text():
        return f"{'OPAQUE' if value.type == 'Opaque' else 'Hex-STRING'}: {value.octets.hex(' ').upper()}"
    escaped = value.octets.decode().replace("\\", "\\\\").replace('"', '\\"')
    return f'STRING: "{escaped}"' if escaped else '""'


def error_text(status: int, index: int) -> str:
    name = ERROR_STATUSES[status] if 0 <= status < len(ERROR_STATUSES) else f"error-status {status}"
    return f"{name} at {index}" if index else name


def pdu_summary(pdu: PDU, names: Mapping[Arcs, str]) -> str:
    """One line, as `Set #2 serial = 7, n = 1`. The `names` stand for the OIDs that they start."""
    head = f"{pdu.tag.name} #{pdu.request_id}"
    if pdu.tag.name == "GetBulk":
        head += f" (non-repeaters {pdu.error_status}, max-repetitions {pdu.error_index})"
    elif pdu.error_status:
        return f"{head} {error_text(pdu.error_status, pdu.error_index)}"
    bindings = list(pdu.variable_bindings)
    if tuple(binding.name.arcs for binding in bindings[:2]) == _NOTIFICATION_HEAD:
        head, bindings = f"{head} {_brief(bindings[1].value, names)}" + "," * bool(bindings[2:]), bindings[2:]
    texts = (
        _brief(each.name, names) + f" = {_brief(each.value, names)}" * (each.value != UNSPECIFIED)
        for each in bindings
    )
    return f"{head} {', '.join(texts)}".rstrip()


def _brief(value: ObjectSyntax, names: Mapping[Arcs, str]) -> str:
    """As a scenario would write it."""
    if isinstance(value, ObjectName):
        for length in range(len(value.arcs), 0, -1):
            if name := names.get(value.arcs[:length]):
                return ".".join([name, *map(str, value.arcs[length:])])
        return str(value)[1:]
    if isinstance(value, Absence):
        return value.name
    if isinstance(value, Number):
        return f"{value.type} {value.number}".removeprefix("Integer32 ")
    if value.type == "IpAddress":
        return value_text(value).replace(":", "")
    if value.type == "OctetString" and value.is_text():
        return json.dumps(value.octets.decode())
    return f'{"Opaque" if value.type == "Opaque" else "hex"} "{value.octets.hex(" ").upper()}"'


def _duration(hundredths: int) -> str:
    minutes, hundredths = divmod(hundredths, 6000)
    hours, minutes = divmod(minutes, 60)
    days, hours = divmod(hours, 24)
    clock = f"{hours}:{minutes:02}:{hundredths // 100:02}.{hundredths % 100:02}"
    return f"{days} day{'s' * (days > 1)}, {clock}" if days else clock

"""Variable bindings as `snmpwalk -On` prints them, so that what we print is a MIB file too."""

from semantics.snmp.data.names import ObjectName
from semantics.snmp.data.pdus import ERROR_STATUSES, VarBind
from semantics.snmp.data.values import Absence, Number, ObjectSyntax

ABSENCE_TEXTS = {
    "unSpecified": "NULL",
    "noSuchObject": "No Such Object available on this agent at this OID",
    "noSuchInstance": "No Such Instance currently exists at this OID",
    "endOfMibView": "No more variables left in this MIB View (It is past the end of the MIB tree)",
}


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


def _duration(hundredths: int) -> str:
    minutes, hundredths = divmod(hundredths, 6000)
    hours, minutes = divmod(minutes, 60)
    days, hours = divmod(hours, 24)
    clock = f"{hours}:{minutes:02}:{hundredths // 100:02}.{hundredths % 100:02}"
    return f"{days} day{'s' * (days > 1)}, {clock}" if days else clock

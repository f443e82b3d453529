"""The sorts and operations by which the description reaches its data. All are pure."""

from functools import partial

from actions.extend import (
    INTEGER,
    LIST,
    STRING,
    Datum,
    Facet,
    Kind,
    List,
    Nothing,
    Sort,
    Value,
    as_sort,
    items_of,
    tuple_of,
)
from semantics.snmp.data import sizes
from semantics.snmp.data.mib import MIB
from semantics.snmp.data.names import ObjectName, read_name
from semantics.snmp.data.pdus import ERROR_STATUSES, LARGEST_MESSAGE, PDU, TAGS, TIMED_OUT, Tag, VarBind
from semantics.snmp.data.text import binding_text, error_text, value_text
from semantics.snmp.data.values import ABSENCES, RANGES, Number, ObjectSyntax, number, read_value

data = Facet("snmp-data")


def _sort(name: str, kind: type) -> Kind:
    sort = Kind(name.split()[1], lambda value: type(value) is kind, kind=kind)
    data.sort(name, sort)
    return sort


def _fields(value: Value, *sorts: Sort) -> list[Value]:
    if len(items := items_of(value)) != len(sorts):
        raise Nothing(f"it takes ({', '.join(map(str, sorts))}), not {{}}", value)
    return [sort.checked(item) for sort, item in zip(sorts, items, strict=True)]


# Names

NAME = _sort("an ObjectName", ObjectName)


@data.operation("OID Y")
def oid(text: Value) -> ObjectName:
    return read_name(STRING.checked(text))


@data.operation("Y1 precedes Y2", loose=True)
def precedes(earlier: Value, later: Value) -> bool:
    return bool(NAME.checked(earlier).arcs < NAME.checked(later).arcs)


@data.operation("Y1 is under Y2", loose=True)
def is_under(name: Value, roots: Value) -> bool:
    """Y2 is a name or a list of names, each the root of a subtree."""
    return any(NAME.checked(name).is_under(NAME.checked(root)) for root in _listed(roots))


def _listed(value: Value) -> Value:
    return value if type(value) is List else items_of(value)


# Values

NUMERIC = _sort("a numeric-value", Number)
VALUE = Kind("ObjectSyntax", lambda value: isinstance(value, ObjectSyntax))
data.sort("an ObjectSyntax", VALUE)


def _number(type: str, amount: Value) -> Number:
    return number(type, INTEGER.checked(amount))


def _octets(type: str, text: Value) -> ObjectSyntax:
    return read_value(type, STRING.checked(text))


for _type in RANGES:
    data.operation(f"{_type} of Y", keeps_of=True)(partial(_number, _type))
for _type in "OctetString", "Hex-String", "IpAddress", "Opaque":
    data.operation(f"{_type} of Y", keeps_of=True)(partial(_octets, _type))
for _absence in ABSENCES:
    data.constant(_absence.name, _absence)


@data.operation("the type of Y", keeps_of=True)
def type_of(value: Value) -> str:
    return str(VALUE.checked(value).sort_name())


@data.operation("the amount of Y", keeps_of=True)
def amount_of(value: Value) -> int:
    return int(NUMERIC.checked(value).number)


# Variable bindings

BINDING = _sort("a VarBind", VarBind)
BINDINGS = Kind("VarBindList", lambda value: type(value) is List and all(map(BINDING.includes, value)))
data.sort("a VarBindList", BINDINGS)


@data.operation("VarBind of Y", keeps_of=True)
def var_bind(pair: Value) -> VarBind:
    return VarBind(*_fields(pair, NAME, VALUE))


@data.operation("the name of Y", keeps_of=True)
def name_of(binding: Value) -> Value:
    return BINDING.checked(binding).name


@data.operation("the value of Y", keeps_of=True)
def value_of(binding: Value) -> Value:
    return BINDING.checked(binding).value


@data.operation("the values of Y", keeps_of=True)
def values_of(bindings: Value) -> Value:
    return tuple_of(tuple(binding.value for binding in BINDINGS.checked(bindings)))


@data.operation("the size of Y", keeps_of=True)
def size_of(bindings: Value) -> int:
    """In octets, once they are encoded."""
    return sizes.size_of(BINDINGS.checked(bindings))


@data.operation("the longest prefix of Y1 within Y2", keeps_of=True)
def longest_prefix(bindings: Value, size: Value) -> Value:
    return bindings.between(0, sizes.how_many_fit(BINDINGS.checked(bindings), INTEGER.checked(size)))


# PDUs

TAG = _sort("a tag", Tag)
ANY_PDU = _sort("a PDU", PDU)
data.constant("largest-size", LARGEST_MESSAGE)
data.constant("timedOut", TIMED_OUT)
for _status, _name in enumerate(ERROR_STATUSES):
    data.constant(_name, _status)


@data.operation("a PDU of Y1 with tag Y2", keeps_of=True)
def pdu(fields: Value, tag: Value) -> PDU:
    return PDU(TAG.checked(tag), *_fields(fields, INTEGER, INTEGER, INTEGER, BINDINGS))


for _tag in TAGS.values():
    data.constant(_tag.name, _tag)
    data.operation(f"{_tag.name}-PDU of Y", keeps_of=True)(partial(pdu.rule, tag=_tag))


@data.operation("a PDU tagged with Y")
def tagged_with(tags: Value) -> Sort:
    """Y is a tag or a sort of tags."""
    names = {name for name, tag in TAGS.items() if as_sort(tags).includes(tag)}
    return Kind(f"PDU tagged with {tags}", lambda value: type(value) is PDU and value.tag.name in names)


@data.operation("a PDU with request-id Y")
def with_request_id(request_id: Value) -> Sort:
    INTEGER.checked(request_id)
    return Kind(
        f"PDU with request-id {request_id}",
        lambda value: type(value) is PDU and value.request_id == request_id,
    )


@data.operation("a datum that holds Y")
def holding(part: Value) -> Sort:
    """The constructed data that have a field of the sort Y."""
    wanted = as_sort(part)
    return Kind(
        f"datum that holds a {part}",
        lambda value: isinstance(value, Datum) and any(map(wanted.includes, value.parts())),
    )


def _field(attribute: str, value: Value) -> Value:
    return getattr(ANY_PDU.checked(value), attribute)


for _name in "request-id", "error-status", "error-index", "variable-bindings", "max-size":
    data.operation(f"the {_name} of Y", keeps_of=True)(partial(_field, _name.replace("-", "_")))


# MIBs

ANY_MIB = _sort("a MIB", MIB)


@data.operation("MIB of Y", keeps_of=True)
def mib_of(parts: Value) -> MIB:
    """From VarBinds and other MIBs. Of two for one name, the later counts."""
    if type(parts) is MIB:
        return parts
    groups = (part if type(part) is MIB else [BINDING.checked(part)] for part in items_of(parts))
    return MIB.of(binding for group in groups for binding in group)


@data.operation("Y1 has the variable Y2", loose=True)
def has_variable(mib: Value, name: Value) -> bool:
    return ANY_MIB.checked(mib).variable(NAME.checked(name)) is not None


@data.operation("Y1 has a sibling of Y2", loose=True)
def has_sibling(mib: Value, name: Value) -> bool:
    """For the first edition's equations, under which saved traces replay."""
    return bool(ANY_MIB.checked(mib).has_sibling(NAME.checked(name)))


@data.operation("Y1 has an object for Y2", loose=True)
def has_object(mib: Value, name: Value) -> bool:
    return bool(ANY_MIB.checked(mib).has_object_for(NAME.checked(name)))


@data.operation("Y1 has a variable after Y2", loose=True)
def has_variable_after(mib: Value, name: Value) -> bool:
    return ANY_MIB.checked(mib).variable_after(NAME.checked(name)) is not None


@data.operation("the variable Y1 in Y2")
def variable(name: Value, mib: Value) -> Value:
    if (binding := ANY_MIB.checked(mib).variable(NAME.checked(name))) is None:
        raise Nothing("the MIB has no variable {}", name)
    return binding


@data.operation("the variable after Y1 in Y2")
def variable_after(name: Value, mib: Value) -> Value:
    if (binding := ANY_MIB.checked(mib).variable_after(NAME.checked(name))) is None:
        raise Nothing("the MIB has no variable after {}", name)
    return binding


@data.operation("Y1 updated by Y2")
def updated_by(mib: Value, binding: Value) -> Value:
    variable.rule(BINDING.checked(binding).name, mib)
    return mib.assigned(binding)


@data.operation("the objection to TestAndIncrs at Y1 in Y2")
def objection(roots: Value, mib: Value) -> str:
    return str(ANY_MIB.checked(mib).objection_to_test_and_incr(map(NAME.checked, LIST.checked(roots))))


# Text


@data.operation("the text of Y", keeps_of=True)
def text_of(value: Value) -> str:
    return value_text(VALUE.checked(value))


@data.operation("the dotted form of Y", keeps_of=True)
def dotted_form(name: Value) -> str:
    return str(NAME.checked(name))


@data.operation("the error-text(Y1, Y2)")
def error_text_of(status: Value, index: Value) -> str:
    return error_text(INTEGER.checked(status), INTEGER.checked(index))


@data.operation("the listing of Y", keeps_of=True)
def listing(items: Value) -> str:
    """A line for each name or variable binding."""
    lines = (
        item if NAME.includes(item) else binding_text(BINDING.checked(item)) for item in LIST.checked(items)
    )
    return "".join(f"  {line}\n" for line in lines)

"""Variable bindings and protocol data units (RFC 3416, section 3)."""

from collections.abc import Iterable

from actions.extend import Datum, List, Value, structure
from semantics.snmp.data.names import ObjectName
from semantics.snmp.data.values import UNSPECIFIED, ObjectSyntax

LARGEST_MESSAGE = 65_507  # octets in one UDP datagram

ERROR_STATUSES = (
    *("noError", "tooBig", "noSuchName", "badValue", "readOnly", "genErr", "noAccess", "wrongType"),
    *("wrongLength", "wrongEncoding", "wrongValue", "noCreation", "inconsistentValue", "resourceUnavailable"),
    *("commitFailed", "undoFailed", "authorizationError", "notWritable", "inconsistentName"),
)
"""Each stands for its index."""

TIMED_OUT = 2**31  # stands for the error-status of a response that never came; no PDU can have it


@structure
class VarBind(Datum):
    sort = "VarBind"
    name: ObjectName
    value: ObjectSyntax = UNSPECIFIED


@structure
class Tag(Datum):
    sort = "tag"
    name: str

    def written(self) -> Iterable[Value]:
        yield self.name


TAGS = {name: Tag(name) for name in ("Get", "GetNext", "GetBulk", "Set", "Inform", "Trap", "Response")}


@structure
class PDU(Datum):
    """In a GetBulk, `error_status` and `error_index` are non-repeaters and max-repetitions."""

    sort = "PDU"
    tag: Tag
    request_id: int
    error_status: int
    error_index: int
    variable_bindings: List
    max_size: int = LARGEST_MESSAGE  # octets of variable bindings that its sender can take in a response

    def written(self) -> Iterable[Value]:
        """The tag comes first, since diagrams and traces show only the start."""
        fields = self.request_id, self.error_status, self.error_index, self.variable_bindings
        return f"{self.tag.name}-PDU of ", fields

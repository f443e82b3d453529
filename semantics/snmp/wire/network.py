"""The network as a host: it hands each PDU to the performed application, and sends what that answers."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any, NamedTuple

from pysnmp.error import PySnmpError
from pysnmp.proto import errind

from actions.extend import Agent, Host, InputError, List, Message, Value
from semantics.snmp.data.pdus import ERROR_STATUSES, LARGEST_MESSAGE, PDU, TAGS
from semantics.snmp.data.values import RANGES, Number
from semantics.snmp.wire.addresses import Address
from semantics.snmp.wire.conversion import PDU_TYPES, from_pysnmp, tag_of, to_pysnmp
from semantics.snmp.wire.decoding import Undecodable
from semantics.snmp.wire.engine import V2C, Engine, udp_socket
from semantics.snmp.wire.security import Security

_LARGEST_SCOPED_PDU = LARGEST_MESSAGE - 320  # leaves room for any security parameters or community
_SCOPED_PDU_HEADERS = 30  # octets, beside the context and the variable bindings
_KNOWN_ENGINES = 32  # senders of traps whose localized keys are kept


class _Arrival(NamedTuple):
    """The arguments of processPdu (RFC 3412, section 4.1.2), which returnResponsePdu takes back."""

    processing_model: Any
    security_model: Any
    security_name: Any
    security_level: Any
    context_engine_id: Any
    context_name: Any
    pdu_version: Any
    pdu: Any
    max_size_response_scoped_pdu: Any
    state_reference: Any

    def room(self) -> int:
        """How many octets of variable bindings the response can carry."""
        context = len(self.context_engine_id) + len(self.context_name)
        return (
            min(int(self.max_size_response_scoped_pdu), _LARGEST_SCOPED_PDU) - _SCOPED_PDU_HEADERS - context
        )


class Network(Host):
    """Takes in one request at a time, so a response is always to the last. Its memory counts them."""

    agent = Agent("network")
    unprompted = True

    def __init__(
        self,
        address: Address,
        security: Security,
        tags: Iterable[str],
        tell: Callable[[str], object],
        tracing: bool = False,
    ) -> None:
        """The application takes PDUs with these `tags`. Only `tracing` tells of strangers' messages."""
        udp, resolved = udp_socket(address)
        try:
            udp.bind(resolved)
        except OSError as error:
            udp.close()
            raise InputError(f"cannot listen on {address}: {error.strerror}") from None
        self.address = self.sender = Address(*udp.getsockname()[:2])
        self.engine = Engine(udp, security)
        self.on_ready: Callable[[], object] = lambda: None
        self._tell, self._tracing = tell, tracing
        if "Trap" in tags:
            self.engine.usm.meet = self._learn
        self._trap_senders: list[bytes] = []
        self._arrival: _Arrival | None = None
        self._failure: Any = None
        self._spoken: tuple[PDU | None, int] = None, 0
        kinds = [PDU_TYPES[tag].tagSet for tag in tags]
        self.engine.dispatcher.register_context_engine_id(b"", kinds, self._arrive)
        self.engine.on_security_failure(self._fail)

    def speak(self, memory: int | None, listener: Agent) -> tuple[Value, int]:
        if self._spoken[1] == (count := memory or 0):
            if count == 0:
                self.on_ready()
            self._spoken = self._next_request(), count + 1
        return self._spoken

    def deliver(self, message: Message) -> None:
        self._respond(message.contents)

    def _next_request(self) -> PDU:
        while True:
            self.engine.forget_messages()
            with suppress(ConnectionError):  # some systems report here that a response found nobody
                datagram, sender = self.engine.next_datagram()
                self.sender = Address(*sender[:2])
                if (request := self._opened(datagram, sender)) is not None:
                    return request

    def _opened(self, datagram: bytes, sender: Any) -> PDU | None:
        if (arrival := self._take_in(datagram, sender)) is None:
            cause = self._failure["statusInformation"].get("errorIndication") if self._failure else None
            if cause != errind.unknownEngineID:  # that is how a peer discovers us
                self._refuse(str(cause or "malformed, or not for us"))
            return None
        tag, is_authorized = tag_of(arrival.pdu).name, self._is_authorized(arrival)
        try:
            request = from_pysnmp(arrival.pdu, arrival.room())
            if tag == "Set":
                _require_ranges(request)
        except Undecodable as fault:
            self._refuse(f"it cannot be decoded: {fault}", is_ours=is_authorized)
            if tag == "Set" and fault.index and is_authorized:
                self._respond_with("wrongValue", fault.index, List.of([]))
            return None
        if is_authorized:
            return request
        self._refuse("it is not our user's, at our user's security level")
        if tag != "Trap":
            self._respond_with("authorizationError", 0, request.variable_bindings)
        return None

    def _refuse(self, cause: str, is_ours: bool = False) -> None:
        if is_ours or self._tracing:
            self._tell(f"refused a message from {self.sender}: {cause}")

    def _take_in(self, datagram: bytes, sender: Any) -> _Arrival | None:
        self._arrival = self._failure = None
        self.engine.take_in(datagram, sender)
        return self._arrival

    def _arrive(self, snmp: Any, *arguments: Any) -> None:
        self._arrival = _Arrival(*arguments)

    def _fail(self, details: Any) -> None:
        self._failure = dict(details)

    def _is_authorized(self, arrival: _Arrival) -> bool:
        """pysnmp lets through a message that has no user name, and a trap at any security level."""
        if arrival.processing_model == V2C:
            return True  # only our community gets this far
        user = self.engine.security.user
        if user is None or bytes(arrival.security_name) != user.name.encode():
            return False
        return bool(arrival.security_level >= user.level)

    def _respond_with(self, error: str, index: int, bindings: List) -> None:
        assert self._arrival is not None
        request_id = int(self._arrival.pdu[0])
        self._respond(PDU(TAGS["Response"], request_id, ERROR_STATUSES.index(error), index, bindings))

    def _respond(self, response: PDU) -> None:
        assert self._arrival is not None
        try:
            answer = self._arrival._replace(pdu=to_pysnmp(response))
            self.engine.dispatcher.return_response_pdu(self.engine.snmp, *answer, {})
        except (PySnmpError, OSError) as error:
            if self._tracing:
                self._tell(f"could not answer {self.sender}: {error}")

    def _learn(self, engine_id: bytes, user_name: bytes) -> None:
        """The sender of an SNMPv3 trap is authoritative, so our user's keys are localized to its engine."""
        user = self.engine.security.user
        is_ours = user is not None and user_name == user.name.encode()
        if is_ours and 5 <= len(engine_id) <= 32 and engine_id not in self._trap_senders:
            if len(self._trap_senders) == _KNOWN_ENGINES:
                self.engine.remove_user(self._trap_senders.pop(0))
            self.engine.add_user(engine_id)
            self._trap_senders.append(engine_id)


def _require_ranges(request: PDU) -> None:
    """An INTEGER beyond 31 bits is read, but no variable may be given one."""
    for index, binding in enumerate(request.variable_bindings, 1):
        if type(value := binding.value) is Number and value.number not in RANGES[value.type]:
            raise Undecodable(f"the value of {binding.name} is out of the range of {value.type}", index)

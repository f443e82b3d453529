"""The network as a host: it hands each PDU to the performed application, and sends what that answers."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any, NamedTuple

from pysnmp.error import PySnmpError
from pysnmp.proto import errind

from actions.extend import Agent, Host, InputError, Message, Value
from semantics.snmp.data.pdus import ERROR_STATUSES, LARGEST_MESSAGE, PDU, TAGS
from semantics.snmp.wire.addresses import Address
from semantics.snmp.wire.conversion import PDU_TYPES, from_pysnmp, to_pysnmp
from semantics.snmp.wire.engine import V2C, Engine, udp_socket
from semantics.snmp.wire.security import Security

_AUTHORIZATION_ERROR = ERROR_STATUSES.index("authorizationError")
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
        note: Callable[[str], object] | None = None,
    ) -> None:
        """The application takes PDUs with these `tags`. `note` is told why a message is refused."""
        udp, resolved = udp_socket(address)
        try:
            udp.bind(resolved)
        except OSError as error:
            udp.close()
            raise InputError(f"cannot listen on {address}: {error.strerror}") from None
        self.address = self.sender = Address(*udp.getsockname()[:2])
        self.engine = Engine(udp, security)
        self.on_ready: Callable[[], object] = lambda: None
        self._note = note or (lambda text: None)
        self._takes_traps = "Trap" in tags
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
        arrival = self._take_in(datagram, sender)
        if arrival is None and (stranger := self._unknown_trap_sender()) is not None:
            self._learn(stranger)
            arrival = self._take_in(datagram, sender)
        if arrival is None:
            cause = self._failure["statusInformation"].get("errorIndication") if self._failure else None
            if cause != errind.unknownEngineID:  # that is how a peer discovers us
                self._note(f"refused a message from {self.sender}: {cause or 'malformed, or not for us'}")
            return None
        request = from_pysnmp(arrival.pdu, arrival.room())
        if self._is_authorized(arrival):
            return request
        self._note(
            f"refused a message from {self.sender}: it is not our user's, at our user's security level"
        )
        if request.tag.name != "Trap":
            bindings = request.variable_bindings
            self._respond(PDU(TAGS["Response"], request.request_id, _AUTHORIZATION_ERROR, 0, bindings))
        return None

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

    def _respond(self, response: PDU) -> None:
        assert self._arrival is not None
        try:
            answer = self._arrival._replace(pdu=to_pysnmp(response))
            self.engine.dispatcher.return_response_pdu(self.engine.snmp, *answer, {})
        except (PySnmpError, OSError) as error:
            self._note(f"could not answer {self.sender}: {error}")

    # The sender of an SNMPv3 trap is authoritative, so our user's keys must be localized to its engine.

    def _unknown_trap_sender(self) -> bytes | None:
        user = self.engine.security.user
        if not self._takes_traps or user is None or self._failure is None:
            return None
        status = self._failure["statusInformation"]
        if status.get("errorIndication") != errind.unknownSecurityName:
            return None
        name, engine_id = self.engine.claimed_by(self._failure["securityParameters"])
        return engine_id if name == user.name.encode() and 5 <= len(engine_id) <= 32 else None

    def _learn(self, engine_id: bytes) -> None:
        if len(self._trap_senders) == _KNOWN_ENGINES:
            self.engine.remove_user(self._trap_senders.pop(0))
        self.engine.add_user(engine_id)
        self._trap_senders.append(engine_id)

"""A remote entity as a host: what is sent to it goes on the wire, and it speaks the response."""

import socket
import time
from ipaddress import ip_address
from typing import Any

from pysnmp.error import PySnmpError
from pysnmp.proto import errind
from pysnmp.proto.error import StatusInformation

from actions.extend import Agent, Host, InputError, Message, Value
from semantics.snmp.data.pdus import PDU
from semantics.snmp.data.sizes import size_of
from semantics.snmp.wire.addresses import LOOPBACK, Address
from semantics.snmp.wire.answers import why_no_answer
from semantics.snmp.wire.conversion import from_pysnmp, to_pysnmp
from semantics.snmp.wire.decoding import Undecodable
from semantics.snmp.wire.engine import (
    COMMUNITY,
    COMMUNITY_MODEL,
    UDP,
    USER_MODEL,
    V2C,
    V3,
    Engine,
    udp_socket,
)
from semantics.snmp.wire.security import Security

_DISCOVERIES = 4  # reports that only teach us the peer's engine and its clock, for one request
_LARGEST_REQUEST = 65_000  # octets of variable bindings

_REFUSALS = {
    errind.UnknownUserName: "it does not know the user",
    errind.WrongDigest: "the authentication key or protocol is wrong",
    errind.DecryptionError: "the privacy key or protocol is wrong",
    errind.AuthenticationFailure: "the authentication key or protocol is wrong",
    errind.UnsupportedSecurityLevel: "the user does not have this security level",
}
_UNKNOWN_CONTEXTS = "1.3.6.1.6.3.12.1.5.0"  # the counter in such a report (RFC 3413)


class Unanswered(Exception):
    """The peer refused a request, kept silent, or sent what is no answer. The message says which."""


class Peer(Host):
    """Its memory is the id of the request whose response is due, so that each memory has one answer."""

    agent = Agent("peer")

    def __init__(
        self, address: Address, security: Security, timeout: float, retries: int, context: bytes = b""
    ) -> None:
        self.socket, self._resolved = udp_socket(address)
        if ip_address(self._resolved[0]).is_loopback:
            self.socket.bind((LOOPBACK if self.socket.family == socket.AF_INET else "::1", 0))
        self.address, self.timeout, self.retries, self.context = address, timeout, retries, context
        self.engine = Engine(self.socket, security)
        self.engine.on_security_failure(self._fail)
        self._handles: set[int] = set()  # of the tries at the current request, any of which may be answered
        self._reply: Any = None
        self._last_reply: bytes | None = None  # the network may duplicate it
        self._response: PDU | None = None
        self._dropped: str | None = None  # what was wrong with the last datagram that was no reply

    @property
    def engine_id(self) -> bytes | None:
        """The peer's, once it has been discovered."""
        model = self.engine.snmp.message_processing_subsystems[V3]
        found = model.get_peer_engine_info(UDP, self._resolved)[0]
        return None if found is None else bytes(found)

    def told(self, memory: Value, message: Message) -> int | None:
        request: PDU = message.contents
        return None if request.tag.name == "Trap" else request.request_id

    def deliver(self, message: Message) -> None:
        request: PDU = message.contents
        if (size := size_of(request.variable_bindings)) > _LARGEST_REQUEST:
            raise InputError(
                f"the variable bindings take {size:,} octets, and the limit is {_LARGEST_REQUEST:,}"
            )
        self._handles.clear()
        self._dropped = None
        if request.tag.name == "Trap":
            self._send(request, confirmed=False)
        else:
            self._response = self._exchange(request)

    def speak(self, memory: Value, listener: Agent) -> tuple[Value, None] | None:
        return None if memory is None else (self._response, None)

    def _exchange(self, request: PDU) -> PDU:
        timeouts = discoveries = 0
        while timeouts <= self.retries:
            self._handles.add(self._send(request, confirmed=True))
            if (reply := self._await_reply()) is None:
                timeouts += 1
            elif not isinstance(reply, StatusInformation):
                return self._checked(request, reply)
            elif discoveries < _DISCOVERIES and self._learns_from(reply):
                discoveries += 1
            else:
                raise Unanswered(f"{self.address} refused the request: {_refusal(reply)}")
        raise Unanswered(self._silence(timeouts))

    def _learns_from(self, report: Any) -> bool:
        if self.engine_id != self.engine.usm.last_engine_id:  # it has started again, with another id
            self._handles.clear()
            self.engine.forget_messages()
            return True
        return report.get("errorIndication") in (errind.unknownEngineID, errind.notInTimeWindow)

    def _checked(self, request: PDU, reply: Any) -> PDU:
        try:
            response = from_pysnmp(reply)
        except Undecodable as fault:
            raise Unanswered(f"the reply from {self.address} cannot be decoded: {fault}") from None
        if cause := why_no_answer(request, response):
            raise Unanswered(f"the response from {self.address} does not answer the request: {cause}")
        return response

    def _silence(self, timeouts: int) -> str:
        tries = f"{timeouts} {'tries' if timeouts > 1 else 'try'} of {self.timeout:g} s"
        if self._dropped:
            return f"the reply from {self.address} {self._dropped}, and no other came in {tries}"
        secret = (
            "community" if self.engine.security.user is None else "key or context" if self.context else "key"
        )
        return f"no response from {self.address} in {tries}; a wrong {secret} can cause this too"

    def _send(self, request: PDU, *, confirmed: bool) -> int:
        user = self.engine.security.user
        models = (
            (V3, USER_MODEL, user.name.encode(), user.level) if user else (V2C, COMMUNITY_MODEL, COMMUNITY, 1)
        )
        context, pdu = (None, self.context), to_pysnmp(request)
        try:
            handle: int = self.engine.dispatcher.send_pdu(
                self.engine.snmp,
                UDP,
                self._resolved,
                *models,
                *context,
                V2C,
                pdu,
                confirmed,
                cbFun=self._hear,
            )
        except OSError as error:
            raise Unanswered(f"cannot send to {self.address}: {error.strerror}") from None
        except PySnmpError as error:
            raise Unanswered(f"cannot send to {self.address}: {error}") from None
        return handle

    def _await_reply(self) -> Any:
        """pysnmp's PDU of a response, or its status of a report, or None once the time is up."""
        self._reply, deadline = None, time.monotonic() + self.timeout
        while self._reply is None and (remaining := deadline - time.monotonic()) > 0:
            self.socket.settimeout(remaining)
            try:
                self._take_in(self.engine.next_datagram()[0])
            except (TimeoutError, ConnectionError):
                continue
        return self._reply

    def _take_in(self, datagram: bytes) -> None:
        """A device with several addresses may answer from another, so the sender tells nothing."""
        if datagram == self._last_reply:
            return
        self._dropped = "does not answer the request, since it has another id"
        if not self.engine.take_in(datagram, self._resolved):
            self._dropped = "cannot be decoded"
        elif self._reply is not None:
            self._last_reply, self._dropped = datagram, None

    def _fail(self, details: Any) -> None:
        self._dropped = f"cannot be decoded or trusted: {_refusal(details['statusInformation'])}"

    def _hear(self, snmp: Any, *arguments: Any) -> None:
        """processResponsePdu (RFC 3412, section 4.1.4)"""
        *_, pdu, status, handle, _ = arguments
        if handle in self._handles:
            self._reply = status if isinstance(status, StatusInformation) else pdu


def _refusal(status: Any) -> str:
    if str(status.get("oid")) == _UNKNOWN_CONTEXTS:
        return "it does not know the context"
    error = status.get("errorIndication")
    return str(_REFUSALS.get(type(error), error))

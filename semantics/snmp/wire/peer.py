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
from semantics.snmp.wire.conversion import from_pysnmp, to_pysnmp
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
    errind.UnsupportedSecurityLevel: "the user does not have this security level",
}


class Unanswered(Exception):
    """The peer refused a request, or kept silent. The message says which."""


class Peer(Host):
    """Its memory is whether a response is due."""

    agent = Agent("peer")

    def __init__(self, address: Address, security: Security, timeout: float, retries: int) -> None:
        udp, self._resolved = udp_socket(address)
        if ip_address(self._resolved[0]).is_loopback:
            udp.bind((LOOPBACK if udp.family == socket.AF_INET else "::1", 0))
        self.address, self.timeout, self.retries = address, timeout, retries
        self.engine = Engine(udp, security)
        self._handles: set[int] = (
            set()
        )  # of the attempts at the current request, any of which may be answered
        self._reply: Any = None
        self._response: PDU | None = None

    def told(self, memory: Value, message: Message) -> bool:
        return bool(message.contents.tag.name != "Trap")

    def deliver(self, message: Message) -> None:
        request: PDU = message.contents
        if (size := size_of(request.variable_bindings)) > _LARGEST_REQUEST:
            raise InputError(
                f"the variable bindings take {size:,} octets, and the limit is {_LARGEST_REQUEST:,}"
            )
        self._handles.clear()
        if request.tag.name == "Trap":
            self._send(request, confirmed=False)
        else:
            self._response = self._exchange(request)

    def speak(self, memory: Value, listener: Agent) -> tuple[Value, bool] | None:
        return (self._response, False) if memory else None

    def _exchange(self, request: PDU) -> PDU:
        timeouts = discoveries = 0
        while timeouts <= self.retries:
            self._handles.add(self._send(request, confirmed=True))
            reply = self._await_reply()
            if isinstance(reply, PDU):
                return reply
            if reply is None:
                timeouts += 1
            elif reply in (errind.unknownEngineID, errind.notInTimeWindow) and discoveries < _DISCOVERIES:
                discoveries += 1
            else:
                raise Unanswered(f"{self.address} refused the request: {_REFUSALS.get(type(reply), reply)}")
        tries = f"{timeouts} tries" if timeouts > 1 else "1 try"
        secret = "key" if self.engine.security.user else "community"
        raise Unanswered(
            f"no response from {self.address} in {tries} of {self.timeout:g} s; "
            f"a wrong {secret} can cause this too"
        )

    def _send(self, request: PDU, *, confirmed: bool) -> int:
        user = self.engine.security.user
        models = (
            (V3, USER_MODEL, user.name.encode(), user.level) if user else (V2C, COMMUNITY_MODEL, COMMUNITY, 1)
        )
        context, pdu = (None, b""), to_pysnmp(request)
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
        """A response, or the error indication of a report, or None once the time is up."""
        self._reply, deadline = None, time.monotonic() + self.timeout
        while self._reply is None and (remaining := deadline - time.monotonic()) > 0:
            self.engine.socket.settimeout(remaining)
            try:
                self.engine.take_in(*self.engine.next_datagram())
            except (TimeoutError, ConnectionError):
                continue
        return self._reply

    def _hear(self, snmp: Any, *arguments: Any) -> None:
        """processResponsePdu (RFC 3412, section 4.1.4)"""
        *_, pdu, status, handle, _ = arguments
        if handle in self._handles:
            self._reply = (
                status["errorIndication"] if isinstance(status, StatusInformation) else from_pysnmp(pdu)
            )

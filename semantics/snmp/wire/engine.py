"""pysnmp's engine on a blocking UDP socket. The performance drives it, so it needs no event loop."""

import socket
import warnings
from collections.abc import Callable
from typing import Any

from pysnmp.entity import config
from pysnmp.entity.engine import SnmpEngine

from actions.extend import InputError
from semantics.snmp.wire.addresses import Address
from semantics.snmp.wire.boots import count_boot
from semantics.snmp.wire.decoding import sealed
from semantics.snmp.wire.security import AUTHENTICATION, PRIVACY, Security
from semantics.snmp.wire.usm import SecurityModel

V1, V2C, V3 = 0, 1, 3  # message processing models
COMMUNITY_MODEL, USER_MODEL = 2, 3  # security models
COMMUNITY = b"community"  # the security name that the community maps to
UDP = config.SNMP_UDP_DOMAIN

_LARGEST_DATAGRAM = 65_535
_TIMELINE_SECONDS = 300  # how long pysnmp keeps a note of each message

warnings.filterwarnings("ignore", module=r"pysnmp\.")  # about its own use of `cryptography`


def udp_socket(address: Address) -> tuple[socket.socket, Any]:
    """A socket of the address's family, and the address as that socket wants it. IPv4 is preferred."""
    try:
        family, kind, _, _, resolved = min(socket.getaddrinfo(*address, type=socket.SOCK_DGRAM), key=_family)
        return socket.socket(family, kind), resolved
    except (OSError, UnicodeError) as error:
        raise InputError(f"{address}: cannot use this address: {getattr(error, 'strerror', error)}") from None


def _family(found: tuple[Any, ...]) -> bool:
    return bool(found[0] != socket.AF_INET)


class Engine:
    """It stands to pysnmp as a transport dispatcher."""

    def __init__(self, udp: socket.socket, security: Security) -> None:
        self.socket, self.security = udp, security
        self.snmp = SnmpEngine()
        self.usm = self.snmp.security_models[USER_MODEL] = SecurityModel()
        if security.engine_id is not None:
            self._start_as(security.engine_id)
        self.dispatcher = self.snmp.message_dispatcher
        self.snmp.register_transport_dispatcher(self)
        del self.snmp.message_processing_subsystems[V1]
        self._malformed = self._own("SNMPv2-MIB", "snmpInASNParseErrs", "snmpInBadVersions")
        self.add_user()
        if security.community is not None:
            config.add_v1_system(self.snmp, COMMUNITY, security.community)

    def _start_as(self, engine_id: bytes) -> None:
        """Given the id, pysnmp would count the boots in a folder that every user shares."""
        own_id, boots = self._own("SNMP-FRAMEWORK-MIB", "snmpEngineID", "snmpEngineBoots")
        self.snmp.snmpEngineID = own_id.syntax = own_id.syntax.clone(engine_id)
        boots.syntax = boots.syntax.clone(count_boot(engine_id))

    def _own(self, module: str, *names: str) -> Any:
        return self.snmp.get_mib_builder().import_symbols(f"__{module}", *names)

    def add_user(self, engine_id: bytes | None = None) -> None:
        """Keys are localized to one authoritative engine, which by default is ours."""
        if (user := self.security.user) is None:
            self.snmp.get_mib_builder().load_modules("PYSNMP-USM-MIB")  # discovery needs it
            return
        auth = getattr(config, AUTHENTICATION.get(user.auth or "", "USM_AUTH_NONE"))
        priv = getattr(config, PRIVACY.get(user.priv or "", "USM_PRIV_NONE"))
        name = user.name.encode()
        config.add_v3_user(
            self.snmp, name, auth, user.auth_key, priv, user.priv_key, securityEngineId=engine_id
        )

    def remove_user(self, engine_id: bytes) -> None:
        assert self.security.user is not None
        config.delete_v3_user(self.snmp, self.security.user.name.encode(), engine_id)

    def on_security_failure(self, observe: Callable[[Any], object]) -> None:
        """`observe` gets pysnmp's details of each message that a security model refuses."""
        self.snmp.observer.register_observer(
            lambda snmp, point, details, context: observe(details),
            "rfc3412.prepareDataElements:sm-failure",
            "rfc2576.prepareDataElements:sm-failure",
        )

    def next_datagram(self) -> tuple[bytes, Any]:
        return self.socket.recvfrom(_LARGEST_DATAGRAM)

    def take_in(self, datagram: bytes, sender: Any) -> bool:
        """Has pysnmp pass a message's PDU to whoever has registered for it. False if it is malformed."""
        counters = self._malformed
        before = [counter.syntax for counter in counters]
        self.usm.datagram = datagram
        try:
            self.dispatcher.receive_message(self.snmp, UDP, sender, sealed(datagram))
        except Exception:  # on malformed input, pysnmp and pyasn1 raise errors of every kind
            return False
        return all(counter.syntax is old for counter, old in zip(counters, before, strict=True))

    def forget_messages(self) -> None:
        """Between requests, drops what pysnmp keeps of past ones, which would grow with their number."""
        self._tick(0)
        for model in self.snmp.security_models.values():
            model._cache = type(model._cache)()  # it never releases a message that it could not open

    # What pysnmp asks of a transport dispatcher

    def send_message(self, datagram: bytes, domain: Any, receiver: Any) -> None:
        self.socket.sendto(datagram, receiver)

    def register_recv_callback(self, receive: Any, receiver_id: Any) -> None:
        """`take_in` calls the message dispatcher itself."""

    def register_timer_callback(self, tick: Callable[[float], None]) -> None:
        self._tick = tick

    def get_timer_ticks(self) -> int:
        return 0

    def get_timer_resolution(self) -> float:
        """So coarse that one tick expires those notes."""
        return _TIMELINE_SECONDS + 1

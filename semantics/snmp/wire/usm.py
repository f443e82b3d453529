"""pysnmp's User-based Security Model, mended where it departs from RFC 3412 and RFC 3414."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, NoReturn

from pyasn1.codec.ber import decoder, encoder
from pysnmp.proto import errind, rfc1905
from pysnmp.proto.error import StatusInformation
from pysnmp.proto.secmod.rfc3414.service import SnmpUSMSecurityModel, UsmSecurityParameters

from semantics.snmp.wire.decoding import first_field, sealed

_NO_AUTH, _REPORTABLE = 1, 0x04
_TIME_WINDOW = 150  # seconds
_LAST_BOOT = 2**31 - 1
_KNOWN_CLOCKS = 10_000


class _Clock(NamedTuple):
    """What another engine last said of itself, and when."""

    boots: int
    time: int
    heard_at: float


class _Sealing:
    """A privacy protocol that seals the variable bindings of what it has decrypted."""

    def __init__(self, protocol: Any) -> None:
        self._protocol = protocol

    def __getattr__(self, name: str) -> Any:
        return getattr(self._protocol, name)

    def decrypt_data(self, *arguments: Any) -> bytes:
        return sealed(bytes(self._protocol.decrypt_data(*arguments)))


class SecurityModel(SnmpUSMSecurityModel):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self.PRIV_SERVICES: dict[Any, _Sealing] = {
            name: _Sealing(protocol) for name, protocol in self.PRIV_SERVICES.items()
        }
        self.datagram = b""  # as it came, which is what its digest is of
        self.last_engine_id = b""  # the authoritative engine of the last message
        self.meet: Callable[[bytes, bytes], object] = lambda engine_id, user_name: None
        self._clocks: dict[bytes, _Clock] = {}

    def process_incoming_message(
        self, snmp: Any, model: Any, max_size: Any, encoded: Any, usm: Any, level: int, _: Any, message: Any
    ) -> Any:
        """RFC 3414, section 3.2. `meet` hears of each foreign engine first, and may localize keys to it."""
        engine_id = self.last_engine_id = first_field(bytes(encoded))
        process = partial(super().process_incoming_message, snmp, model, max_size)
        if engine_id == bytes(snmp.snmpEngineID):
            return process(encoded, usm, level, self.datagram, message)
        parameters, _ = decoder.decode(encoded, asn1Spec=UsmSecurityParameters())
        is_reportable = message["msgGlobalData"]["msgFlags"].asNumbers()[0] & _REPORTABLE
        plain = message["msgData"]["plaintext"] if message["msgData"].getName() == "plaintext" else None
        if level == _NO_AUTH and plain is not None and plain["data"].getName() == "report":
            parameters["msgUserName"] = b""  # it may be from an engine for which we have no keys yet
            encoded = encoder.encode(parameters)
        else:
            self.meet(engine_id, bytes(parameters["msgUserName"]))
        try:
            opened = process(encoded, usm, level, self.datagram, message)
        except StatusInformation as failure:
            is_reported = failure.get("errorIndication") == errind.unknownEngineID and "oid" in failure
            if is_reportable and not is_reported:
                self._report_unknown_engine(snmp, parameters, max_size, plain)
            raise
        pdu = opened[2]["data"].getComponent()
        if isinstance(pdu, rfc1905.SNMPv2TrapPDU):
            if level != _NO_AUTH:
                self._check_time_window(engine_id, parameters)
        elif not isinstance(pdu, rfc1905.ResponsePDU | rfc1905.ReportPDU):
            self._report_unknown_engine(snmp, parameters, max_size, opened[2])
        return opened

    def _report_unknown_engine(self, snmp: Any, parameters: Any, max_size: Any, scoped_pdu: Any) -> NoReturn:
        """Step 3. pysnmp does this only for an id of the wrong length."""
        builder = snmp.get_mib_builder()
        (counter,) = builder.import_symbols("__SNMP-USER-BASED-SM-MIB", "usmStatsUnknownEngineIDs")
        counter.syntax += 1
        request = {} if scoped_pdu is None else {"scopedPDU": scoped_pdu}
        raise StatusInformation(
            errorIndication=errind.unknownEngineID,
            oid=counter.name,
            val=counter.syntax,
            securityStateReference=self._cache.push(msgUserName=parameters["msgUserName"]),
            contextEngineId=snmp.snmpEngineID,
            contextName=b"",
            maxSizeResponseScopedPDU=int(max_size),
            **request,
        )

    def _check_time_window(self, engine_id: bytes, parameters: Any) -> None:
        """Step 7b. pysnmp sets its clock by each message before it checks that message."""
        boots, seconds = (int(parameters[f"msgAuthoritativeEngine{field}"]) for field in ("Boots", "Time"))
        now, known = time.monotonic(), self._clocks.pop(engine_id, None)
        if known is None or (boots, seconds) > (known.boots, known.time):
            known = _Clock(boots, seconds, now)
        if len(self._clocks) == _KNOWN_CLOCKS:
            del self._clocks[next(iter(self._clocks))]
        self._clocks[engine_id] = known
        earliest = known.time + now - known.heard_at - _TIME_WINDOW
        if known.boots == _LAST_BOOT or (boots, seconds) < (known.boots, earliest):
            raise StatusInformation(errorIndication=errind.notInTimeWindow)

    def generate_response_message(self, snmp: Any, model: Any, message: Any, *arguments: Any) -> Any:
        """A Report is never reportable (RFC 3412, 6.4), and only that of the time window is authenticated."""
        max_size, usm, engine_id, name, level, scoped_pdu, state, error = arguments
        if error is not None and error != errind.notInTimeWindow:
            level, message["msgGlobalData"]["msgFlags"] = _NO_AUTH, b"\0"
        return super().generate_response_message(
            snmp, model, message, max_size, usm, engine_id, name, level, scoped_pdu, state, None
        )

"""Who may speak, and how their messages are protected. The command line uses this without pysnmp."""

from dataclasses import dataclass, field

# Our names for the protocols, which are net-snmp's, and then pysnmp's.
AUTHENTICATION = {
    "MD5": "USM_AUTH_HMAC96_MD5",
    "SHA": "USM_AUTH_HMAC96_SHA",
    "SHA-224": "USM_AUTH_HMAC128_SHA224",
    "SHA-256": "USM_AUTH_HMAC192_SHA256",
    "SHA-384": "USM_AUTH_HMAC256_SHA384",
    "SHA-512": "USM_AUTH_HMAC384_SHA512",
}
PRIVACY = {
    "DES": "USM_PRIV_CBC56_DES",
    "AES": "USM_PRIV_CFB128_AES",
    # These lengthen the key as draft-blumenthal-aes-usm-04 does, and net-snmp.
    "AES-192": "USM_PRIV_CFB192_AES_BLUMENTHAL",
    "AES-256": "USM_PRIV_CFB256_AES_BLUMENTHAL",
    # These lengthen it as draft-reeder-snmpv3-usm-3desede-00 does, and Cisco.
    "AES-192-C": "USM_PRIV_CFB192_AES",
    "AES-256-C": "USM_PRIV_CFB256_AES",
}
LEVELS = {1: "noAuthNoPriv", 2: "authNoPriv", 3: "authPriv"}


@dataclass(frozen=True)
class User:
    name: str
    auth: str | None = None
    auth_key: bytes | None = field(default=None, repr=False)
    priv: str | None = None
    priv_key: bytes | None = field(default=None, repr=False)

    @property
    def level(self) -> int:
        return 3 if self.priv else 2 if self.auth else 1


@dataclass(frozen=True)
class Security:
    """A user for SNMPv3, a community for SNMPv2c, or both."""

    user: User | None = None
    community: bytes | None = field(default=None, repr=False)
    engine_id: bytes | None = None  # of the authoritative engine: ours, unless we make a request

    def __str__(self) -> str:
        users = [f"SNMPv3 user {self.user.name} ({LEVELS[self.user.level]})"] if self.user else []
        return " and ".join(users + ["an SNMPv2c community"] * (self.community is not None))

"""The two table traversals of RFC 3416: the names of each request, and the bindings of its response."""

UPTIME, TABLE = ".1.3.6.1.2.1.1.3", ".1.3.6.1.2.1.4.22.1"
PHYSICAL, NETWORK, TYPE = f"{TABLE}.2", f"{TABLE}.3", f"{TABLE}.4"

_UP = f"{UPTIME}.0 = Timeticks: (123456) 0:20:34.56"
_ROWS = [
    [f"{PHYSICAL}.1.9.2.3.4 = Hex-STRING: 00 00 10 54 32 10", f"{TYPE}.1.9.2.3.4 = INTEGER: 3"],
    [f"{PHYSICAL}.1.10.0.0.51 = Hex-STRING: 00 00 10 01 23 45", f"{TYPE}.1.10.0.0.51 = INTEGER: 4"],
    [f"{PHYSICAL}.2.10.0.0.15 = Hex-STRING: 00 00 10 98 76 54", f"{TYPE}.2.10.0.0.15 = INTEGER: 3"],
    [f"{NETWORK}.1.9.2.3.4 = IpAddress: 9.2.3.4", ".1.3.6.1.2.1.4.23.0 = Counter32: 2"],
]
_ASKED = [[UPTIME, PHYSICAL + row, TYPE + row] for row in ("", ".1.9.2.3.4", ".1.10.0.0.51", ".2.10.0.0.15")]

GET_NEXT = [(names, [_UP, *row]) for names, row in zip(_ASKED, _ROWS, strict=True)]  # section 4.2.2.1
GET_BULK = [(_ASKED[at], [_UP, *_ROWS[at], *_ROWS[at + 1]]) for at in (0, 2)]  # section 4.2.3.1

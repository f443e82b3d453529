"""Counts how often an engine of a given id has started (RFC 3414, section 2.2.2), in the user's state folder.

Peers refuse messages from an engine whose count has gone back, and one that stays lets old ones be replayed.
"""

import os
import tempfile
from contextlib import suppress
from pathlib import Path

from actions.extend import InputError

_LAST_BOOT = 2**31 - 1


def count_boot(engine_id: bytes) -> int:
    state = os.environ.get("XDG_STATE_HOME", "")
    home = Path(state if os.path.isabs(state) else os.path.expanduser("~/.local/state"))
    file = home / "action-notation" / "snmp-boots" / engine_id.hex()
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        boots = min(_LAST_BOOT, 1 + (int(file.read_text()) if file.exists() else _count_by_pysnmp(engine_id)))
        draft = file.with_suffix(f".{os.getpid()}")
        draft.write_text(f"{boots}\n")
        draft.replace(file)
    except OSError as error:
        cause = f"{error.strerror}; XDG_STATE_HOME can name another folder"
        raise InputError(f"{file}: cannot count this engine's boots: {cause}") from None
    except ValueError:
        raise InputError(f"{file}: this should hold the number of this engine's boots") from None
    return boots


def _count_by_pysnmp(engine_id: bytes) -> int:
    """Release 0.1.0 let pysnmp count, among the temporary files. Only the user's own is trusted."""
    name = engine_id.decode() if all(32 <= octet < 127 for octet in engine_id) else f"0x{engine_id.hex()}"
    file = Path(tempfile.gettempdir(), "__pysnmp", name, "boots")
    with suppress(OSError, ValueError):
        if file.lstat().st_uid == Path.home().stat().st_uid:
            return max(0, int(file.read_text()))
    return 0

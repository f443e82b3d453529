"""The `actions` command. Each subcommand is a module, imported only when it is used."""

import gc
import os
import signal
import sys
from types import FrameType

__all__ = ["main"]


def main() -> None:
    # Most of a short run is spent importing, where an exception would show a traceback, or be swallowed.
    is_interruptible = signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if is_interruptible:
        signal.signal(signal.SIGINT, _leave)
    gc.disable()  # importing makes no garbage
    from actions.cli.group import actions, prepare_process

    prepare_process()
    gc.enable()
    try:
        if is_interruptible:
            signal.signal(signal.SIGINT, signal.default_int_handler)
        actions(prog_name="actions")
    except KeyboardInterrupt:
        _leave(signal.SIGINT, None)
    finally:
        gc.freeze()  # or leaving would go through every object, several times
        if is_interruptible:
            signal.signal(signal.SIGINT, signal.SIG_DFL)  # all has been said


def _leave(number: int, frame: FrameType | None) -> None:
    os.write(2, b"interrupted\n")
    if "--json" in sys.argv:
        os.write(1, b'{"error": "interrupted"}\n')
    os._exit(3)

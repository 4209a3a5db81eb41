"""Ends the calls of daemon threads before the interpreter exits, which would abort them."""

import sys
import time

from . import _native

# A thread that takes longer than this is blocked in a user's function, where exiting does no harm.
_PATIENCE_SECONDS = 2.0
# After this long, a user's function that is still running is interrupted.
_GRACE_SECONDS = 0.05


def _callers() -> set[int]:
    # After a fork, the parent's other threads are still registered, but do not exist.
    return set(_native.begin_exit()) & set(sys._current_frames())


def _wait(seconds: float) -> None:
    deadline = time.monotonic() + seconds
    while _callers() and time.monotonic() < deadline:
        time.sleep(0.005)


def end_calls() -> None:
    """Has each thread that is in a call raise SystemExit, and waits for it."""
    _wait(_GRACE_SECONDS)
    for ident in _callers():
        import ctypes

        interrupt = ctypes.pythonapi.PyThreadState_SetAsyncExc
        interrupt(ctypes.c_ulong(ident), ctypes.py_object(SystemExit))
    _wait(_PATIENCE_SECONDS)

"""The memory that a position of a user's game refers to."""

import gc
import sys
from types import FunctionType, ModuleType

# Of a longer container, this many items stand for all.
_SAMPLE = 16
# No more objects than this are looked at, and none that this many others share.
_MOST_OBJECTS = 200
_LEAST_SHARE = 1 / 64
# While an item is looked at, these refer to it: the list of all, the sample, the loop and the call.
_OUR_REFERENCES = 4


def contents(position: object) -> int:
    """About the bytes of the objects in a position, each divided among those that refer to it."""
    total = 0.0
    # Objects to look into, each with the share of it that counts, and how many it stands for.
    waiting = [(position, 1.0, 1.0)]
    for _ in range(_MOST_OBJECTS):
        if not waiting:
            break
        container, share, count = waiting.pop()
        items = gc.get_referents(container)
        sample = items[:: len(items) // _SAMPLE + 1]
        for item in sample:
            part = share / max(1, sys.getrefcount(item) - _OUR_REFERENCES)
            if part >= _LEAST_SHARE and not isinstance(item, type | ModuleType | FunctionType):
                copies = count * len(items) / len(sample)
                total += sys.getsizeof(item) * part * copies
                waiting.append((item, part, copies))
    return int(min(total, sys.maxsize))

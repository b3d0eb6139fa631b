"""Settings of the process that spare a short run the work that pays only in a long one."""

import atexit
import gc
import os

# Python looks for garbage after every 700 new objects. Modules and networks are made of many, and none is garbage.
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def tune_the_process() -> None:
    """Call this before numpy is imported, since it reads its number of threads only then."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # no search at the end, when the system takes all the memory back anyway
    # numpy and scipy would each start threads, which cost more than they save on matrices as small as ours.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

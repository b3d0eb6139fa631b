"""Time and memory of a whole geodlab process. Needs a POSIX system."""

import os
import statistics
import subprocess
import sys
import time


def whole_process(*arguments, runs=5):
    """The median wall time in seconds, and the peak memory in MB, after one run to warm the caches."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    # Started from a small process, since a child's peak memory begins at its parent's.
    meter = (
        "import resource, subprocess, sys, time; start = time.perf_counter();"
        "subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL);"
        "print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)"
    )
    command = [sys.executable, "-c", meter, sys.executable, "-m", "geodlab", *map(str, arguments)]
    found = [subprocess.check_output(command, env=environment).split() for _ in range(runs + 1)][1:]
    return statistics.median(float(seconds) for seconds, _ in found), max(float(memory) for _, memory in found)


def milliseconds(action):
    start = time.perf_counter()
    action()
    return 1000 * (time.perf_counter() - start)

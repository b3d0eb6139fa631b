"""python -m tests.benchmarks.diagnosis: how often the true cause of a misfit is named, and how long that takes."""

import time

from tests.support.cause_trials import (
    TRIALS,
    outcome,
    said,
    with_fixed_point_moved,
    with_one_reversed,
    with_swapped_axes,
)
from tests.support.networks import triangulation

SEEDS = {"one reversed angle in a traverse": 1000}
SEEDS_OTHERWISE = 40


def rates():
    for name, trial in TRIALS.items():
        count = SEEDS.get(name, SEEDS_OTHERWISE)
        began = time.process_time()
        wrong = [seed for seed in range(count) if not outcome(trial, seed)]
        each = (time.process_time() - began) / count
        print(f"{name}: right in {count - len(wrong)} of {count}, {each:.2f} s each; wrong seeds {wrong[:10]}")


def large_networks():
    for rows, columns in ((10, 10), (32, 33), (63, 64)):
        sound = triangulation(1, rows, columns, by="angle")[0]
        faults = {"sound": (sound, "")}
        for fault in (with_swapped_axes, with_one_reversed, with_fixed_point_moved):
            faults[fault.__name__] = fault(sound, 1)
        for name, (network, expected) in faults.items():
            began = time.process_time()
            is_named = expected in said(network)
            seconds = time.process_time() - began
            print(f"{rows * columns} points, {name}: {seconds:.1f} s with the adjustment; as expected: {is_named}")


if __name__ == "__main__":
    rates()
    large_networks()

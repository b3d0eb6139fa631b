"""Seeded levelling networks, and their adjustment by one dense least-squares solution that shares no library code."""

import math
import random

import numpy as np

from geodlab import Benchmark, Network, Observation


def random_network(seed, fixed_count, points=9, extra_lines=6, with_lengths=True):
    """A random tree with more lines across it. With no fixed point, three approximate heights hold it."""
    dice = random.Random(seed)
    heights = {f"P{at}": dice.uniform(100, 200) for at in range(points)}
    names = list(heights)
    pairs = [dice.sample([name, dice.choice(names[:at])], 2) for at, name in enumerate(names) if at]
    pairs += [dice.sample(names, 2) for _ in range(extra_lines)]
    lines = []
    for at, to in dice.sample(pairs, len(pairs)):
        length = round(dice.uniform(0.5, 9), 1)
        rise = round(heights[to] - heights[at] + dice.gauss(0, 0.003 * math.sqrt(length)), 3)
        weight = {"sigma": 3, "length": length} if with_lengths else {"sigma": round(3 * math.sqrt(length), 1)}
        lines.append(Observation("dh", at, to, rise, **weight))
    listed = dice.sample(names, fixed_count or 3)
    return Network(lines, benchmarks=[Benchmark(name, round(heights[name], 3), bool(fixed_count)) for name in listed])


def grid_table(rows, columns):
    """The CSV of a grid of lines with a benchmark at each corner."""
    dice = random.Random(1)
    heights = {(row, column): dice.uniform(100, 200) for row in range(rows) for column in range(columns)}
    table = ["kind,at,to,value,sigma,length,h"]
    for row in (0, rows - 1):
        table += [f"point,{row}/{column},,,fixed,,{heights[row, column]:.4f}" for column in (0, columns - 1)]
    for (row, column), height in heights.items():
        for to in ((row + 1, column), (row, column + 1)):
            if to in heights:
                length = round(dice.uniform(1, 5), 1)
                rise = heights[to] - height + dice.gauss(0, 0.002 * math.sqrt(length))
                table.append(f"dh,{row}/{column},{to[0]}/{to[1]},{rise:.4f},2,{length},")
    return "\n".join(table)


class Reference:
    """Every height is an unknown, and the fixed heights or the datum are constraints with Lagrange multipliers."""

    def __init__(self, network):
        self.names = sorted({name for each in network.observations for name in (each.at, each.to)})
        design = np.array([self.unit(each.to) - self.unit(each.at) for each in network.observations])
        measured = np.array([1000 * each.value for each in network.observations])
        weights = np.array([1 / (each.sigma**2 * (each.length or 1)) for each in network.observations])
        fixed = [each for each in network.benchmarks if each.fixed]
        groups = [[each] for each in fixed] or [network.benchmarks]
        held = np.array([sum(self.unit(each.name) for each in group) for group in groups])
        held_at = [1000 * sum(each.h for each in group) for group in groups]
        inverse = np.linalg.inv(np.block([[design.T * weights @ design, held.T], [held, np.zeros((len(held),) * 2)]]))
        count = len(self.names)
        millimetres = (inverse @ np.concatenate([design.T * weights @ measured, held_at]))[:count]
        self.cofactors = inverse[:count, :count]
        self.heights = dict(zip(self.names, millimetres / 1000, strict=True))
        self.corrections = design @ millimetres - measured
        self.redundancy = len(measured) - count + len(held)
        self.m = math.sqrt(weights @ self.corrections**2 / self.redundancy)

    def unit(self, name):
        return np.array([float(each == name) for each in self.names])

    def error(self, name, less=None):
        slopes = self.unit(name) - self.unit(less)
        return self.m * math.sqrt(abs(slopes @ self.cofactors @ slopes))

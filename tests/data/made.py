"""Made-up tables for the tests."""

import random


def table(header, rows, separator=","):
    lines = [header.split(","), *rows] if header else rows
    return "\n".join(separator.join(map(str, line)) for line in lines)


def noise(n, seed=1):
    rng = random.Random(seed)
    return [round(rng.uniform(10, 99), 1) for _ in range(n)]


def walk(n, seed):
    """A smooth path at a level of its own."""
    rng = random.Random(seed)
    level = rng.uniform(100, 3000)
    return [round(level := level * rng.gauss(1, 0.01), 1) for _ in range(n)]

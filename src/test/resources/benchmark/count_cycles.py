"""Times the package rainflow on a file of doubles. Prints the median seconds, the cycles and their summed swing."""

import array
import statistics
import sys
import time

import rainflow

values = array.array("d")
with open(sys.argv[1], "rb") as file:
    values.frombytes(file.read())
series = values.tolist()

seconds = []
for _ in range(5):
    start = time.perf_counter()
    cycles = swings = 0.0
    for swing, _, count, _, _ in rainflow.extract_cycles(series):
        cycles += count
        swings += count * swing
    seconds.append(time.perf_counter() - start)
print(statistics.median(seconds), cycles, swings)

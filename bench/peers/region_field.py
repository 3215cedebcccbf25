"""A region's field on some rows of a grid: |R| by polyval, or the largest root by batched eigvals."""
import json
import sys
import time

import numpy as np

task = json.load(sys.stdin)
grid = task["grid"]
x, y = np.linspace(*grid["re"], grid["nx"]), np.linspace(*grid["im"], grid["ny"])
z = (x[None, :] + 1j * y[:: task["rowStep"], None]).ravel()


def amplification():
    return np.abs(np.polyval(task["P"][::-1], z) / np.polyval(task["Q"][::-1], z))


def largest_root():
    chi = np.array(task["alpha"]) - z[:, None] * np.array(task["beta"])
    k = chi.shape[1] - 1
    companion = np.zeros((z.size, k, k), complex)
    companion[:, np.arange(1, k), np.arange(k - 1)] = 1
    companion[:, :, -1] = -chi[:, :-1] / chi[:, -1:]
    return np.abs(np.linalg.eigvals(companion)).max(axis=1)


field, runs = (amplification, 30) if "P" in task else (largest_root, 3)
times = []
for _ in range(runs):
    started = time.process_time()
    values = field()
    times.append(time.process_time() - started)
json.dump({"secondsAPoint": min(times) / z.size, "values": values.tolist()}, sys.stdout)

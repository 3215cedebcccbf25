"""rho(Z(z)) over a grid by batched solve and eigvals."""
import json
import sys
import time

import numpy as np

task = json.load(sys.stdin)
A, B, grid = np.array(task["A"]), np.array(task["B"]), task["grid"]
x, y = np.linspace(*grid["re"], grid["nx"]), np.linspace(*grid["im"], grid["ny"])
z = (x[None, :] + 1j * y[:, None]).reshape(-1, 1, 1)

times = []
for _ in range(2):
    started = time.perf_counter()
    Z = np.linalg.solve(np.eye(len(A)) - z * B, z * (A - B))
    rho = np.abs(np.linalg.eigvals(Z)).max(axis=1)
    times.append(time.perf_counter() - started)
json.dump({"seconds": min(times), "values": rho.tolist()}, sys.stdout)

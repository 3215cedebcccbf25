"""rho(Z(z)) on some rows of a grid, by batched solve and eigvals."""
import json
import sys
import time

import numpy as np

task = json.load(sys.stdin)
A, grid = np.array(task["A"]), task["grid"]
m = {name: np.array(matrix) for name, matrix in task["matrices"].items()}
x, y = np.linspace(*grid["re"], grid["nx"]), np.linspace(*grid["im"], grid["ny"])
z = (x[None, :] + 1j * y[:: task["rowStep"], None]).reshape(-1, 1, 1)
I = np.eye(len(A))


def symbol():
    """P and P - K, told apart by the names of the splitting's matrices."""
    if "B" in m:
        return I - z * m["B"], z * (A - m["B"])
    if "L" in m:
        return m["L"] - z * I, (m["L"] - np.linalg.inv(A))[None]
    if "Sigma" in m:
        rotation = m["U"] @ m["V"].T
        return rotation - z * A, (rotation - I)[None]
    K = m["D"] - z * m["X"]
    if "XHat" in m:
        P = I - z * m["XHat"]
        return P, P - K
    P, H = K.copy(), np.diag(m["D"]) - z[:, 0] * np.array(task["gamma"])
    for i in range(1, len(A)):
        P[:, i, i] = H[:, i] + K[:, i, i - 1] * K[:, i - 1, i] / H[:, i - 1]
    return P, P - K


times = []
for _ in range(3):
    started = time.process_time()
    rho = np.abs(np.linalg.eigvals(np.linalg.solve(*symbol()))).max(axis=1)
    times.append(time.process_time() - started)
json.dump({"secondsAPoint": min(times) / z.size, "values": rho.tolist()}, sys.stdout)

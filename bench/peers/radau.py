"""Time solve_ivp(method="Radau") with the exact Jacobian, and give its error at the end.

The wait is from the imports to the first result.
"""

import json
import sys
import timeit

started = timeit.default_timer()

import numpy as np
from scipy.integrate import solve_ivp


def vdp(_, y):
    return [y[1], ((1 - y[0] ** 2) * y[1] - y[0]) / 1e-6]


def vdp_jacobian(_, y):
    return [[0, 1], [(-2 * y[0] * y[1] - 1) / 1e-6, (1 - y[0] ** 2) / 1e-6]]


S, Q, W = 77.27, 8.375e-6, 0.161


def oregonator(_, y):
    return [
        S * (y[1] + y[0] * (1 - Q * y[0] - y[1])),
        (y[2] - (1 + y[0]) * y[1]) / S,
        W * (y[0] - y[2]),
    ]


def oregonator_jacobian(_, y):
    return [
        [S * (1 - 2 * Q * y[0] - y[1]), S * (1 - y[0]), 0],
        [-y[1] / S, -(1 + y[0]) / S, 1 / S],
        [W, 0, -W],
    ]


LINEAR = np.array(
    [
        [-1.71, 0.43, 8.32, 0, 0, 0, 0, 0],
        [1.71, -8.75, 0, 0, 0, 0, 0, 0],
        [0, 0, -10.03, 0.43, 0.035, 0, 0, 0],
        [0, 8.32, 1.71, -1.12, 0, 0, 0, 0],
        [0, 0, 0, 0, -1.745, 0.43, 0.43, 0],
        [0, 0, 0, 0.69, 1.71, -0.43, 0.69, 0],
        [0, 0, 0, 0, 0, 0, -1.81, 0],
        [0, 0, 0, 0, 0, 0, 1.81, 0],
    ]
)
SOURCE = np.array([0.0007, 0, 0, 0, 0, 0, 0, 0])
REACTION = 280 * np.array([0, 0, 0, 0, 0, -1, 1, -1])


def hires(_, y):
    return LINEAR @ y + SOURCE + y[5] * y[7] * REACTION


def hires_jacobian(_, y):
    J = LINEAR.copy()
    J[:, 5] += y[7] * REACTION
    J[:, 7] += y[5] * REACTION
    return J


def robertson(_, y):
    slow, fast = 0.04 * y[0] - 1e4 * y[1] * y[2], 3e7 * y[1] ** 2
    return [-slow, slow - fast, fast]


def robertson_jacobian(_, y):
    return [
        [-0.04, 1e4 * y[2], 1e4 * y[1]],
        [0.04, -1e4 * y[2] - 6e7 * y[1], -1e4 * y[1]],
        [0, 6e7 * y[1], 0],
    ]


PROBLEMS = {
    "vdp": (vdp, vdp_jacobian, 2, [2, 0]),
    "oregonator": (oregonator, oregonator_jacobian, 360, [1, 2, 3]),
    "hires": (hires, hires_jacobian, 321.8122, [1, 0, 0, 0, 0, 0, 0, 0.0057]),
    "robertson": (robertson, robertson_jacobian, 1e5, [1, 0, 0]),
}

task = json.load(sys.stdin)
f, jacobian, end, start = PROBLEMS[task["problem"]]


def solve(rtol):
    atol = rtol * task["atolRatio"]
    return solve_ivp(f, (0, end), start, "Radau", rtol=rtol, atol=atol, jac=jacobian).y[:, -1]


exact = np.array(task["exact"])
error = np.abs(solve(task["rtol"]) - exact).max()
wait = timeit.default_timer() - started
seconds = min(timeit.repeat(lambda: solve(task["rtol"]), number=1, repeat=3))
json.dump({"error": error, "seconds": seconds, "wait": wait}, sys.stdout)

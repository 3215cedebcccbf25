"""Factor and solve with the five-point matrix, under the better of two of SuperLU's orders."""

import json
import sys
import timeit

import numpy as np
from scipy.sparse import diags, identity, kron
from scipy.sparse.linalg import splu

n = json.load(sys.stdin)["n"]
line = diags([-1.0, 2.5, -1.0], [-1, 0, 1], shape=(n, n))
A = (kron(line, identity(n)) + kron(identity(n), line)).tocsc()
b = np.ones(n * n)


def times(order):
    lu = splu(A, permc_spec=order)
    return {
        "factor": min(timeit.repeat(lambda: splu(A, permc_spec=order), number=1, repeat=10)),
        "solve": min(timeit.repeat(lambda: lu.solve(b), number=1, repeat=100)),
    }


json.dump({"default": times("COLAMD"), "tuned": times("MMD_AT_PLUS_A")}, sys.stdout)

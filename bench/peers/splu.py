"""Factor and solve with a matrix of a square mesh, under two of SuperLU's orders."""

import json
import sys
import timeit

import numpy as np
from scipy.sparse import diags, kron
from scipy.sparse.linalg import splu

given = json.load(sys.stdin)
n = given["n"]
line, across = (
    diags(np.array(given[name], float), [-1, 0, 1], shape=(n, n)).tocsr()
    for name in ("line", "across")
)
across.eliminate_zeros()
A = kron(line, across, "csc") + kron(across, line, "csc")
if given.get("isComplex"):
    A = A + 1j * kron(across, across, "csc")
b = np.ones(n * n, A.dtype)


def times(order):
    lu = splu(A, permc_spec=order)
    return {
        "factor": min(timeit.repeat(lambda: splu(A, permc_spec=order), number=1, repeat=5)),
        "solve": min(timeit.repeat(lambda: lu.solve(b), number=1, repeat=50)),
        "fill": lu.L.nnz - n * n,
    }


json.dump({"default": times("COLAMD"), "tuned": times("MMD_AT_PLUS_A")}, sys.stdout)

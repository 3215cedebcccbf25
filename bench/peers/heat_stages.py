"""Radau IIA on heat-q1, by Crout's iteration or by diagonalisation, with SuperLU for the blocks."""

import json
import sys
import time

import numpy as np
from scipy.linalg import eig
from scipy.sparse import diags, kron
from scipy.sparse.linalg import splu

task = json.load(sys.stdin)
n, s, steps, tolerance = task["n"], task["s"], task["steps"], task["tolerance"]
END = 0.5
h = END / steps


def radau():
    nodes = np.polynomial.Legendre([0] * (s - 1) + [-1, 1], domain=[0, 1]).roots()
    powers = np.arange(1, s + 1)
    return nodes[:, None] ** powers / powers @ np.linalg.inv(np.vander(nodes, increasing=True)), nodes


def height(t):
    return (1 + np.sin(np.pi * t)) * np.exp(-t / 2)


def forcing(t):
    return np.pi * np.cos(np.pi * t) * np.exp(-t / 2) + (8 * np.pi**2 - 0.5) * height(t)


def assemble():
    mass = diags([1.0, 4.0, 1.0], [-1, 0, 1], shape=(n - 1, n - 1)) / (6 * n)
    stiffness = diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(n - 1, n - 1)) * n
    line = np.sin(2 * np.pi * np.arange(1, n) / n)
    J = -kron(stiffness, mass, "csr") - kron(mass, stiffness, "csr")
    return kron(mass, mass, "csr"), J, np.outer(line, line).ravel()


def factor(M, J, beta):
    # The block is symmetric, so its transpose is the same matrix by columns.
    return splu((M - beta * h * J).T, permc_spec="MMD_AT_PLUS_A")


def crout(A, M, J):
    """In the eigenvectors of B, where an iteration needs one product with J and none with M."""
    B, rest = np.zeros_like(A), A.copy()
    for k in range(s):
        B[k:, k] = rest[k:, k]
        rest -= np.outer(B[:, k], rest[k] / rest[k, k])
    betas, leave = np.linalg.eig(B)
    enter = np.linalg.inv(leave)
    through = h * enter @ (A - B) @ leave
    blocks = [factor(M, J, beta) for beta in betas]

    def solve(r):
        u, x, y = enter @ r, np.zeros_like(r), np.empty_like(r)
        for iteration in range(1, 3000):
            for k, block in enumerate(blocks):
                y[k] = block.solve(u[k])
            change = leave @ y
            x += change
            if np.linalg.norm(change) <= tolerance * np.linalg.norm(x):
                return A[-1] @ x, iteration
            u = [J @ mixed for mixed in through @ y]

    return solve


def diagonalisation(A, M, J):
    """One solve for each real eigenvalue or conjugate pair."""
    betas, Q = eig(A)
    kept = betas.imag >= 0
    enter, leave = np.linalg.inv(Q)[kept], (A[-1] @ Q * np.where(betas.imag > 0, 2, 1))[kept]
    blocks = [factor(M, J, beta) for beta in betas[kept]]

    def solve(r):
        u = enter.real @ r + 1j * (enter.imag @ r)
        return sum((w * block.solve(b)).real for w, block, b in zip(leave, blocks, u)), 0

    return solve


def run():
    called = time.perf_counter()
    A, c = radau()
    M, J, shape = assemble()
    load, y, iterations = M @ shape, height(0) * shape, 0
    started = time.perf_counter()
    solve = {"crout": crout, "diagonalisation": diagonalisation}[task["solver"]](A, M, J)
    for step in range(steps):
        slope, count = solve(J @ y + np.outer(forcing((step + c) * h), load))
        y = y + h * slope
        iterations += count
    seconds = time.perf_counter() - started
    error = y - height(END) * shape
    errors = {"error": np.linalg.norm(error) / (n + 1) ** 2, "errorMax": np.abs(error).max()}
    return {"seconds": seconds, "call": time.perf_counter() - called, "iterations": iterations, **errors}


json.dump([run() for _ in range(task["runs"])], sys.stdout)

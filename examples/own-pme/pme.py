"""A whole PME with the pair in pair.json, for nine ions with a net charge. docs/your-code.md numbers the changes.

It prints each ion's place in nm, its charge and its force, and then the energy and the virial in kJ/mol.
"""

import itertools
import json
from typing import Iterable

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.polynomial.polynomial import polyder, polyval

L, K, rc, coulomb = 2.0, 12, 0.9, 138.935458
x = np.outer(np.arange(1, 10) * np.arange(2, 11), np.sqrt([2.5, 3.5, 4.5])) % L
q = np.resize([1.0, -1.0], 9)
scale = {(0, 1): 0, (0, 2): 0, (0, 3): 0.5}  # λ, which is 0 for an exclusion

pair = json.load(open("pair.json"))
order, split = pair["order"], pair["split"]
a = np.array(split["legendre"])
chi = np.polynomial.Legendre(np.kron(a, [1, 0]))

# The weight and the slope of each ion at each point of each axis: changes 1 and 2.
weight, slope = np.zeros((2, 3, len(q), K))
for i, d in np.ndindex(x.shape):
    u = x[i, d] * K / L
    first = int(np.floor(u - order / 2)) + 1
    for j, cell in enumerate(reversed(pair["polynomial"]["coefficients"]), first):
        weight[d, i, j % K] += polyval(u - first - (order - 1) / 2, cell)
        slope[d, i, j % K] += polyval(u - first - (order - 1) / 2, polyder(cell)) * K / L

# The mesh: changes 3 and 5.
n = np.array(np.meshgrid(*[np.fft.fftfreq(K, 1 / K).round().astype(int)] * 3, indexing="ij"))
m = n / L
s = np.linalg.norm(m, axis=0) * rc
inverse = np.divide(rc**2, s**2, out=np.zeros_like(s), where=s > 0)  # 1/m²
B = np.array(pair["deconvolution"])[abs(n)].prod(axis=0) * inverse / (np.pi * L**3)
t, dt = leggauss(100)
gamma = np.cos(2 * np.pi * s[..., None] * t) @ (chi(t) * dt)
gamma_slope = -np.sin(2 * np.pi * s[..., None] * t) @ (2 * np.pi * t * chi(t) * dt)
Q = np.fft.fftn(np.einsum("i,ia,ib,ic->abc", q, *weight))
power = B * abs(Q) ** 2 / 2
energy = (gamma * power).sum()
virial = energy * np.eye(3) + np.einsum("abc,pabc,qabc->pq", power * (s * gamma_slope - 2 * gamma) * inverse, m, m)


def gather(waves: np.ndarray, stencil: Iterable[np.ndarray]) -> np.ndarray:
    return np.einsum("i,ia,ib,ic,abc->i", q, *stencil, np.fft.ifftn(waves).real * K**3)


force = np.zeros_like(x)
for d in range(3):
    if pair["scheme"] == "ad":
        force[:, d] = -gather(gamma * B * Q, [slope[e] if e == d else weight[e] for e in range(3)])
    else:
        force[:, d] = gather(-2j * np.pi * m[d] * (2 * abs(n[d]) != K) * gamma * B * Q, weight)

# The short-range part and the exclusions: change 4.
for i, j in itertools.combinations(range(len(q)), 2):
    apart = (x[i] - x[j] + L / 2) % L - L / 2
    r = np.linalg.norm(apart)
    whole = smooth = np.array([1 / r, 1 / r**3])
    if r < rc:
        w = 2 * r**2 / rc**2 - 1
        smooth = np.array([polyval(w, split["energyPolynomial"]) / rc, polyval(w, split["forcePolynomial"]) / rc**3])
    u, f = q[i] * q[j] * (scale.get((i, j), 1) * whole - smooth)
    energy += u
    force[i] += f * apart
    force[j] -= f * apart
    virial += f * np.outer(apart, apart)

# The self and net-charge terms: change 6.
background = -np.pi * rc**2 * (1 / 3 + 4 * a[1] / 15) * q.sum() ** 2 / L**3
energy += background - chi(0) / rc * (q**2).sum()
virial += background * np.eye(3)

for row in np.column_stack([x, q, coulomb * force]):
    print("ion", *row)
print("energy", coulomb * energy)
print("virial", *(coulomb * virial).flat)

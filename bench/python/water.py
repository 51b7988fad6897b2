"""Copies of GROMACS's box of 216 SPC molecules, in nm and kJ/mol, with the forces of a direct Ewald sum."""

import itertools
import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

COULOMB = 138.935458
CHARGES = (-0.82, 0.41, 0.41)

# In a step of 2 fs the fastest atom of real water moves about this far. Here all do, which keeps the structure and the
# errors, and makes lists of neighbours as short-lived as they really are.
STEP = np.array([1, 2, 2]) * 0.002

erfc = np.vectorize(math.erfc)


class Tile:
    def __init__(self, gro: Path) -> None:
        lines = gro.read_text().splitlines()
        self.x = np.array([[float(line[at : at + 8]) for at in (20, 28, 36)] for line in lines[2:-1]])
        self.edge = round(float(lines[-1].split()[0]), 3)
        self.q = np.resize(CHARGES, len(self.x))
        nearest = (self.x[:, None] - self.x[None] + self.edge / 2) % self.edge - self.edge / 2
        images = nearest[None] + self.edge * np.array(list(itertools.product((-1, 0, 1), repeat=3)))[:, None, None]
        distances = np.linalg.norm(images, axis=3)
        near = np.nonzero((distances > 0) & (distances < self.edge))
        self.first, self.apart, self.r = near[1], images[near], distances[near]
        self.products = COULOMB * self.q[near[1]] * self.q[near[2]]
        is_excluded = (near[1] // 3 == near[2] // 3) & (self.r < 0.2)
        self.forces = self.of_pairs(self.screened(2.2) - is_excluded / self.r**3) + self.of_waves(2.2)

    def screened(self, beta: float) -> Array:
        x = beta * self.r
        return (erfc(x) + 2 / math.sqrt(math.pi) * x * np.exp(-x * x)) / self.r**3

    def of_pairs(self, pull: Array) -> Array:
        return np.stack([np.bincount(self.first, self.products * pull * along) for along in self.apart.T], axis=1)

    def of_waves(self, beta: float) -> Array:
        k = np.array([n for n in itertools.product(range(-6, 7), repeat=3) if any(n)]) * 2 * math.pi / self.edge
        squared = (k * k).sum(axis=1)
        factors = 4 * math.pi * COULOMB / self.edge**3 * np.exp(-squared / (4 * beta * beta)) / squared
        terms = self.q[:, None] * np.exp(1j * self.x @ k.T)
        return ((terms * terms.sum(axis=0).conj()).imag * factors) @ k

    def beta_for(self, cutoff: float, error: float) -> float:
        """At which the pairs beyond the cutoff are that error. Its logarithm is nearly linear in the square of beta."""
        beta = 3 / cutoff
        for _ in range(3):
            found = rms(self.of_pairs(self.screened(beta) * (self.r > cutoff)))
            beta = math.sqrt(beta * beta + math.log(found / error) / cutoff**2)
        return beta


def rms(vectors: Array) -> float:
    return math.sqrt((vectors * vectors).sum() / len(vectors))


@dataclass(frozen=True)
class Box:
    tile: Tile
    copies: tuple[int, int, int]

    @property
    def atoms(self) -> int:
        return len(self.tile.q) * math.prod(self.copies)

    @property
    def edges(self) -> Array:
        return np.array(self.copies) * self.tile.edge

    def positions(self) -> Array:
        corners = np.array([place[::-1] for place in np.ndindex(self.copies[::-1])]) * self.tile.edge
        return (corners[:, None] + self.tile.x[None]).reshape(-1, 3)

    def charges(self) -> Array:
        return np.resize(CHARGES, self.atoms)

    def exclusions(self) -> NDArray[np.int64]:
        return (np.arange(0, self.atoms, 3)[:, None, None] + np.array([[0, 1], [0, 2], [1, 2]])).reshape(-1, 2)

    def error_of(self, forces: Array) -> float:
        return rms((forces.reshape(-1, len(self.tile.q), 3) - self.tile.forces).reshape(-1, 3))

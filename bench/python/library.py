"""Times libmeshbasis against other codes at equal measured error: library.py LMP GMX SPC216.GRO [ACCURACY]."""

import statistics
import sys
import time
from dataclasses import replace
from pathlib import Path
from typing import Union

import numpy as np
from meshbasis_ewald import Plan
from rivals import Gromacs, Lammps, OpenMM, Rival, Settings
from water import COULOMB, STEP, Array, Box, Tile

COPIES = [(1, 1, 2), (2, 3, 3), (5, 5, 6), (11, 12, 12)]
CUTOFFS = [0.4, 0.5, 0.6, 0.7, 0.8, 0.9]
THREADS = (1, 2)

# Larger boxes take the best settings of the last one that was searched.
MOST_SEARCHED = 20_000

# Beyond this LAMMPS takes minutes to start each run.
MOST_FOR_LAMMPS = 200_000

# A steady run is measured once in so many sums, and that time counts.
STEADY_INTERVAL = 1000


class Ours:
    def __init__(self, box: Box, accuracy: float) -> None:
        self.box, self.x, self.q = box, box.positions(), box.charges()
        self.plans = {count: Plan(np.diag(box.edges), COULOMB, accuracy, threads=count) for count in THREADS}
        self.first, self.measuring = {}, {}
        for threads, plan in self.plans.items():
            plan.set_exclusions(box.exclusions())
            self.first[threads] = self.one_sum(plan)
            plan.set("always_measure", 1)
            self.measuring[threads] = self.one_sum(plan)
            plan.set("always_measure", 0)

    def one_sum(self, plan: Plan) -> float:
        start = time.perf_counter()
        plan.sum(self.x, self.q, "forces")
        return time.perf_counter() - start

    def forces(self) -> Array:
        return self.plans[1].sum(self.x, self.q, "forces")[0]

    def seconds(self, threads: int, steps: int) -> float:
        plan, x, move = self.plans[threads], self.x.copy(), np.tile(STEP, (self.box.atoms, 1))
        plan.sum(x, self.q, "forces")
        times = []
        for _ in range(steps):
            start = time.perf_counter()
            x += move
            plan.sum(x, self.q, "forces")
            times.append((time.perf_counter() - start, plan.get("error_age")))
        return statistics.mean(each for each, age in times if age > 0) + self.measuring[threads] / STEADY_INTERVAL


def coarsest(kind: type[Rival], box: Box, settings: Settings, error: float) -> Settings:
    """Bisects for the widest spacing that is within the error."""
    fine, coarse = 0.035, 0.18
    for _ in range(6):
        middle = (fine * coarse) ** 0.5
        is_within = box.error_of(kind(box, replace(settings, spacing=middle)).forces()) <= error
        fine, coarse = (middle, coarse) if is_within else (fine, middle)
    # This gives the rival the benefit of the rounding to whole points.
    return replace(settings, spacing=max(box.edges / kind(box, replace(settings, spacing=fine)).mesh))


def search(kind: type[Rival], box: Box, betas: dict[float, float], error: float) -> Settings:
    """The settings within the error that are quickest on one thread."""
    found = [
        coarsest(kind, box, Settings(cutoff, beta, 0, variant), error)
        for cutoff, beta in betas.items()
        for variant in kind.variants
        if 2 * (cutoff + 0.02) < min(box.edges)
    ]
    rivals = [rival for rival in (kind(box, settings) for settings in found) if box.error_of(rival.forces()) <= error]
    rounds = [[rival.seconds(1, steps_for(box) // 4) for rival in rivals] for _ in range(2)]
    return rivals[np.argmin(np.min(rounds, axis=0))].settings


def steps_for(box: Box) -> int:
    return max(10, 600_000 // box.atoms)


def compare(box: Box, ours: Ours, rivals: list[Rival]) -> None:
    codes: list[Union[Ours, Rival]] = [ours, *rivals]
    errors = [box.error_of(code.forces()) for code in codes]
    steps, rounds = steps_for(box), 5 if box.atoms < 500_000 else 3
    times = np.array([[[code.seconds(count, steps) for count in THREADS] for code in codes] for _ in range(rounds)])
    plan = ours.plans[1]
    chosen = ", ".join(f"{name} {plan.get(name):.3g}" for name in ("cutoff", "order", "mesh_points", "force_error"))
    print(
        f"\n{box.atoms} charges. Ours has {chosen}; its first sum takes {ours.first[1]:.3g} s, and a later one that measures {ours.measuring[1]:.3g} s."
    )
    for n, code in enumerate(codes):
        median, over_ours = np.median(times[:, n], axis=0), times[:, n] / times[:, 0]
        row = [f"{type(code).__name__:8} error {errors[n]:.2f}"]
        for k, count in enumerate(THREADS):
            ratios = over_ours[:, k]
            row += [
                f"{count}: {1e3 * median[k]:.3g} ms, {np.median(ratios):.1f} x ours ({ratios.min():.1f} to {ratios.max():.1f})"
            ]
        row += [f"gain from threads {np.median(times[:, n, 0] / times[:, n, 1]):.2f}"]
        if isinstance(code, Rival):
            row += [f"cutoff {code.settings.cutoff}, mesh {code.mesh} {code.settings.variant}"]
        print(" | ".join(row), flush=True)


def main(lmp: str, gmx: str, gro: str, accuracy: str = "1") -> None:
    Lammps.program, Gromacs.program = lmp, gmx
    tile = Tile(Path(gro))
    best: dict[type[Rival], Settings] = {}
    for copies in COPIES:
        box = Box(tile, copies)
        ours = Ours(box, float(accuracy))
        if box.atoms <= MOST_SEARCHED:
            error = box.error_of(ours.forces())
            # Half of the squared error is the cutoff's.
            betas = {cutoff: tile.beta_for(cutoff, error / 2**0.5) for cutoff in CUTOFFS}
            best = {kind: search(kind, box, betas, error) for kind in (OpenMM, Lammps, Gromacs)}
        kinds = [kind for kind in best if kind != Lammps or box.atoms <= MOST_FOR_LAMMPS]
        compare(box, ours, [kind(box, best[kind]) for kind in kinds])


if __name__ == "__main__":
    main(*sys.argv[1:])

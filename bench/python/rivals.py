"""Other codes' PME on the same water. Each runs its own loop of steps, with masses so large that no force bends a path."""

import math
import re
import subprocess
import tempfile
import time
from abc import ABC, abstractmethod
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import openmm
from water import CHARGES, STEP, Array, Box

HEAVY = 1e12


@dataclass(frozen=True)
class Settings:
    cutoff: float
    beta: float
    spacing: float
    variant: str


def mesh_size(points: float) -> int:
    """The least size from this on whose prime factors are 2, 3, 5 and 7."""
    size = math.ceil(points - 1e-6)
    return size if 210**10 % size == 0 else mesh_size(size + 1)


class Rival(ABC):
    variants = [""]

    def __init__(self, box: Box, settings: Settings) -> None:
        self.box, self.settings = box, settings
        self.mesh = [mesh_size(edge / settings.spacing) for edge in box.edges]

    @abstractmethod
    def forces(self) -> Array:
        """Before the first step."""

    @abstractmethod
    def seconds(self, threads: int, steps: int) -> float:
        """For each of that many steps."""


class OpenMM(Rival):
    def __init__(self, box: Box, settings: Settings) -> None:
        super().__init__(box, settings)
        self.system, force = openmm.System(), openmm.NonbondedForce()
        self.system.setDefaultPeriodicBoxVectors(*np.diag(box.edges))
        force.setNonbondedMethod(force.PME)
        force.setCutoffDistance(settings.cutoff)
        force.setPMEParameters(settings.beta, *self.mesh)
        force.setUseDispersionCorrection(False)
        # The wrappers of these three look for units in each argument, which would take a minute for a million atoms.
        raw = openmm._openmm
        for charge in box.charges().tolist():
            raw.System_addParticle(self.system, HEAVY)
            raw.NonbondedForce_addParticle(force, charge, 0.1, 0.0)
        for first, second in box.exclusions().tolist():
            raw.NonbondedForce_addException(force, first, second, 0.0, 0.1, 0.0)
        self.system.addForce(force)
        self.contexts: dict[int, openmm.Context] = {}

    def context(self, threads: int) -> openmm.Context:
        if threads not in self.contexts:
            platform = openmm.Platform.getPlatformByName("CPU")
            made = openmm.Context(self.system, openmm.VerletIntegrator(1), platform, {"Threads": str(threads)})
            made.setPositions(self.box.positions())
            made.setVelocities(np.tile(STEP, (self.box.atoms, 1)))
            made.getState(getForces=True)
            self.contexts[threads] = made
        return self.contexts[threads]

    def forces(self) -> Array:
        return self.context(1).getState(getForces=True).getForces(asNumpy=True)._value

    def seconds(self, threads: int, steps: int) -> float:
        integrator = self.context(threads).getIntegrator()
        start = time.perf_counter()
        integrator.step(steps)
        return (time.perf_counter() - start) / steps


class Program(Rival):
    program = ""

    def __init__(self, box: Box, settings: Settings) -> None:
        super().__init__(box, settings)
        self.scratch = tempfile.TemporaryDirectory()
        self.folder = Path(self.scratch.name)

    def run(self, arguments: str) -> str:
        done = subprocess.run([self.program, *arguments.split()], cwd=self.folder, capture_output=True, text=True)
        if done.returncode != 0:
            raise RuntimeError(done.stdout + done.stderr)
        return done.stdout


class Lammps(Program):
    variants = ["order 5 diff ad", "order 7 diff ad", "order 5 diff ik"]

    def run_input(self, commands: str, threads: int) -> str:
        tile, chosen = self.box.tile, self.settings
        box = "".join(f"0 {10 * tile.edge} {axis}lo {axis}hi\n" for axis in "xyz")
        atoms = "".join(f"{i + 1} {i // 3 + 1} 1 {tile.q[i]} {x} {y} {z}\n" for i, (x, y, z) in enumerate(10 * tile.x))
        bonded = [(i, i + side) for i in range(1, len(tile.q), 3) for side in (1, 2)]
        bonds = "".join(f"{n + 1} 1 {first} {second}\n" for n, (first, second) in enumerate(bonded))
        counts = f"{len(tile.q)} atoms\n{len(bonded)} bonds\n1 atom types\n1 bond types\n"
        (self.folder / "data").write_text(f"Water\n\n{counts}{box}\nAtoms\n\n{atoms}\nBonds\n\n{bonds}")
        (self.folder / "input").write_text(
            f"""units real
            atom_style full
            read_data data
            replicate {" ".join(map(str, self.box.copies))}
            mass 1 {HEAVY}
            delete_bonds all multi remove
            pair_style coul/long {10 * chosen.cutoff}
            pair_coeff * *
            kspace_style pppm 1e-4
            kspace_modify gewald {chosen.beta / 10} mesh {" ".join(map(str, self.mesh))} {chosen.variant}
            velocity all set {" ".join(map(str, 10 * STEP))}
            fix move all nve
            {commands}
            """
        )
        return self.run("-in input -log none" + (f" -sf omp -pk omp {threads}" if threads > 1 else ""))

    def forces(self) -> Array:
        self.run_input("run 0\nwrite_dump all custom forces fx fy fz modify sort id format float %.8g", 1)
        return 41.84 * np.loadtxt(self.folder / "forces", skiprows=9)

    def seconds(self, threads: int, steps: int) -> float:
        return float(re.findall(r"Loop time of (\S+)", self.run_input(f"run {steps}", threads))[-1]) / steps


class Gromacs(Program):
    variants = ["4", "5"]

    def __init__(self, box: Box, settings: Settings) -> None:
        super().__init__(box, settings)
        atoms = "".join(f"{i + 1} X 1 W X 1 {charge} {HEAVY}\n" for i, charge in enumerate(CHARGES))
        (self.folder / "topol.top").write_text(
            f"[defaults]\n1 1\n[atomtypes]\nX 1 0 A 0 0\n[moleculetype]\nW 2\n[atoms]\n{atoms}"
            f"[bonds]\n1 2 5\n1 3 5\n[system]\nWater\n[molecules]\nW {box.atoms // 3}\n"
        )
        speed = "".join(f"{each:8.4f}" for each in STEP)
        rows = "".join(f"    1W        X    1{x:8.3f}{y:8.3f}{z:8.3f}{speed}\n" for x, y, z in box.positions().tolist())
        (self.folder / "conf.gro").write_text(f"Water\n{box.atoms}\n{rows}{' '.join(map(str, box.edges))}\n")
        # Its lists have the short buffer and the long life that it gives real water.
        (self.folder / "grompp.mdp").write_text(
            f"""dt = 1
            comm-mode = none
            nstfout = 100000
            nstcalcenergy = 100000
            nstenergy = 0
            nstlog = 0
            nstlist = 20
            verlet-buffer-tolerance = -1
            rlist = {settings.cutoff + 0.02}
            rvdw = {settings.cutoff}
            rcoulomb = {settings.cutoff}
            coulombtype = PME
            ewald-rtol = {math.erfc(settings.beta * settings.cutoff)}
            pme-order = {settings.variant}
            """
            + "".join(f"fourier-n{axis} = {size}\n" for axis, size in zip("xyz", self.mesh))
        )
        self.run("grompp -maxwarn 9")

    def mdrun(self, threads: int, options: str) -> None:
        self.run(f"-nobackup mdrun -ntmpi 1 -ntomp {threads} -notunepme -noconfout {options}")

    def forces(self) -> Array:
        self.mdrun(1, "-nsteps 0")
        # The file's one frame ends with the forces.
        return np.frombuffer((self.folder / "traj.trr").read_bytes()[-12 * self.box.atoms :], ">f4").astype(float)

    def seconds(self, threads: int, steps: int) -> float:
        steps = 20 * math.ceil(steps / 20)
        self.mdrun(threads, f"-nsteps {steps + 1} -resetstep 2")
        days = float(re.findall(r"Performance:\s+(\S+)", (self.folder / "md.log").read_text())[-1])
        # A step is 1 ps, and the log gives ns a day.
        return 86.4 / days

"""Writes real systems for AMBER and GROMACS into the working folder: prepare_systems.py DATA NAME...

DATA is the folder of the tests' snapshots. Each name gives NAME.prmtop, NAME.rst7, NAME.top and NAME.gro.
"""

import gzip
import re
import subprocess
import sys
from pathlib import Path

import numpy
import parmed
from openmm import app, unit

OPENMM_DATA = Path(app.__file__).parent / "data"

# The site of TIP4P-Ew lies 0.125 Å from the oxygen, and the hydrogens' midpoint 0.586 Å.
SITE_WEIGHT = 0.125 / (2 * 0.586078)


def snapshot(file: Path) -> tuple[numpy.ndarray, numpy.ndarray, float]:
    """The positions, the charges and the edge of a cube in extended XYZ, in Å."""
    lines = gzip.open(file, "rt").read().splitlines()
    atoms = numpy.array([line.split()[1:5] for line in lines[2:]], float)
    return atoms[:, :3], atoms[:, 3], float(re.findall(r'Lattice="(\S+)', lines[1])[0])


def from_leap(model: str, residues: list[str], positions: numpy.ndarray, edge: float) -> parmed.Structure:
    """Molecules from AMBER's own library, in the order given."""
    kinds = []
    for residue in dict.fromkeys(residues):
        script = f"source leaprc.water.{model}\nsaveamberparm {residue} one.prmtop one.rst7\nquit\n"
        subprocess.run(["tleap", "-f", "-"], input=script, text=True, check=True, capture_output=True)
        kinds.append(parmed.load_file("one.prmtop") * residues.count(residue))
    system = sum(kinds[1:], kinds[0])
    system.coordinates = positions
    system.box = [edge] * 3 + [90] * 3
    return system


def water(data: Path) -> parmed.Structure:
    positions, charges, edge = snapshot(data / "tip3p-1728.xyz.gz")
    molecules = positions.reshape(-1, 3, 3)
    # AMBER needs each molecule in one piece.
    molecules -= edge * numpy.round((molecules - molecules[:, :1]) / edge)
    return from_leap("tip3p", ["TP3"] * len(molecules), positions, edge)


def four_site_water(data: Path) -> parmed.Structure:
    pdb = app.PDBFile(str(OPENMM_DATA / "tip4pew.pdb"))
    edge = pdb.topology.getUnitCellDimensions()[0].value_in_unit(unit.angstrom)
    positions = pdb.getPositions(asNumpy=True).value_in_unit(unit.angstrom)
    # In its first step GROMACS has a site both where the file puts it and where it belongs, so the two must agree.
    oxygens = positions[0::4]
    positions[3::4] = oxygens + SITE_WEIGHT * (positions[1::4] + positions[2::4] - 2 * oxygens)
    return from_leap("tip4pew", ["T4E"] * pdb.topology.getNumResidues(), positions, edge)


def salt(data: Path) -> parmed.Structure:
    positions, charges, edge = snapshot(data / "molten-nacl.xyz.gz")
    order = numpy.argsort(-charges, kind="stable")
    return from_leap("tip3p", ["Na+" if charge > 0 else "Cl-" for charge in charges[order]], positions[order], edge)


def protein(data: Path) -> parmed.Structure:
    """The villin headpiece in water, which comes with OpenMM."""
    pdb = app.PDBFile(str(OPENMM_DATA / "test.pdb"))
    field = app.ForceField("amber14-all.xml", "amber14/tip3p.xml")
    forces = field.createSystem(pdb.topology, nonbondedMethod=app.PME, rigidWater=False)
    return parmed.openmm.load_topology(pdb.topology, forces, pdb.positions)


for name in sys.argv[2:]:
    built = {"water": water, "tip4p": four_site_water, "salt": salt, "protein": protein}[name](Path(sys.argv[1]))
    for ending in ("prmtop", "rst7", "top"):
        built.save(f"{name}.{ending}", overwrite=True)
    built.save(f"{name}.gro", precision=6)

"""An ASE calculator for an Atoms object's initial charges. It gets rock salt's Madelung constant, which is 1.747565."""

from typing import Any, Optional

from ase import Atoms, units
from ase.build import bulk
from ase.calculators.calculator import Calculator, all_changes
from meshbasis_ewald import Plan

COULOMB = units.Hartree * units.Bohr


class Meshbasis(Calculator):
    """The accuracy is an RMS force in eV/Å."""

    implemented_properties = ["energy", "free_energy", "forces", "stress"]

    def __init__(self, accuracy: float = 1e-5) -> None:
        super().__init__()
        self.accuracy = accuracy
        self.plan: Optional[Plan] = None

    def calculate(
        self, atoms: Optional[Atoms] = None, properties: Any = None, system_changes: Any = all_changes
    ) -> None:
        super().calculate(atoms, properties, system_changes)
        atoms = self.atoms
        if not atoms.pbc.all():
            raise ValueError("the sum is periodic along all three edges, and these atoms are not")
        # A minimiser takes differences of energies, which single precision would make rough.
        self.plan = self.plan or Plan(atoms.cell[:], COULOMB, self.accuracy, double=1)
        self.plan.set_cell(atoms.cell[:])
        forces, (energy,), virial = self.plan.sum(
            atoms.positions, atoms.get_initial_charges(), "forces", "energy", "virial"
        )
        stress = -virial.flat[[0, 4, 8, 5, 2, 1]] / atoms.get_volume()
        self.results = {"energy": energy, "free_energy": energy, "forces": forces, "stress": stress}


if __name__ == "__main__":
    salt = bulk("NaCl", "rocksalt", a=5.64)
    salt.set_initial_charges([1, -1])
    salt.calc = Meshbasis(accuracy=1e-6)
    print(f"Madelung constant {-salt.get_potential_energy() * 2.82 / COULOMB:.6f}")

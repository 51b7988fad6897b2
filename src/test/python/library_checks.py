"""What only an installed libmeshbasis can show. LibraryIT runs this in a folder with tables from the service."""

import itertools
import multiprocessing
import unittest
from ctypes import byref, c_double
from pathlib import Path

import numpy as np
from ase.build import bulk
from meshbasis_ewald import Plan, library, pointer
from rock_salt import Meshbasis

EDGE, COUNT, ACCURACY = 8.0, 512, 1e-4

random = np.random.default_rng(1)
X = np.array(list(np.ndindex(8, 8, 8))) + random.uniform(-0.3, 0.3, (COUNT, 3))
Q = random.permutation(np.resize([1.0, -1.0], COUNT))


def plan_with(table: str = "", **options: float) -> Plan:
    plan = Plan(EDGE * np.eye(3), 1, ACCURACY, **options)
    if table:
        plan.set_table(Path(table).read_bytes())
    return plan


def rms(vectors: np.ndarray) -> float:
    return float(np.sqrt((vectors**2).sum() / COUNT))


class Tables(unittest.TestCase):
    def test_a_table_takes_the_place_of_the_built_in_functions(self) -> None:
        (right,) = Plan(EDGE * np.eye(3), 1, ACCURACY / 100).sum(X, Q, "forces")
        for table, order in ("pairs.txt", 6), ("windows.txt", 7):
            plan = plan_with(table)
            error = rms(plan.sum(X, Q, "forces")[0] - right)
            self.assertLess(error, ACCURACY)
            self.assertAlmostEqual(plan.get("force_error") / error, 1, delta=0.15)
            self.assertEqual(plan.get("order"), order)

    def test_with_a_given_beta_the_meshs_half_is_ewalds_sum_over_waves(self) -> None:
        beta = 0.9
        k = np.array([n for n in itertools.product(range(-9, 10), repeat=3) if any(n)]) * 2 * np.pi / EDGE
        factors = 4 * np.pi / EDGE**3 * np.exp(-(k**2).sum(axis=1) / (4 * beta**2)) / (k**2).sum(axis=1)
        terms = Q[:, None] * np.exp(1j * X @ k.T)
        right = ((terms * terms.sum(axis=0).conj()).imag * factors) @ k
        plan, forces, energy = (
            plan_with("windows.txt", cutoff=3.9, beta=beta, threads=2),
            np.empty((COUNT, 3)),
            c_double(),
        )
        given = pointer(X, (COUNT, 3)), pointer(Q, (COUNT,)), pointer(forces, (COUNT, 3))
        plan.check(library.meshbasis_ewald_mesh_sum(plan.plan, COUNT, *given, byref(energy), None, None))
        self.assertLess(rms(forces - right), ACCURACY)
        of_waves = (factors * abs(terms.sum(axis=0)) ** 2).sum() / 2
        self.assertAlmostEqual(energy.value, of_waves - beta / np.sqrt(np.pi) * COUNT, delta=ACCURACY * COUNT)

    def test_a_beta_that_is_too_small_for_its_cutoff_is_refused(self) -> None:
        with self.assertRaisesRegex(RuntimeError, "measures an RMS force error of"):
            plan_with("windows.txt", cutoff=3, beta=0.6).sum(X, Q, "forces")

    def test_a_table_that_does_not_suit_is_named(self) -> None:
        text = Path("pairs.txt").read_bytes()
        plan_with().set_table(b"\xef\xbb\xbf" + text.replace(b"\n", b"\r\n"))
        for bad, words in (text[:-500], "cut short"), (Path("one.txt").read_bytes(), "single entry"):
            with self.assertRaisesRegex(RuntimeError, words):
                plan_with().set_table(bad)
        with self.assertRaisesRegex(RuntimeError, "order from 3 to 7"):
            plan_with("eighth.txt")


class Callers(unittest.TestCase):
    def test_a_forked_process_can_go_on_with_a_plan_that_has_threads(self) -> None:
        plan = plan_with(threads=2)
        (before,) = plan.sum(X, Q, "forces")
        self.assertEqual(plan.get("threads"), 2)
        child = multiprocessing.get_context("fork").Process(
            target=lambda: np.testing.assert_array_equal(plan.sum(X, Q, "forces")[0], before), daemon=True
        )
        child.start()
        child.join(60)
        self.assertEqual(child.exitcode, 0)

    def test_the_calculators_forces_and_stress_are_its_energys_derivatives(self) -> None:
        salt = bulk("NaCl", "rocksalt", a=5.64).repeat((2, 1, 1))
        salt.set_initial_charges([1, -1, 1, -1])
        salt.set_cell(salt.cell[:] @ (np.eye(3) + 0.1 * random.uniform(-1, 1, (3, 3))), scale_atoms=True)
        salt.rattle(0.2)
        salt.calc = Meshbasis(accuracy=1e-6)
        np.testing.assert_allclose(salt.get_forces(), salt.calc.calculate_numerical_forces(salt), atol=1e-4)
        np.testing.assert_allclose(salt.get_stress(), salt.calc.calculate_numerical_stress(salt), atol=1e-5)


if __name__ == "__main__":
    unittest.main()

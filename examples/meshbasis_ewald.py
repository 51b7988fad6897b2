"""libmeshbasis for NumPy arrays, through ctypes. meshbasis/ewald.h says what each call does."""

import ctypes
import weakref
from ctypes import byref, c_double, c_void_p
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

library = ctypes.CDLL("libmeshbasis.so.1")
library.meshbasis_ewald_message.restype = ctypes.c_char_p


def pointer(values: ArrayLike, shape: tuple[int, ...], kind: type = np.float64) -> Any:
    """The pointer keeps its array alive. The library cannot see an array's shape, so this checks it."""
    array: NDArray[Any] = np.ascontiguousarray(values, kind)
    if array.shape != shape:
        raise ValueError(f"expected an array of shape {shape}, not {array.shape}")
    return array.ctypes.data_as(c_void_p)


class Plan:
    def __init__(self, cell: ArrayLike, coulomb: float, accuracy: float, **options: float) -> None:
        self.plan = c_void_p()
        weakref.finalize(self, library.meshbasis_ewald_destroy, self.plan)
        self.check(
            library.meshbasis_ewald_create(
                byref(self.plan), pointer(cell, (3, 3)), c_double(coulomb), c_double(accuracy)
            )
        )
        for name, value in options.items():
            self.set(name, value)

    def check(self, status: int) -> None:
        if status != 0:
            raise RuntimeError(library.meshbasis_ewald_message(self.plan).decode(errors="replace"))

    def set(self, name: str, value: float) -> None:
        self.check(library.meshbasis_ewald_set(self.plan, name.encode(), c_double(value)))

    def get(self, name: str) -> float:
        value = c_double()
        self.check(library.meshbasis_ewald_get(self.plan, name.encode(), byref(value)))
        return value.value

    def set_cell(self, cell: ArrayLike) -> None:
        self.check(library.meshbasis_ewald_set_cell(self.plan, pointer(cell, (3, 3))))

    def set_table(self, text: bytes) -> None:
        self.check(library.meshbasis_ewald_set_table(self.plan, text, ctypes.c_size_t(len(text))))

    def set_exclusions(self, pairs: ArrayLike, scales: ArrayLike = 0) -> None:
        count = np.shape(pairs)[0]
        each = pointer(np.broadcast_to(scales, count), (count,))
        self.check(library.meshbasis_ewald_set_exclusions(self.plan, count, pointer(pairs, (count, 2), np.intc), each))

    def sum(self, positions: ArrayLike, charges: ArrayLike, *wanted: str) -> list[NDArray[np.float64]]:
        """Returns those of forces, energy, virial and potentials that are named. The energy is an array of one number."""
        count = np.size(charges)
        shapes = {"forces": (count, 3), "energy": (1,), "virial": (3, 3), "potentials": (count,)}
        results = {name: np.empty(shapes[name]) for name in wanted}
        outputs = [pointer(results[name], shape) if name in results else None for name, shape in shapes.items()]
        given = pointer(positions, (count, 3)), pointer(charges, (count,))
        self.check(library.meshbasis_ewald_sum(self.plan, count, *given, *outputs))
        return list(results.values())

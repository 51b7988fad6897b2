// What the form shows for each MD code before it has an answer: the usual cutoff in nm, and the tolerance's name and default.

export const CODES = {
  lammps: { cutoff: 1, tolerance: ["pppm's accuracy", "1e-4"], toleranceSetsMesh: true },
  gromacs: { cutoff: 1, tolerance: ["ewald-rtol", "1e-5"] },
  amber: { cutoff: 0.8, tolerance: ["dsum_tol", "1e-5"] },
  namd: { cutoff: 1.2, tolerance: ["PMETolerance", "1e-6"] },
  openmm: { cutoff: 1, tolerance: ["ewaldErrorTolerance", "5e-4"], toleranceSetsMesh: true },
  other: { cutoff: 1, tolerance: ["Force error (kJ/mol/nm)", "0.1"] },
};

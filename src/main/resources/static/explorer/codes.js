// What the page knows of each MD code: its usual cutoff in nm, and its own name and default for its tolerance.

export const CODES = {
  lammps: {
    name: "LAMMPS",
    cutoff: 1,
    tolerance: ["pppm's accuracy", "1e-4"],
    files: /(^|\.)data\b|\.(lmp|lammpstrj)\b/,
  },
  gromacs: { name: "GROMACS", cutoff: 1, tolerance: ["ewald-rtol", "1e-5"], files: /\.(gro|itp)\b/ },
  amber: { name: "AMBER", cutoff: 0.8, tolerance: ["dsum_tol", "1e-5"], files: /(prmtop|parm7)\b/ },
  namd: { name: "NAMD", cutoff: 1.2, tolerance: ["PMETolerance", "1e-6"], files: /\.(psf|xsc)\b/ },
  openmm: { name: "OpenMM", cutoff: 1, tolerance: ["ewaldErrorTolerance", "5e-4"], files: /\.xml\b/ },
  other: { name: "your code", cutoff: 1, tolerance: ["Force error (kJ/mol/nm)", "0.1"], files: /$^/ },
};

/** The code that files of these names come from, if they tell. */
export function guessCode(names) {
  return Object.keys(CODES).find((code) => names.some((name) => CODES[code].files.test(name.toLowerCase())));
}

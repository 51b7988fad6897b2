// What the page knows of each MD code: its usual cutoff in nm, its name and default for its tolerance, and where lines go.

const REPLACE = "They replace the lines of the same names.";

export const CODES = {
  lammps: {
    name: "LAMMPS",
    cutoff: 1,
    tolerance: ["pppm's accuracy", "1e-4"],
    files: /(^|\.)data\b|\.(lmp|lammpstrj)\b/,
    place: "Put them after kspace_style.",
  },
  gromacs: { name: "GROMACS", cutoff: 1, tolerance: ["ewald-rtol", "1e-5"], files: /\.(gro|itp)\b/, place: REPLACE },
  amber: {
    name: "AMBER",
    cutoff: 0.8,
    tolerance: ["dsum_tol", "1e-5"],
    files: /(prmtop|parm7)\b/,
    place: "Put them after &cntrl, or into the &ewald that you have.",
  },
  namd: { name: "NAMD", cutoff: 1.2, tolerance: ["PMETolerance", "1e-6"], files: /\.(psf|xsc)\b/, place: REPLACE },
  openmm: {
    name: "OpenMM",
    cutoff: 1,
    tolerance: ["ewaldErrorTolerance", "5e-4"],
    files: /\.xml\b/,
    place: "Here force is the System's NonbondedForce, before a Context is made.",
  },
  other: { name: "your code", cutoff: 1, tolerance: ["Force error (kJ/mol/nm)", "0.1"], files: /$^/ },
};

/** The fields that describe a run, beside its cutoff. They mean something else, or nothing, to another code. */
export const RUN_FIELDS = ["tolerance", "currentOrder", "spacing", "currentMesh", "currentBeta"];

/** The code that files of these names come from, if they tell. */
export function guessCode(names) {
  return Object.keys(CODES).find((code) => names.some((name) => CODES[code].files.test(name.toLowerCase())));
}

// Reads values as people type them. What it cannot read goes to the service as it is, which says what is allowed.

const ANGSTROM = "[\u00c5\u212bA]|(?:\u00e5|a)ngstr(?:\u00f6|o)ms?";
const LENGTH = new RegExp(`^(.*[\\d.])\\s*(?:(nm)|(${ANGSTROM}))$`, "i");
const INVERSE = new RegExp(`^(.*?[\\d.])\\s*(?:1?/|per)?\\s*(?:(nm)|(${ANGSTROM}))(?:⁻¹|\\^?-1)?$`, "i");

/** The field holds one number, so a comma in it is a decimal one. Fortran writes a d for the e. */
export const number = (text) =>
  text
    .trim()
    .replace(/^(\d*),(\d+([ed][+-]?\d+)?)$/i, "$1.$2")
    .replace(/^([\d.]+)d([+-]?\d+)$/i, "$1e$2");

export const list = (text) => text.trim().replace(/[×*X]/g, "x");

function converted(text, pattern, perAngstrom) {
  const [, digits, nanometres] = pattern.exec(text.trim()) ?? [];
  const value = Number(number(digits ?? "none")) * (nanometres ? 1 : perAngstrom);
  return Number.isFinite(value) ? String(Number(value.toPrecision(12))) : number(text);
}

/** In nm. */
export const length = (text) => converted(text, LENGTH, 0.1);

/** In nm⁻¹. */
export const inverseLength = (text) => converted(text, INVERSE, 10);

/** The service takes an unusual length for a slip of units, unless it is told the unit. */
export const hasUnit = (text) => LENGTH.test(text.trim());

/** The parameters for a cell. */
export function box(text) {
  const [, numbers = text, nanometres, angstroms] = LENGTH.exec(text.trim()) ?? [];
  return { box: list(numbers), lengthUnit: angstroms ? "angstrom" : nanometres && "nm" };
}

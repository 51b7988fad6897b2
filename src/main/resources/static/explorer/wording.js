// The service's messages name its parameters, where the page has fields.

const control = (name) => document.querySelector(`[name="${name}"]`);

/** A field's label without its unit. */
export const labelOf = (name) =>
  control(name)
    .closest("label")
    .firstChild.textContent.replace(/ \(.*| in nm/, "")
    .trim();

const MENTIONED = { charges: "charges", box: "box", style: "atomStyle", hardware: "hardware" };

/** Quoted text is the user's, and stays. */
export function inOwnWords(message) {
  return message
    .replace(/(?<!\w)'[^']*'|\b(charges|box|style|hardware)=(\S*[^\s.,;])?/g, (whole, name, value) => {
      const field = name && `the field “${labelOf(MENTIONED[name])}”`;
      return !name ? whole : value ? `${value} in ${field}` : field;
    })
    .replace(/^the field/, "The field");
}

/** A failure in the page's words. The fields are the names of controls, by the parameters that they give. */
export function explain({ message, problem }, fields) {
  const input = Object.hasOwn(fields, problem?.field) ? control(fields[problem.field]) : null;
  if (!(input instanceof HTMLInputElement)) {
    return inOwnWords(message);
  }
  const field = `The field “${labelOf(input.name)}”`;
  if (!problem.allowed) {
    return `${field} does not fit. ${message}`;
  }
  const typed = input.value.trim();
  // A field takes one value, and its unit is typed with it.
  const allowed = problem.allowed.replace(/^\w+ from |, or (a list of|\w+ and h) .*| unless lengthUnit.*/g, "");
  const unit = input.dataset.kind === "length" && /\d$/.test(typed) ? ` For ångströms, type ${typed} Å.` : "";
  return `${field} cannot be ${typed || "empty"}. Allowed: ${allowed}.${unit}`;
}

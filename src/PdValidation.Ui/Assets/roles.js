// Which column plays which role. A role is a setting that takes a column.

import { fieldOf, form, set, state } from "./state.js";

export const ROLES = form.fields
  .filter((field) => field.hint.includes("COLUMN") && field.kind !== "file")
  .map((field) => field.name);

/** @type {{column: string, found: Record<string, string>, before: string, after: string} | null} */
let lastChange = null;

/**
 * What the user has said comes before what pdval found.
 * @param {string} column
 */
export function rolesOf(column, found = state.preview?.roles ?? {}) {
  return ROLES.filter((role) => (role in state.settings ? columnsOf(role).includes(column) : found[role] === column));
}

/**
 * An arrow key chooses each role that it passes. So a second change to a column replaces the first, and other columns
 * get back the roles that it took.
 * @param {string} column
 * @param {string[]} wanted
 */
export function assign(column, wanted) {
  const fresh = { before: JSON.stringify(state.settings), found: state.preview?.roles ?? {} };
  const { before, found } = lastChange && wasJustAssigned(column) ? lastChange : fresh;
  state.settings = JSON.parse(before);

  const held = rolesOf(column, found);
  for (const role of held.filter((name) => !wanted.includes(name))) {
    const others = columnsOf(role).filter((name) => name !== column);

    // pdval would find a column that is left free again, unless the role is declined.
    const isSought = wanted.length === 0 && !takesSeveral(role) && found[role] === column;
    set(role, others.length > 0 ? others : isSought ? ["none"] : null);
  }
  for (const role of wanted.filter((name) => !held.includes(name))) {
    set(role, takesSeveral(role) ? [...columnsOf(role), column] : [column]);
  }
  lastChange = { column, found, before, after: JSON.stringify(state.settings) };
}

/** @param {string} column */
export function wasJustAssigned(column) {
  return lastChange?.column === column && lastChange.after === JSON.stringify(state.settings);
}

/** @param {string} role */
function columnsOf(role) {
  const values = state.settings[role] ?? [];
  return takesSeveral(role) ? values.flatMap((value) => value.split(",").map((item) => item.trim())) : values;
}

/** @param {string} role */
function takesSeveral(role) {
  return fieldOf(role)?.kind !== "value";
}

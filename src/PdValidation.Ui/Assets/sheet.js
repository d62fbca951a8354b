// The first rows of the data, with a list of roles above each column.

import { byId, el, fill } from "./dom.js";
import { ROLES, assign, rolesOf, wasJustAssigned } from "./roles.js";
import { revise, state } from "./state.js";
import { counted, labelOf } from "./words.js";

const USUAL = ["grade", "pd", "default", "period", "id", "exposure", "segment", "score", "obligors", "defaults"];

/** The cells on the screen, as JSON. */
let drawn = "";

/** The table is made anew only when its cells change, so that a list stays open while the data are read. */
export function showSheet() {
  const preview = state.preview;
  const cells = JSON.stringify([preview?.name, preview?.columns, preview?.rows]);
  if (cells !== drawn) fill("sheet", ...(preview ? tableOf(preview) : []));
  drawn = cells;
  preview?.columns.forEach(showRoles);
}

/** @param {Preview} preview */
function tableOf({ name, columns, rows }) {
  const caption = `The first rows of ${name}, in ${counted(columns.length, "column")}.`;
  const lists = el("tr", {}, ...columns.map((column, index) => el("td", {}, roleList(column, index))));
  const names = el("tr", {}, ...columns.map((column) => el("th", { scope: "col" }, column)));
  const body = rows.map((row) => el("tr", {}, ...row.map((cell) => el("td", {}, cell))));
  const table = el("table", {}, el("thead", {}, lists, names), el("tbody", {}, ...body));
  return [
    el("h2", {}, "What does each column hold? ", el("small", {}, caption)),
    el("div", { className: "scroll" }, table),
  ];
}

/**
 * @param {string} column
 * @param {number} index
 */
function roleList(column, index) {
  /** @type {(label: string, names: string[]) => HTMLElement} */
  const group = (label, names) => el("optgroup", { label }, ...names.map((name) => new Option(labelOf(name), name)));
  const rare = ROLES.filter((name) => !USUAL.includes(name));
  const list = el("select", { id: `role-${index}`, ariaLabel: `Role of ${column}` });
  list.append(new Option("Not used", ""), group("Usual", USUAL), group("More", rare));
  list.onchange = () => revise(() => assign(column, list.value.split(",").filter(Boolean)));
  return list;
}

/**
 * @param {string} column
 * @param {number} index
 */
function showRoles(column, index) {
  const held = rolesOf(column);
  const list = /** @type {HTMLSelectElement} */ (byId(`role-${index}`));
  const isBeingChosen = list === document.activeElement && wasJustAssigned(column);
  if (list.value !== held.join() && !isBeingChosen) {
    list.querySelector(".several")?.remove();
    if (held.length > 1) {
      list.prepend(el("option", { className: "several", value: held.join() }, held.map(labelOf).join(" and ")));
    }
    list.value = held.join();
  }
  for (const row of byId("sheet").querySelectorAll("tr")) row.cells[index].classList.toggle("used", held.length > 0);
}

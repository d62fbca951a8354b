// The control of a setting follows from its kind and its hint, so a new setting needs no work here.

import { upload } from "./api.js";
import { el, fold } from "./dom.js";
import { attach, fieldOf, revise, set, state } from "./state.js";
import { descriptionOf, labelOf } from "./words.js";
import { work } from "./work.js";

/** @type {WeakMap<Element, () => void>} */
const refreshers = new WeakMap();

/** Shows each setting's value. The controls themselves stay, so that neither a click nor the keyboard is lost. */
export function refreshFields() {
  for (const control of document.querySelectorAll("section:not([hidden]) .field")) refreshers.get(control)?.();
}

/**
 * @param {Field} field
 * @param {string} place Tells apart the controls of one setting.
 */
export function fieldControl(field, place) {
  const id = `${place}-${field.name}`;
  const [control, refresh] = controlMaker(field)(field, id);
  const description = el("p", { id: `${id}-note`, className: "note" }, ...descriptionOf(field));
  const label = el("label", { htmlFor: id }, labelOf(field.name));
  label.dataset.flag = `--${field.name}`;
  const whole = el("div", { className: `field is-${field.kind}` }, label, control, description);
  whole.querySelector(`#${id}`)?.setAttribute("aria-describedby", description.id);
  refreshers.set(whole, refresh);
  refresh();
  return whole;
}

/**
 * @param {string[]} names Those that the program lacks are passed over.
 * @param {string} place
 */
export function fieldControls(names, place) {
  return names.flatMap((name) => fieldOf(name) ?? []).map((field) => fieldControl(field, place));
}

/**
 * A fold for each heading.
 * @param {Field[]} fields
 * @param {string} place
 */
export function fieldFolds(fields, place) {
  return [...new Set(fields.map((field) => field.group))].map((group) => {
    const controls = fields.filter((field) => field.group === group).map((field) => fieldControl(field, place));
    return fold(group, el("div", { className: "fields" }, ...controls));
  });
}

/**
 * A button that opens the browser's dialog for one file.
 * @param {string} id
 * @param {(file: File) => void} onChosen
 */
export function filePicker(id, onChosen) {
  const input = el("input", { type: "file", hidden: true });
  input.onchange = () => {
    if (input.files?.[0]) onChosen(input.files[0]);
    input.value = "";
  };
  return [el("button", { id, type: "button", onclick: () => input.click() }, "Choose a file"), input];
}

/** @typedef {(field: Field, id: string) => [control: HTMLElement, refresh: () => void]} ControlMaker */

/** @param {Field} field */
function controlMaker({ kind, hint }) {
  if (kind === "switch") return checkbox;
  if (kind === "file") return fileSlot;
  const isChoice = hint === "COLUMN" || /^[a-z0-9-]+(\|[a-z0-9-]+)+$/.test(hint);
  return kind === "value" && isChoice ? dropDown : textBox;
}

/** @type {ControlMaker} */
function checkbox({ name }, id) {
  const box = el("input", { id, type: "checkbox" });
  box.onchange = () => revise(() => set(name, box.checked ? [] : null));
  return [box, () => (box.checked = name in state.settings)];
}

/** @type {ControlMaker} */
function dropDown(field, id) {
  const list = el("select", { id });
  list.onchange = () => revise(() => set(field.name, list.value ? [list.value] : null));
  const refresh = () => {
    const chosen = state.settings[field.name] ?? [];
    const offered = field.hint === "COLUMN" ? [...(state.preview?.columns ?? []), "none"] : field.hint.split("|");
    const values = [...new Set(["", ...offered, ...chosen])];
    const unset = field.default ? `Not set (${field.default})` : "Not set";
    if (values.join() !== [...list.options].map((option) => option.value).join()) {
      list.replaceChildren(...values.map((value) => new Option(value || unset, value)));
    }
    list.value = chosen[0] ?? "";
  };
  return [list, refresh];
}

/** @type {ControlMaker} */
function textBox(field, id) {
  const hasLines = field.kind === "repeated";
  const box = hasLines ? el("textarea", { id, rows: 2 }) : el("input", { id, type: "text" });
  box.placeholder = field.default ?? (/[-=,|:]/.test(field.hint) ? field.hint : "");
  box.spellcheck = false;
  box.onchange = () => {
    const values = box.value.split("\n").flatMap((line) => line.trim() || []);
    revise(() => set(field.name, values.length > 0 ? values : null));
  };
  const refresh = () => {
    if (box !== document.activeElement) box.value = state.settings[field.name]?.join(hasLines ? "\n" : ",") ?? "";
  };
  return [box, refresh];
}

/** @type {ControlMaker} */
function fileSlot({ name }, id) {
  const picker = filePicker(id, async (file) => {
    const sent = await work(`Adding ${file.name}`, (task) => upload(file, task));
    if (sent) revise(() => attach(name, sent));
  });
  const shown = el("span", { className: "file-name" });
  const remove = el("button", { className: "plain", ariaLabel: `Remove: ${labelOf(name)}` }, "Remove");
  remove.onclick = () => {
    picker[0].focus();
    revise(() => set(name, null));
  };
  const refresh = () => {
    const [uploadId] = state.settings[name] ?? [];
    shown.textContent = uploadId ? state.fileNames[uploadId] : "";
    remove.hidden = !uploadId;
  };
  return [el("div", { className: "slot" }, ...picker, shown, remove), refresh];
}

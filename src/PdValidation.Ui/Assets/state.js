// What the user has chosen. It outlives a reload, and goes with the tab.

import { ask, discard } from "./api.js";

/** @type {Form} */
export const form = await (await ask("form")).json();

const fields = new Map(form.fields.map((field) => [field.name, field]));

/** @type {State} */
export const state = { ...blank(), ...JSON.parse(sessionStorage.getItem(location.pathname) ?? "{}") };

/** @param {string} name */
export function fieldOf(name) {
  return fields.get(name);
}

/** Keeps the state, but for the first rows, and tells the page to draw it. */
export function changed() {
  sessionStorage.setItem(location.pathname, JSON.stringify({ ...state, preview: null }));
  document.dispatchEvent(new Event("changed"));
}

/**
 * Changes the files or the settings, after which the report no longer holds.
 * @param {() => void} change
 */
export function revise(change) {
  change();
  state.report = null;
  changed();
}

/**
 * @param {string} name
 * @param {string[] | null} values Null takes the setting back.
 */
export function set(name, values) {
  if (fieldOf(name)?.kind === "file") state.settings[name]?.forEach(discard);
  if (values) state.settings[name] = values;
  else delete state.settings[name];
}

/**
 * @param {string} name
 * @param {Upload} file
 */
export function attach(name, file) {
  state.fileNames[file.id] = file.name;
  set(name, [file.id]);
}

/**
 * An answer replaces the earlier value of its setting, but joins those of one that adds up, as filters do.
 * @param {SettingChoice[]} choices
 */
export function take(choices) {
  for (const { name } of choices) {
    if (!["repeated", "map"].includes(fieldOf(name)?.kind ?? "")) set(name, null);
  }
  for (const { name, value } of choices) {
    set(name, [...new Set([...(state.settings[name] ?? []), ...(value === null ? [] : [value])])]);
  }
}

/**
 * The body of a request.
 * @param {(field: Field) => boolean} isWanted
 */
export function choices(isWanted = () => true) {
  const settings = form.fields.filter(isWanted).flatMap(({ name }) => {
    const values = state.settings[name];
    return (values?.length === 0 ? [null] : (values ?? [])).map((value) => ({ name, value }));
  });
  return { files: state.files.map((file) => file.id), settings };
}

export function writtenNotes() {
  const written = Object.entries(state.notes).filter(([, text]) => text.trim());
  return written.map(([key, text]) => ({ key: JSON.parse(key), text }));
}

/** Forgets everything, unless the user wants to keep the words that she has written. */
export function startAgain() {
  if (writtenNotes().length > 0 && !confirm("This discards the opinion and the responses on this page.")) return false;
  [...state.files.map((file) => file.id), ...Object.keys(state.fileNames)].forEach(discard);
  revise(() => Object.assign(state, blank()));
  return true;
}

/** @returns {State} */
function blank() {
  return {
    step: "files",
    files: [],
    isExample: false,
    settings: {},
    fileNames: {},
    configuration: "",
    saidCounts: false,
    notes: {},
    preview: null,
    report: null,
  };
}

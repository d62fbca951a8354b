// The form for the validator's own words. Its keys are those of a file of notes.

import { el, fold, note } from "./dom.js";
import { changed, state, writtenNotes } from "./state.js";

const AREAS = {
  calibration: "Calibration",
  ranking: "Ranking",
  stability: "Stability",
  "data-quality": "Data quality",
};
const LIGHTS = ["green", "amber", "red", "grey"];

/** @param {OpenFinding[]} findings */
export function noteFields(findings) {
  const own = ownFindings();
  const listed = [...findings.map((finding) => finding.id), ...own];
  const answered = writtenNotes().flatMap(({ key: [table, id] }) => (table === "findings" ? [id] : []));
  const gone = [...new Set(answered)].filter((id) => !listed.includes(id));
  const add = el("button", { id: "add-finding", type: "button", className: "plain" }, "Add a finding of your own");
  add.onclick = () => {
    const taken = [...listed, ...ownFindings()];
    let number = 1;
    while (taken.includes(`V${number}`)) number++;
    state.notes[JSON.stringify(["findings", `V${number}`, "title"])] = "";
    const added = ownFinding(`V${number}`);
    add.before(added);
    added.querySelector("input")?.focus();
  };
  return [
    passage("Opinion", ["opinion"]),
    ...findings.filter((finding) => !own.includes(finding.id)).map((finding) => response(finding)),
    ...gone.map((id) => response({ id, title: "No longer found", light: "grey" })),
    ...own.map(ownFinding),
    add,
    fold(
      "Scope, date and signatures",
      passage("Scope", ["scope"]),
      passage("Definition of default", ["default_definition"]),
      line("Date of the report", ["date"], "date"),
      pair(line("Author", ["author"]), line("Reviewer", ["reviewer"])),
    ),
    fold(
      "Overrule a light",
      note("The report then shows both lights, and your reason."),
      ...Object.entries(AREAS).map(overruling),
    ),
  ];
}

/** The numbers of the findings that the user has added here. Only those have a title among the notes. */
function ownFindings() {
  const keys = Object.keys(state.notes).map((key) => /** @type {string[]} */ (JSON.parse(key)));
  return keys.filter(([table, , name]) => table === "findings" && name === "title").map(([, id]) => id);
}

/** @param {string} id */
function ownFinding(id) {
  return response(
    { id, title: "Your own finding", light: "grey" },
    pair(line("Title", ["findings", id, "title"]), choice("Light", ["findings", id, "light"], "amber", ["red"])),
    passage("What you found", ["findings", id, "text"]),
  );
}

/**
 * @param {OpenFinding} finding
 * @param {HTMLElement[]} first
 */
function response({ id, title, light }, ...first) {
  return el(
    "fieldset",
    { className: `finding is-${light}` },
    el("legend", {}, el("span", {}, id), title),
    ...first,
    passage("Response", ["findings", id, "response"]),
    pair(line("Owner", ["findings", id, "owner"]), line("Due", ["findings", id, "due"], "date")),
    fold("Close it", line("Reason for closing", ["findings", id, "closed"])),
  );
}

/** @param {[string, string]} area */
function overruling([area, name]) {
  const light = choice(name, ["overrule", area, "light"], "As computed", LIGHTS);
  return pair(light, line("Reason", ["overrule", area, "reason"]));
}

/**
 * @param {string} label
 * @param {string[]} key
 * @param {string} unset
 * @param {string[]} values
 */
function choice(label, key, unset, values) {
  return bound(label, key, el("select", {}, new Option(unset, ""), ...values.map((value) => new Option(value))));
}

/** @param {HTMLElement[]} fields */
function pair(...fields) {
  return el("div", { className: "pair" }, ...fields);
}

/**
 * @param {string} label
 * @param {string[]} key
 */
function passage(label, key) {
  return bound(label, key, el("textarea", { rows: 2 }));
}

/**
 * @param {string} label
 * @param {string[]} key
 */
function line(label, key, type = "text") {
  return bound(label, key, el("input", { type }));
}

/**
 * @param {string} label
 * @param {string[]} key
 * @param {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} control
 */
function bound(label, key, control) {
  const place = JSON.stringify(key);
  control.id = `note-${encodeURIComponent(key.join("-"))}`;
  control.value = state.notes[place] ?? "";
  control.oninput = () => {
    state.notes[place] = control.value;
    changed();
  };
  return el("div", { className: "field" }, el("label", { htmlFor: control.id }, label), control);
}

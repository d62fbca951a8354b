import { run } from "./api.js";
import { byId, el, fill, note, radioCard, tick } from "./dom.js";
import { fieldControls, fieldFolds } from "./fields.js";
import { questionCard } from "./questions.js";
import { showSheet } from "./sheet.js";
import { changed, choices, fieldOf, form, revise, set, state } from "./state.js";
import { goTo } from "./steps.js";
import { KINDS, choiceWords, counted, labelOf } from "./words.js";
import { isWorking, work } from "./work.js";

const COUNT_ROLES = ["obligors", "defaults", "survivors"];

/** The choices that were last sent, as JSON. */
let asked = "";

/** @type {Reply | null} What came of them; null until it has. */
let reading = null;

fill("kinds", ...Object.entries(KINDS).map(([kind, words]) => radioCard("kind", kind, words, () => setKind(kind))));
fill("outcome-field", ...fieldControls(["default-value", "where"], "main"));
fill(
  "reading-fields",
  ...fieldFolds(
    form.fields.filter((field) => field.shapesReading),
    "reading",
  ),
);

/** @type {Step} */
export const columnsStep = {
  isOpen: () => state.files.length > 0,
  show() {
    if (asked !== readingChoices()) return read();
    tick("kind", kindOfRows());
    byId("reading").ariaBusy = String(!reading);
    showSheet();
    showChoices();
  },
  foot() {
    if (isWorking()) return { label: "Continue", status: "", go: null };
    if (!reading) return { label: "Read again", status: "The reading did not finish.", go: read };
    if (reading.refusal && !reading.preview && !reading.refusal.setting) {
      return { label: "Back to the files", status: "", go: () => goTo("files") };
    }
    if (reading.refusal) return { label: "Continue", status: "Settle the question to go on.", go: null };
    return { label: "Continue", status: cautionOn(reading), go: () => goTo("assumptions") };
  },
};

/** @param {Reply} reply */
function cautionOn({ questions, preview }) {
  if (questions?.length) return `${counted(questions.length, "point")} to check. The report names any that stay open.`;
  if (preview?.totals?.defaults === null) return "No column gives the defaults, so the PDs cannot be tested.";
  return preview?.totals?.meanPd === null ? "No column gives the PDs, so only ranking and stability are tested." : "";
}

function readingChoices() {
  return JSON.stringify(choices((field) => field.shapesReading));
}

async function read() {
  const sent = readingChoices();
  if (!asked || JSON.parse(asked).files.join() !== JSON.parse(sent).files.join()) showReading(null);
  [asked, reading] = [sent, null];
  const reply = await work("Reading", (task) => run("inspect", JSON.parse(sent), task));
  if (!reply) return;
  reading = reply;
  showReading(reply);
  changed();
}

/** @param {Reply | null} reply */
function showReading(reply) {
  const preview = (state.preview = reply?.preview ?? null);
  const doubts = reply?.questions?.map((question, index) => questionCard(question, `doubt-${index}`)) ?? [];
  fill("reading-questions", reply?.refusal && questionCard(reply.refusal, "refusal", { stops: true }), ...doubts);
  fill("totals", ...(preview?.totals ? totalsList(preview.totals) : []));
  byId("inspection").textContent = reply?.inspection ?? "";
  byId("inspection-fold").hidden = !reply?.inspection;
}

function hasCounts() {
  return COUNT_ROLES.some((role) => state.preview?.roles[role]);
}

function kindOfRows() {
  if ("history" in state.settings) return "history";
  const datesDefaults = "default-date" in state.settings || "default-events" in state.settings;
  if ("snapshots" in state.settings || (datesDefaults && !("origination" in state.settings))) return "snapshots";
  if (state.saidCounts || hasCounts()) return "counts";
  return state.preview ? "loans" : undefined;
}

/** @param {string} kind */
function setKind(kind) {
  revise(() => {
    // The settings of the kind that is left would be refused, or would bring it back.
    const left = fieldOf(kindOfRows() ?? "")?.group;
    form.fields.filter((field) => field.group === left).forEach((field) => set(field.name, null));
    if (fieldOf(kind)) set(kind, []);
    byId(`reading-${kind}`)?.closest("details")?.setAttribute("open", "");

    state.saidCounts = kind === "counts";
    for (const role of COUNT_ROLES) {
      if (kind === "loans" && hasCounts()) set(role, ["none"]);
      else if (kind !== "counts" || state.settings[role]?.[0] === "none") set(role, null);
    }
  });
}

/** @param {Totals} totals */
function totalsList({ obligors, defaults, meanPd, grades, periods }) {
  /** @param {number} share */
  const percent = (share) => `${(100 * share).toPrecision(3)}%`;
  /** @param {string[]} labels */
  const range = (labels) => (labels.length > 1 ? `${labels.length}, from ${labels[0]} to ${labels.at(-1)}` : labels[0]);
  const rate = defaults && `, or ${percent(defaults / obligors)}`;
  const lines = [
    [periods.length > 1 ? "Obligors, all periods" : "Obligors", obligors.toLocaleString("en")],
    ["Defaults", defaults === null ? null : defaults.toLocaleString("en") + (rate || "")],
    ["Mean PD", meanPd === null ? null : percent(meanPd)],
    ["Grades, safest first", range(grades)],
    ["Periods", periods[0] === "all" ? "One" : range(periods)],
  ];
  const missing = () => el("dd", { className: "missing" }, "No column chosen");
  const terms = lines.flatMap(([name, value]) => [el("dt", {}, name), value ? el("dd", {}, value) : missing()]);
  return [el("h2", {}, "Is this your book?"), el("dl", {}, ...terms)];
}

/** Each answer can be taken back here. */
function showChoices() {
  const made = form.fields.filter((field) => field.shapesReading && field.name in state.settings);
  const lines = made.map(({ name }) => {
    const values = state.settings[name].map((value) => state.fileNames[value] ?? value);
    const onclick = () => revise(() => set(name, null));
    const undo = el("button", { id: `undo-${name}`, className: "plain", onclick }, "Undo");
    undo.ariaLabel = `Undo: ${labelOf(name)}`;
    return el("li", {}, el("span", {}, choiceWords({ name, value: values.join(", ") || null })), undo);
  });
  const lacksCounts = state.saidCounts && !hasCounts();
  fill(
    "choices",
    lacksCounts &&
      note("A table by grade needs the roles Count of obligors and Count of defaults. Choose their columns."),
    lines.length > 0 && el("h2", {}, "What you have set"),
    lines.length > 0 && el("ul", { className: "made" }, ...lines),
  );
}

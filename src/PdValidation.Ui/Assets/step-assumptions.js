import { run } from "./api.js";
import { byId, el, fill, note, radioCard, tick } from "./dom.js";
import { fieldControl, fieldControls, fieldFolds, filePicker } from "./fields.js";
import { questionCard } from "./questions.js";
import { choices, fieldOf, form, revise, set, state } from "./state.js";
import { loadConfiguration } from "./step-files.js";
import { goTo } from "./steps.js";
import { AIMS, ASSET_CLASSES } from "./words.js";
import { isWorking, work } from "./work.js";

const AIM_FIELDS = ["point-in-time"];
const MAIN_FIELDS = ["model-name", "title"];
const FIRST_FILES = ["previous", "scale", "market"];

const files = form.fields.filter((field) => field.kind === "file");
const others = form.fields.filter(
  (field) => !field.shapesReading && field.kind !== "file" && ![...AIM_FIELDS, ...MAIN_FIELDS].includes(field.name),
);

/** @type {Upload[] | null} A refusal is shown until the next run, or until other files are chosen. */
let refusedFiles = null;

fill("aims", ...cardsOf("aim", AIMS));
fill("aim-fields", ...fieldControls(AIM_FIELDS, "main"));
fill("classes", ...cardsOf("correlation", ASSET_CLASSES));
fill("main-fields", ...fieldControls(MAIN_FIELDS, "main"));
fill("other-fields", ...fieldFolds(others, "other"));
fill(
  "file-fields",
  ...fieldControls(FIRST_FILES, "file"),
  configurationSlot(),
  ...files.filter((field) => !FIRST_FILES.includes(field.name)).map((field) => fieldControl(field, "file")),
);

/** @type {Step} */
export const assumptionsStep = {
  isOpen: () => state.files.length > 0,
  show() {
    if (state.files !== refusedFiles) fill("run-questions");
    byId("configuration-name").textContent = state.configuration;
    tick("aim", state.settings.aim?.[0] ?? fieldOf("aim")?.default);
    tick("correlation", state.settings.correlation?.[0].toLowerCase());
  },
  foot() {
    // No class is taken for granted, since the wrong one changes the lights.
    const [correlation] = state.settings.correlation ?? [];
    const isOwn = correlation && !(correlation.toLowerCase() in ASSET_CLASSES);
    const status = isOwn ? `Your own asset correlation: ${correlation}` : correlation ? "" : "Choose the asset class.";
    return { label: "Validate", status, go: correlation && !isWorking() ? validate : null };
  },
};

export async function validate() {
  fill("run-questions");
  const sent = choices();
  const reply = await work("Starting", (task) => run("validate", sent, task));

  // A setting that was changed meanwhile would not be in the report.
  if (reply?.result && JSON.stringify(sent) === JSON.stringify(choices())) {
    state.report = { result: reply.result, questions: reply.questions ?? [], notes: "[]" };
    goTo("report");
  } else if (reply?.refusal) {
    refusedFiles = state.files;
    fill("run-questions", questionCard(reply.refusal, "run", { stops: true }));
    byId("assumptions").querySelector("h1")?.focus();
  }
}

/**
 * @param {string} name
 * @param {Record<string, string[]>} wordsByValue
 */
function cardsOf(name, wordsByValue) {
  return Object.entries(wordsByValue).map(([value, words]) =>
    radioCard(name, value, words, () => revise(() => set(name, [value]))),
  );
}

function configurationSlot() {
  const picker = filePicker("configuration", (file) => work("Adding", (task) => loadConfiguration(file, task)));
  return el(
    "div",
    { className: "field is-file" },
    el("label", { htmlFor: "configuration" }, "Configuration"),
    el("div", { className: "slot" }, ...picker, el("span", { id: "configuration-name", className: "file-name" })),
    note("Your policy, or the settings of an earlier run, as a TOML file."),
  );
}

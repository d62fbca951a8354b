import { ask, run } from "./api.js";
import { byId, el, fill, fold } from "./dom.js";
import { noteFields } from "./notes.js";
import { questionCard } from "./questions.js";
import { changed, state, writtenNotes } from "./state.js";
import { validate } from "./step-assumptions.js";
import { counted } from "./words.js";
import { warn, work } from "./work.js";

const frame = /** @type {HTMLIFrameElement} */ (byId("frame"));

/** The id of the result on the screen. */
let shown = "";

fill(
  "downloads",
  downloadButton("Word", "report.docx"),
  downloadButton("Excel", "results.xlsx"),
  downloadButton("HTML", "report.html"),
  downloadButton("JSON", "result.json"),
);
fill("more-downloads", downloadButton("Word, with the annex of all tables", "annex.docx", "plain"));
fill("repeats", downloadButton("Configuration", "pdval.toml"), downloadButton("Notes", "notes.toml"));
byId("copy").onclick = () => navigator.clipboard.writeText(byId("command").textContent ?? "");
byId("notes").onsubmit = (event) => {
  event.preventDefault();
  applyNotes();
};

/** @type {Step} */
export const reportStep = {
  isOpen: () => state.report !== null,
  show() {
    if (!state.report) return;
    byId("apply").ariaDisabled = String(holdsNotes(state.report));
    const { result, questions } = state.report;
    if (result.id === shown) return;
    shown = result.id;
    frame.contentWindow?.location.replace(new URL(`results/${result.id}/report.html`, location.href));
    byId("command").textContent = result.command;

    const cards = questions.map((question) => questionCard(question, "report", { onAnswer: validate }));
    fill(
      "report-questions",
      cards.length > 0 && fold(`${counted(cards.length, "open point")} about the data`, ...cards),
    );
    fill("note-warnings", ...result.warnings.map((text) => el("p", { className: "question is-amber" }, text)));
    showNoteFields(result.findings);

    // A new validation has none of the words that were written beside the last one.
    applyNotes();
  },
};

/**
 * The form stays as it is while the user writes in it.
 * @param {OpenFinding[]} findings
 */
function showNoteFields(findings) {
  const subject = JSON.stringify([findings, state.files]);
  if (byId("note-fields").dataset.subject === subject) return;
  byId("note-fields").dataset.subject = subject;
  fill("note-fields", ...noteFields(findings));
}

/** @param {ShownReport} report */
function holdsNotes(report) {
  return report.notes === JSON.stringify(writtenNotes());
}

/** Gives the result that holds all that the user has written, or null where there is none. */
async function applyNotes() {
  const report = state.report;
  if (!report || holdsNotes(report)) return report?.result;
  warn("");
  const sent = writtenNotes();
  const reply = await work("Writing", (task) => run(`results/${report.result.id}/notes`, sent, task));
  if (reply?.refusal) warn(reply.refusal.text);
  if (!reply?.result) return null;
  Object.assign(report, { result: reply.result, notes: JSON.stringify(sent) });
  changed();
  return report.result;
}

/**
 * @param {string} label
 * @param {string} file
 */
function downloadButton(label, file, className = "") {
  const onclick = async () => {
    const result = await applyNotes();
    const content =
      result &&
      (await work("Writing", async ({ signal }) => (await ask(`results/${result.id}/${file}`, { signal })).blob()));
    if (!content) return;
    const link = el("a", { href: URL.createObjectURL(content), download: savedName(file) });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  };
  return el("button", { className, onclick }, label);
}

/**
 * A report is named for its data, as in loans.pdval.docx. The command knows the other files by their own names.
 * @param {string} file
 */
function savedName(file) {
  if (file.endsWith(".toml")) return file;
  const stem = state.files[0].name.replace(/\.[^.]*(\.gz)?$/, "");
  return `${stem}.${file.replace(/^(report|results?)/, "pdval")}`;
}

import { ask } from "./api.js";
import { byId } from "./dom.js";
import { form, startAgain, state } from "./state.js";
import { assumptionsStep } from "./step-assumptions.js";
import { columnsStep } from "./step-columns.js";
import { filesStep } from "./step-files.js";
import { reportStep } from "./step-report.js";
import { goTo, startSteps } from "./steps.js";
import { cancel, warn, work } from "./work.js";

byId("version").textContent = form.version;
byId("alert-close").onclick = () => warn("");
byId("cancel").onclick = () => {
  byId("next").focus();
  cancel();
};
byId("restart").onclick = () => {
  if (!startAgain()) return;
  cancel();
  warn("");
};
byId("quit").onclick = async () => {
  if (state.report && !confirm("Quit pdval? What you have not downloaded is removed.")) return;
  if (!(await work("Ending", () => ask("quit", { method: "POST" })))) return;
  goTo("ended");
  sessionStorage.clear();
};

startSteps([
  ["files", filesStep],
  ["columns", columnsStep],
  ["assumptions", assumptionsStep],
  ["report", reportStep],
  ["ended", { isOpen: () => true, show() {} }],
]);

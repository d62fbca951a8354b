import { ask, discard, upload } from "./api.js";
import { byId, el, fill } from "./dom.js";
import { attach, form, revise, set, startAgain, state, take } from "./state.js";
import { goTo } from "./steps.js";
import { counted, labelOf, sizeOf } from "./words.js";
import { isWorking, warn, work } from "./work.js";

const chosen = /** @type {HTMLInputElement} */ (byId("chosen"));

byId("privacy").textContent =
  `Nothing leaves this computer. pdval works on a private copy of up to ${form.mostGigabytes} GB, ` +
  "and removes it when you quit.";
byId("choose").onclick = () => chosen.click();
chosen.onchange = () => {
  add([...(chosen.files ?? [])]);
  chosen.value = "";
};

// A file may be dropped anywhere, or the browser would open it in place of the page.
document.ondragover = (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  byId("drop").classList.add("over");
};
document.ondragleave = () => byId("drop").classList.remove("over");
document.ondrop = (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  byId("drop").classList.remove("over");
  add([...event.dataTransfer.files]);
};

fill("examples", ...form.examples.map(exampleCard));

/** @type {Step} */
export const filesStep = {
  isOpen: () => true,
  show() {
    const previous = state.fileNames[state.settings.previous?.[0]];
    fill(
      "file-list",
      ...state.files.map(fileLine),
      state.configuration && otherLine(state.configuration, "Its settings were taken over"),
      previous && otherLine(previous, labelOf("previous")),
    );
    byId("pooled").hidden = state.files.length < 2;
  },
  foot: () => ({
    label: "Continue",
    status: state.files.length > 0 ? counted(state.files.length, "file") : "Add your data, or pick an example.",
    go: state.files.length > 0 && !isWorking() ? () => goTo("columns") : null,
  }),
};

/**
 * Takes over the settings of a configuration file.
 * @param {File} file
 * @param {import("./work.js").Task} task
 */
export async function loadConfiguration(file, task) {
  const sent = await upload(file, task);
  /** @type {LoadedConfiguration} */
  const { settings, leftOut } = await (await ask(`configurations/${sent.id}`).finally(() => discard(sent.id))).json();
  revise(() => {
    settings.forEach(({ name }) => set(name, null));
    take(settings);
    state.configuration = file.name;
  });
  if (leftOut.length > 0) {
    warn(`${file.name} was taken over, but for ${leftOut.join(", ")}. The page reads only the files that you add.`);
  }
}

/** @param {File[]} files */
async function add(files) {
  warn("");
  const bringsData = files.some((file) => !/\.(toml|json)$/i.test(file.name));
  if (state.isExample && bringsData && !startAgain()) return;

  // Where files would be pooled with earlier ones, the user must see that first.
  const next = state.files.length > 0 ? "files" : "columns";
  if (bringsData) goTo("files");
  const isDone = await work("Adding", async (task) => {
    for (const file of files) await addOne(file, task);
    return true;
  });
  if (isDone && bringsData) goTo(next);
}

/**
 * @param {File} file
 * @param {import("./work.js").Task} task
 */
async function addOne(file, task) {
  if (file.size > form.mostGigabytes * 2 ** 30) {
    throw new Error(`${file.name} is above the page's ${form.mostGigabytes} GB. Run 'pdval validate' on it.`);
  }
  if (/\.toml$/i.test(file.name)) return loadConfiguration(file, task);
  const sent = await upload(file, task);
  revise(() => (/\.json$/i.test(file.name) ? attach("previous", sent) : state.files.push(sent)));
}

/** @param {Example} example */
function exampleCard({ file, title, description, settings }) {
  const onclick = async () => {
    if (!startAgain()) return;
    /** @type {Upload | null} */
    const sent = await work("Adding", async () => (await ask(`examples/${file}`, { method: "POST" })).json());
    if (!sent) return;
    revise(() => {
      Object.assign(state, { files: [sent], isExample: true });
      take(settings);
    });
    goTo("columns");
  };
  return el("button", { className: "card", onclick }, el("b", {}, title), el("small", {}, description));
}

/** @param {Upload} file */
function fileLine(file) {
  const onclick = () => {
    discard(file.id);
    revise(() => (state.files = state.files.filter((other) => other !== file)));
  };
  const remove = el("button", { id: `remove-${file.id}`, className: "plain", onclick }, "Remove");
  remove.ariaLabel = `Remove ${file.name}`;
  return el("li", {}, el("b", {}, file.name), el("small", {}, sizeOf(file.bytes)), remove);
}

/**
 * @param {string} name
 * @param {string} use
 */
function otherLine(name, use) {
  return el("li", {}, el("span", {}, name), el("small", {}, use));
}

// The page's plain words for flags and their values. A setting that has none here is called after its flag.

import { el } from "./dom.js";
import { fieldOf } from "./state.js";

/** @type {Record<string, string | undefined>} */
const LABELS = {
  alpha: "Level of the tests",
  baseline: "Data of the initial validation",
  by: "Risk driver",
  correlation: "Asset correlation",
  default: "Default flag",
  "default-value": "Values that mean default",
  defaults: "Count of defaults",
  external: "Agency's rating",
  id: "Obligor id",
  market: "A market's default rates",
  "merge-by": "Merge rows by",
  obligors: "Count of obligors",
  origination: "Loan's start date",
  previous: "Last year's result",
  scale: "Rating scale",
  survivors: "Count of survivors",
  where: "Filter",
};

/** @type {Record<string, string | undefined>} */
const DESCRIPTIONS = {
  baseline: "Without them, last year's result serves as the baseline, or else the first period.",
  "default-events": "For snapshots: a table of ids, default dates and perhaps cure dates.",
  grade: "The column of grades.",
  previous: "The JSON file of an earlier validation. The report then shows what has changed.",
  where: "Keeps the rows that meet it, such as region=North,West or score!=9999. One condition to a line.",
  "default-value": "If not 1 or yes: one value, several with commas between, or a comparison such as >=90.",
};

export const KINDS = {
  counts: ["A table by grade", "Each row counts obligors and defaults."],
  loans: ["Loans or obligors", "A rating, and whether it defaulted."],
  snapshots: ["Snapshots", "Each obligor's state, date after date."],
  history: ["A rating history", "A dated row for each change of rating."],
};

export const AIMS = {
  prudent: ["Capital (IRB)", "The PDs must be high enough."],
  unbiased: ["Provisions (IFRS 9) or pricing", "The PDs must be neither too low nor too high."],
};

export const ASSET_CLASSES = {
  corporate: ["Corporate", "Also sovereigns and smaller banks"],
  sme: ["Small and medium firms", "Sales under EUR 50 million"],
  financial: ["Financial", "Large or unregulated institutions"],
  mortgage: ["Mortgages", "Secured on homes"],
  revolving: ["Revolving retail", "Cards and overdrafts"],
  retail: ["Other retail", "Consumers and small businesses"],
};

/** @param {string} name */
export function labelOf(name) {
  const words = name.replaceAll("-", " ").replace(/\b(pd|lgd|auc|ecb)(?=s?\b)/g, (word) => word.toUpperCase());
  return LABELS[name] ?? words[0].toUpperCase() + words.slice(1);
}

/** @param {Field} field */
export function descriptionOf(field) {
  return prose(DESCRIPTIONS[field.name] ?? field.description);
}

/** @param {SettingChoice} choice */
export function choiceWords({ name, value }) {
  return value === null ? labelOf(name) : `${labelOf(name)}: ${value}`;
}

/**
 * The program's text, with each flag called as its control is.
 * @param {string} text
 */
export function prose(text) {
  return text.split(/(?<![\w'-])(--[a-z][a-z0-9-]*)/).map((part) => {
    const field = part.startsWith("--") && fieldOf(part.slice(2));
    return field ? el("span", { className: "setting" }, labelOf(field.name)) : part;
  });
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {number} bytes */
export function sizeOf(bytes) {
  const power = Math.min(3, Math.max(1, Math.floor(Math.log2(bytes) / 10)));
  return `${Math.max(0.1, bytes / 1024 ** power).toFixed(1)} ${["", "KB", "MB", "GB"][power]}`;
}

// A refusal or a doubt, with a button for each likely answer and the controls for any other.

import { el, fold } from "./dom.js";
import { fieldControls } from "./fields.js";
import { fieldOf, revise, state, take } from "./state.js";
import { choiceWords, prose } from "./words.js";

const MOST_ANSWERS = 8;

/**
 * @param {Question} question
 * @param {string} place Tells apart the controls of several questions.
 * @param {{stops?: boolean, onAnswer?: () => void}} how With onAnswer, only the likely answers are offered.
 */
export function questionCard(question, place, { stops = false, onAnswer } = {}) {
  const likely = question.answers.map((answer) => answer.settings).filter((choices) => choices.every(canBeTaken));
  const buttons = likely.slice(0, MOST_ANSWERS).map((choices) => {
    const onclick = () => {
      revise(() => take(choices));
      onAnswer?.();
    };
    return el("button", { onclick }, answerWords(choices));
  });

  const controls = onAnswer ? [] : fieldControls(settingsOf(question), place);
  const others = controls.length > 0 && el("div", { className: "fields" }, ...controls);
  const title = stops ? "This must be settled first" : others || buttons.length > 0 ? "Please check" : "Please note";
  return el(
    "div",
    { className: `question ${stops ? "is-red" : "is-amber"}` },
    el("h3", {}, title),
    el("p", {}, ...prose(withoutName(question.text))),
    buttons.length > 0 && el("div", { className: "answers", role: "group", ariaLabel: "Likely answers" }, ...buttons),
    others && (buttons.length > 0 ? fold("Another answer", others) : others),
  );
}

/** @param {SettingChoice[]} choices */
function answerWords(choices) {
  const words = choices.map(choiceWords).join(", ");
  const confirms = choices.every(({ name, value }) => state.preview?.roles[name] === value);
  return confirms ? `Confirm ${words}` : words;
}

/**
 * The table on the screen needs no naming.
 * @param {string} text
 */
function withoutName(text) {
  const name = `${state.preview?.name}: `;
  return text.startsWith(name) ? text.slice(name.length).replace(/^\p{Ll}/u, (letter) => letter.toUpperCase()) : text;
}

/** @param {SettingChoice} choice */
function canBeTaken({ name }) {
  return (fieldOf(name)?.kind ?? "file") !== "file";
}

/**
 * The setting that settles it, and any other whose flag it names.
 * @param {Question} question
 */
function settingsOf({ setting, text }) {
  const named = [...text.matchAll(/--([a-z][a-z0-9-]*)/g)].map((match) => match[1]);
  return [...new Set([setting ?? [], named].flat())];
}

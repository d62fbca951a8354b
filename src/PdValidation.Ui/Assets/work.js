// The one thing that the program is doing for the page, with its progress and its Cancel button.

import { byId } from "./dom.js";
import { changed } from "./state.js";

/** @typedef {{signal: AbortSignal, report: (stage: string, share: number) => void}} Task */

/** @type {AbortController | null} */
let current = null;

export function isWorking() {
  return current !== null;
}

export function cancel() {
  current?.abort();
}

/**
 * Cancels the task before it. Gives null where it is cancelled itself, or fails; the user is told of a failure.
 * @template T
 * @param {string} stage
 * @param {(task: Task) => Promise<T>} action
 */
export async function work(stage, action) {
  cancel();
  const own = (current = new AbortController());
  report(stage, 0);
  changed();
  try {
    const outcome = await action({ signal: own.signal, report });
    return own.signal.aborted ? null : outcome;
  } catch (failure) {
    if (!own.signal.aborted) warn(failure instanceof Error ? failure.message : String(failure));
    return null;
  } finally {
    if (current === own) current = null;
    changed();
  }
}

/** @param {string} message Empty to take the last one away. */
export function warn(message) {
  byId("alert").hidden = !message;
  byId("alert-text").textContent = message;
}

/**
 * @param {string} stage
 * @param {number} share
 */
function report(stage, share) {
  byId("stage").textContent = share > 0 ? `${stage}: ${Math.floor(100 * share)}%` : `${stage}…`;
  if (share > 0) byId("progress").setAttribute("value", String(share));
  else byId("progress").removeAttribute("value");
}

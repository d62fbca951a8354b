// Shows one step at a time, with the bar above it and the foot below.

import { byId } from "./dom.js";
import { refreshFields } from "./fields.js";
import { changed, state } from "./state.js";
import { isWorking } from "./work.js";

/** @type {[StepName, Step][]} */
let steps = [];

/** @type {StepName | null} */
let shown = null;

/** @param {[StepName, Step][]} inOrder */
export function startSteps(inOrder) {
  steps = inOrder;
  for (const [name] of steps) document.getElementById(`to-${name}`)?.addEventListener("click", () => goTo(name));
  document.addEventListener("changed", draw);

  // The browser's Back button leads to the step before, and not away from the page.
  history.replaceState(state.step, "");
  addEventListener("popstate", (event) => {
    if (state.step !== "ended") state.step = event.state ?? state.step;
    changed();
  });
  draw();
}

/** @param {StepName} name */
export function goTo(name) {
  if (name !== state.step) history.pushState(name, "");
  state.step = name;
  changed();
}

function draw() {
  // A step whose ground has gone, such as a report on other settings, gives way to the last one that is open.
  const upToWanted = steps.slice(0, steps.findIndex(([name]) => name === state.step) + 1);
  const [current, step] = upToWanted.findLast(([, each]) => each.isOpen()) ?? steps[0];
  state.step = document.body.dataset.step = current;
  for (const [name, each] of steps) {
    byId(name).hidden = name !== current;
    const button = document.getElementById(`to-${name}`);
    button?.toggleAttribute("disabled", !each.isOpen());
    button?.setAttribute("aria-current", name === current ? "step" : "false");
  }
  if (shown && shown !== current) byId(current).querySelector("h1")?.focus();
  shown = current;

  step.show();
  refreshFields();
  drawFoot(step);
}

/** @param {Step} step */
function drawFoot(step) {
  const foot = step.foot?.();
  byId("footer").hidden = !foot && !isWorking();
  byId("work").hidden = !isWorking();
  byId("status").textContent = isWorking() ? "" : (foot?.status ?? "");

  // A button that is really disabled would lose the keyboard.
  const next = byId("next");
  Object.assign(next, { hidden: !foot, textContent: foot?.label, onclick: foot?.go, ariaDisabled: String(!foot?.go) });
}

/** @typedef {Node | string | null | undefined | false} Child */

/**
 * Makes an element. Its children are nodes or plain text, so a user's text never becomes markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @param {Child[]} children
 */
export function el(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...present(children));
  return element;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Replaces what an element holds. The keyboard stays on the control of the same id, or else at this place.
 * @param {string} id
 * @param {Child[]} children
 */
export function fill(id, ...children) {
  const parent = byId(id);
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  parent.replaceChildren(...present(children));
  if (!focused) return;
  parent.tabIndex = -1;
  (document.getElementById(focused.id) ?? parent).focus({ preventScroll: true });
}

/** @param {string} text */
export function note(text) {
  return el("p", { className: "note" }, text);
}

/**
 * @param {string} summary
 * @param {Child[]} children
 */
export function fold(summary, ...children) {
  return el("details", {}, el("summary", {}, summary), ...children);
}

/**
 * A radio button with a title and a line of explanation.
 * @param {string} group
 * @param {string} value
 * @param {string[]} words
 * @param {() => void} onchange
 */
export function radioCard(group, value, [title, explanation], onchange) {
  const radio = el("input", { type: "radio", name: group, value, onchange });
  return el("label", { className: "card" }, radio, el("b", {}, title), el("small", {}, explanation));
}

/**
 * @param {string} group
 * @param {string | undefined} value
 */
export function tick(group, value) {
  for (const radio of document.getElementsByName(group)) {
    if (radio instanceof HTMLInputElement) radio.checked = radio.value === value;
  }
}

/** @param {Child[]} children */
function present(children) {
  return children.filter((child) => child !== null && child !== undefined && child !== false);
}

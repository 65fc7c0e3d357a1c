// Building and updating elements. Strings only ever become text nodes or attribute values.

/** @typedef {Node | string | false | null | undefined} Child */

/** @param {string} selector @returns {any} */
export const $ = (selector) => document.querySelector(selector);

/**
 * @param {string} spec A tag with its classes, such as "p.hint".
 * @param {Record<string, any>} attributes Those named on… are listeners.
 * @param {...(Child | Child[])} children
 * @returns {HTMLElement}
 */
export function h(spec, attributes = {}, ...children) {
  const [tag, ...classes] = spec.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== undefined) element.setAttribute(name, value);
  }
  element.append(...children.flat(Infinity).filter(Boolean));
  return element;
}

/** @type {WeakMap<Element, string>} What each element of a list was built from. */
const sources = new WeakMap();

/**
 * Makes parent show items. It rebuilds only those that changed, so that a live update disturbs
 * neither a click nor a selection, and it returns the focus to the control with the same data-key.
 * @template T
 * @param {Element} parent
 * @param {T[]} items
 * @param {(item: T) => HTMLElement} build
 * @returns {void}
 */
export function show(parent, items, build) {
  const focused = parent.contains(document.activeElement) && document.activeElement.dataset.key;
  const old = new Map([...parent.children].map((child) => [sources.get(child), child]));
  const wanted = items.map((item) => {
    const source = JSON.stringify(item);
    const element = old.get(source) ?? build(item);
    sources.set(element, source);
    return element;
  });
  for (const child of [...parent.children]) if (!wanted.includes(child)) child.remove();
  wanted.forEach((element, i) => parent.children[i] === element || parent.insertBefore(element, parent.children[i]));
  if (focused && !parent.contains(document.activeElement)) parent.querySelector(`[data-key="${focused}"]`)?.focus({ preventScroll: true });
}

/**
 * @param {HTMLSelectElement} select
 * @param {[string, string][]} choices Values and their labels.
 * @param {string} [fallback] The value to take if the chosen one has gone.
 * @returns {void}
 */
export function offer(select, choices, fallback) {
  const chosen = [select.value, fallback, choices[0]?.[0]].find((value) => choices.some((choice) => choice[0] === value));
  show(select, choices, ([value, label]) => h("option", { value }, label));
  if (select.value !== chosen) select.value = chosen;
}

/**
 * Moves the focus among items, if the key is back, forward, Home or End.
 * @param {KeyboardEvent} event
 * @param {HTMLElement[]} items
 * @param {string} back
 * @param {string} forward
 * @returns {HTMLElement | undefined} The item that got the focus.
 */
export function moveFocus(event, items, back, forward) {
  const at = items.indexOf(document.activeElement);
  const target = items[{ [back]: at - 1, [forward]: at + 1, Home: 0, End: items.length - 1 }[event.key]];
  if (target) event.preventDefault();
  target?.focus();
  return target;
}

/** @param {string} text Lines such as "amount=19.99". @returns {Record<string, string>} */
export function pairs(text) {
  return Object.fromEntries(text.split("\n").filter((line) => line.trim()).map((line) => {
    const [name, ...value] = line.split("=");
    if (value.length === 0) throw new Error(`"${line}" sets nothing: write NAME=VALUE`);
    return [name.trim(), value.join("=")];
  }));
}

/** @param {string} text @returns {string} */
export const capitalise = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @type {number | undefined} */
let toastTimer;

/** @param {string} message @returns {void} */
export function toast(message) {
  $("#toast").textContent = message;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => $("#toast").replaceChildren(), 3000 + 40 * message.length);
}

/** Asks app.js to read the server's state now. @returns {boolean} */
export const refresh = () => dispatchEvent(new Event("refresh"));

/**
 * Returns a listener that marks its control busy during work, shows any error, and then refreshes.
 * @param {() => Promise<unknown>} work
 * @returns {(event: Event) => Promise<void>}
 */
export function act(work) {
  return async (event) => {
    event.preventDefault();
    const control = event.currentTarget;
    if (control.ariaBusy === "true") return;
    const error = control.querySelector(".error");
    error?.replaceChildren();
    control.ariaBusy = "true";
    try {
      await work();
    } catch ({ message }) {
      const sentence = capitalise(message);
      if (error) error.textContent = sentence;
      else toast(sentence);
    }
    control.ariaBusy = "false";
    refresh();
  };
}

/** @param {string} what @param {string} text @returns {(event: Event) => Promise<void>} */
export const copy = (what, text) =>
  act(async () => {
    if (!navigator.clipboard) throw new Error("the browser allows copying only on localhost or over HTTPS");
    await navigator.clipboard.writeText(text);
    toast(`Copied ${what}.`);
  });

/** @param {string} tone @param {string} symbol @returns {HTMLElement} */
export const mark = (tone, symbol) => h(`span.mark.${tone}`, { "aria-hidden": true }, symbol);

/** @param {string} spec @param {[string, Child][]} pairs Those without a value are left out. @returns {HTMLElement} */
export const terms = (spec, pairs) => h(spec, {}, pairs.filter(([, value]) => value).map(([name, value]) => [h("dt", {}, name), h("dd", {}, value)]));

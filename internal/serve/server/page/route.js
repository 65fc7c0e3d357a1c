// The address says what the page shows, so each delivery, order, call and run has a link.

import { refresh } from "./dom.js";

/** @typedef {"deliveries" | "orders" | "calls" | "runs"} View */

/** @type {View} */
let view = "deliveries";
/** @type {Partial<Record<View, string>>} What is open in each view. It stays while another view shows. */
const opened = {};

/** @returns {View} */
export const currentView = () => view;

/** @param {View} where @returns {string | undefined} */
export const openIn = (where) => opened[where];

/** @param {View} where @param {string} [id] @returns {string} */
export const linkTo = (where, id) => `#/${where}${id ? `/${id}` : ""}`;

/** Moving within a view leaves no trail for the Back button. @param {View} where @param {string} [id] @returns {void} */
export function go(where, id) {
  history[where === view && opened[view] ? "replaceState" : "pushState"](null, "", linkTo(where, id));
  follow();
}

/** @returns {void} */
function follow() {
  const [, where, id] = (location.hash || "#/deliveries").match(/^#\/(deliveries|orders|calls|runs)(?:\/(\d+))?$/) ?? [];
  if (!where) return;
  view = where;
  opened[where] = id;
  dispatchEvent(new Event("route"));
  refresh();
}

addEventListener("hashchange", follow);
// The token is in a cookie by now, and would show in screenshots if it stayed in the address.
history.replaceState(null, "", location.pathname + location.hash);
follow();

// Which page of the log is asked for: its filters, its search and its cursor.

import { endpointChoices } from "./api.js";
import { $, offer, refresh } from "./dom.js";
import { currentView } from "./route.js";

const maxWords = 10;

/** @type {HTMLFormElement} */
const filter = $("#filter");
/** @type {string[]} The cursors that led to this page. */
let cursors = [];
/** @type {string | undefined} */
let next;
/** @type {number | undefined} */
let typing;

/** @returns {void} */
export function showNewest() {
  filter.reset();
  cursors = [];
}

/** @returns {[string, string][]} The parameters that narrow the log. */
export function narrowing() {
  offer(filter.elements.endpoint, [["", "All endpoints"], ...endpointChoices()]);
  return [...new FormData(filter), ["before", cursors.at(-1) ?? ""]]
    .map(([name, value]) => [name, value.trim().split(/\s+/, maxWords).join(" ")])
    .filter(([, value]) => value);
}

/** @param {string | undefined} cursor That of the next page. @returns {void} */
export function offerPages(cursor) {
  next = cursor;
  $("#newer").disabled = cursors.length === 0;
  $("#older").disabled = !next;
}

/** @param {string[]} path @returns {void} */
function turnTo(path) {
  cursors = path;
  $("#deliveries .scroll").scrollTop = 0;
  refresh();
}

filter.addEventListener("input", (event) => {
  cursors = [];
  clearTimeout(typing);
  typing = setTimeout(turnTo, event.target.type === "search" ? 150 : 0, []);
});
filter.addEventListener("submit", (event) => event.preventDefault());
$("#newer").addEventListener("click", () => turnTo(cursors.slice(0, -1)));
$("#older").addEventListener("click", () => next === cursors.at(-1) || turnTo([...cursors, next]));
addEventListener("keydown", (event) => {
  if (event.key !== "/" || currentView() !== "deliveries" || event.target.closest("input:not([type=radio]), textarea, select, dialog")) return;
  event.preventDefault();
  filter.elements.search.focus();
});

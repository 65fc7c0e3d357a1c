// Which deliveries the log shows: its filters, its search and its page.

import { endpointChoices } from "./api.js";
import { $, offer } from "./dom.js";
import { Pager } from "./pager.js";
import { currentView } from "./route.js";

const maxWords = 10;

export const pager = new Pager("deliveries");

/** @type {HTMLFormElement} */
const filter = $("#filter");
/** @type {number | undefined} */
let typing;

/** @returns {void} */
export function showNewest() {
  filter.reset();
  pager.rewind();
}

/** @returns {[string, string][]} The parameters that narrow the log. */
export function narrowing() {
  offer(filter.elements.endpoint, [["", "Any endpoint"], ...endpointChoices()]);
  return [...new FormData(filter)].map(([name, value]) => [name, value.trim().split(/\s+/, maxWords).join(" ")]).filter(([, value]) => value);
}

filter.addEventListener("input", (event) => {
  clearTimeout(typing);
  typing = setTimeout(() => pager.rewind(), event.target.type === "search" ? 150 : 0);
});
filter.addEventListener("submit", (event) => event.preventDefault());
addEventListener("keydown", (event) => {
  if (event.key !== "/" || currentView() !== "deliveries" || event.target.closest("input:not([type=radio]), textarea, select, dialog")) return;
  event.preventDefault();
  filter.elements.search.focus();
});

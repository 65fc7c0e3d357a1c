// The live delivery log.

import { api, endpointChoices, known, nameOf, titleOf } from "./api.js";
import { countdown, dateAndTime, timeOfDay } from "./clock.js";
import { openDelivery, openID, standing } from "./detail.js";
import { $, act, h, mark, moveFocus, offer, refresh, show } from "./dom.js";

const pageSize = 50;
const maxDots = 6;

/** @type {HTMLFormElement} */
const filter = $("#filter");
/** @type {string[]} The cursors that led to this page. */
let cursors = [];
/** @type {string | undefined} */
let next;

/** @returns {void} */
export function showNewest() {
  filter.reset();
  cursors = [];
}

/** @returns {Promise<void>} */
export async function updateLog() {
  offer(filter.elements.endpoint, [["", "All endpoints"], ...endpointChoices()]);
  const terms = [...new FormData(filter), ["before", cursors.at(-1) ?? ""]].map(([name, value]) => [name, value.trim()]).filter(([, value]) => value);
  const page = await api("GET", `/deliveries?${new URLSearchParams([...terms, ["limit", pageSize]])}`);
  next = page.next;
  $("#newer").disabled = cursors.length === 0;
  $("#older").disabled = !next;
  show($("#rows"), page.deliveries, row);
  markRows();

  const [title, advice] =
    terms.length > 0 ? ["No delivery matches", "Loosen the filter to see more."]
    : known.endpoints.size > 0 ? ["No deliveries yet", "Send an event, and each attempt appears here with its request and its answer."]
    : ["Point a provider at your receiver", "hookproof validates your endpoint, signs each event and retries it as the real provider does."];
  $(".log").classList.toggle("first", page.deliveries.length + terms.length + known.endpoints.size === 0);
  $("#no-rows").hidden = page.deliveries.length > 0;
  $("#no-rows h3").textContent = title;
  $("#no-rows p").textContent = advice;
}

/** @returns {HTMLElement[]} */
const rows = () => [...document.querySelectorAll(".row")];

/** Marks the open delivery, and makes the whole list one stop for the Tab key. @returns {void} */
function markRows() {
  const all = rows();
  const current = all.find((each) => each.dataset.key === openID());
  const stop = all.find((each) => each === document.activeElement) ?? current ?? all[0];
  for (const each of all) {
    each.ariaCurrent = String(each === current);
    each.tabIndex = each === stop ? 0 : -1;
  }
}

/** @param {import("./api.js").Delivery} delivery @returns {HTMLElement} */
function row(delivery) {
  const { tone, symbol, label } = standing(delivery);
  const { attempts } = delivery;
  const endpoint = known.endpoints.get(delivery.endpoint);
  const subject = delivery.type === known.providers.get(delivery.provider)?.handshake ? "handshake" : delivery.reference;
  const retrying = delivery.due && !delivery.held && attempts.length > 0;
  const status = retrying ? ["Retry ", countdown(delivery.due)] : [label, !delivery.due && attempts.at(-1)?.status && ` · ${attempts.at(-1).status}`];
  return h("li", {}, h(`button.row.${tone}`, { "data-key": delivery.id, onclick: () => openDelivery(delivery.id) },
    mark(tone, symbol),
    h("time.hint", { title: dateAndTime(delivery.created) }, timeOfDay(delivery.created)),
    h("strong.clip", {}, delivery.type),
    h("span.about.hint.clip", {}, [endpoint ? nameOf(endpoint) : titleOf(delivery.provider), subject].join(" · ")),
    h("span.dots", { role: "img", "aria-label": `Attempts: ${attempts.length}` },
      attempts.length > maxDots && `${attempts.length}×`,
      attempts.slice(-maxDots).map((attempt) => h(attempt.acknowledged ? "i.good" : "i.bad")),
      delivery.due && h("i.warn")),
    h("span.status", {}, status)));
}

/** @param {string[]} path @returns {void} */
function turnTo(path) {
  cursors = path;
  $(".log .scroll").scrollTop = 0;
  refresh();
}

filter.addEventListener("input", () => turnTo([]));
filter.addEventListener("submit", (event) => event.preventDefault());
$("#newer").addEventListener("click", () => turnTo(cursors.slice(0, -1)));
$("#older").addEventListener("click", () => next === cursors.at(-1) || turnTo([...cursors, next]));
$("#clear").addEventListener("click", act(async () => {
  if (!confirm("Remove every delivery, with the retries that are pending?")) return;
  await api("POST", "/reset", { log_only: true });
  showNewest();
}));
$("#rows").addEventListener("keydown", (event) => {
  const target = moveFocus(event, rows(), "ArrowUp", "ArrowDown");
  if (openID()) target?.click();
  markRows();
});

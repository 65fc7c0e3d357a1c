// One delivery: its retry timeline, and the exchange of the chosen attempt.

import { api, known, titleOf } from "./api.js";
import { advanceTo, countdown, dateAndTime, span } from "./clock.js";
import { $, act, h, mark, moveFocus, refresh, show, terms } from "./dom.js";
import { exchange } from "./exchange.js";

/** @typedef {import("./api.js").Delivery} Delivery */

const maxPlanned = 5;

/** @type {{id: string, attempt?: number, entering?: boolean} | undefined} Without an attempt, the latest one shows. */
let open;

/** @returns {string | undefined} */
export const openID = () => open?.id;

/** @param {string} id @returns {void} */
export function openDelivery(id) {
  open = { id, entering: true };
  refresh();
}

/** @returns {void} */
function close() {
  const row = $(`.row[data-key="${open.id}"]`);
  open = undefined;
  $("#detail").hidden = true;
  row?.focus();
  refresh();
}

/** @param {Delivery} delivery @returns {{tone: string, symbol: string, label: string}} */
export function standing({ state, held, attempts }) {
  const [tone, symbol, label] = {
    delivered: ["good", "✓", "Delivered"],
    failed: ["bad", "✕", "Failed"],
    canceled: ["idle", "–", "Canceled"],
    pending: held ? ["warn", "II", "Held"] : attempts.length > 0 ? ["warn", "↻", "Retrying"] : ["idle", "→", "Sending"],
  }[state];
  return { tone, symbol, label };
}

/** @returns {Promise<void>} */
export async function updateDetail() {
  const asked = open;
  if (!asked) return;
  const delivery = await api("GET", `/deliveries/${asked.id}`).catch((error) => {
    if (error.status !== 404) throw error;
  });
  if (asked !== open) return;
  if (!delivery) return close();
  const pane = $("#detail");
  const before = pane.firstChild;
  pane.hidden = false;
  show(pane, [[delivery, open.attempt ?? delivery.attempts.length]], view);
  const step = pane.querySelector(".step[aria-pressed=true]")?.parentElement;
  if (step && pane.firstChild !== before) step.parentElement.scrollLeft = step.offsetLeft - step.parentElement.clientWidth / 2;
  // On a narrow screen the pane has replaced the list, and with it the row that had the focus.
  if (open.entering && !$(".log").checkVisibility()) pane.focus();
  open.entering = false;
}

/** @param {[Delivery, number]} item @returns {HTMLElement} */
function view([delivery, number]) {
  const { tone, label } = standing(delivery);
  const attempt = delivery.attempts[number - 1];
  const resend = async () => openDelivery((await api("POST", `/deliveries/${delivery.id}/resend`)).id);
  return h("article", {},
    h("div.heading", {},
      h("div.title", {}, h("h2", {}, delivery.type), h(`span.badge.${tone}`, {}, label), delivery.live && h("span.badge.idle", {}, "Live mode")),
      h("div.actions", {},
        h("button.small", { "data-key": "resend", onclick: act(resend) }, "Resend"),
        h("button.small.quiet", { "data-key": "close", "aria-label": "Close", onclick: close }, "✕"))),
    terms("dl.facts", [["Event", delivery.event], ["Reference", delivery.reference], ["Created", dateAndTime(delivery.created)]]),
    h("section.card", {},
      h("div.heading", {},
        h("h3", {}, "Attempts"),
        delivery.due && !delivery.held && attempt &&
          h("button.small", { "data-key": "advance", onclick: act(() => advanceTo(delivery.due)) }, "Advance to the next retry")),
      delivery.held && h("p.note.warn", {}, "Nothing is sent until the endpoint is active. Its card says what it needs."),
      h("ol.timeline", { onkeydown: stepThrough }, made(delivery, number), planned(delivery)),
      delivery.state === "failed" && h("p.note", {}, `${titleOf(delivery.provider)} makes no further attempt.`)),
    attempt && exchange(attempt));
}

/** The timeline is one stop for the Tab key, because it may have dozens of attempts. @param {KeyboardEvent} event @returns {void} */
function stepThrough(event) {
  moveFocus(event, [...document.querySelectorAll("button.step")], "ArrowLeft", "ArrowRight")?.click();
}

/** @param {Delivery} delivery @param {number} chosen @returns {HTMLElement[]} */
function made({ attempts }, chosen) {
  return attempts.map(({ number, at, status, acknowledged, outcome }) => {
    const onclick = () => {
      open.attempt = number < attempts.length ? number : undefined;
      refresh();
    };
    const title = `Attempt ${number}, ${dateAndTime(at)}: ${outcome}`;
    const state = { "aria-pressed": number === chosen, tabindex: number === chosen ? 0 : -1, "data-key": `attempt${number}` };
    return h("li", {}, h("button.step", { onclick, title, "aria-label": title, ...state },
      acknowledged ? mark("good", "✓") : mark("bad", "✕"),
      String(status ?? "No answer"),
      h("span.hint", {}, number === 1 ? "first" : `+${span(Date.parse(at) - Date.parse(attempts[number - 2].at))}`)));
  });
}

/** @param {Delivery} delivery @returns {HTMLElement[]} The attempts that follow if each one fails. */
function planned({ attempts, due, held, endpoint }) {
  if (!due) return [];
  const gaps = known.endpoints.get(endpoint)?.retry_gaps?.slice(attempts.length) ?? [];
  /** @type {(tone: string, name: string, when: Node | string) => HTMLElement} */
  const step = (tone, name, when) => h(`li.planned.${tone}`, {}, h("div.step", {}, mark(tone, ""), name, h("span.hint", {}, when)));
  const shown = gaps.length > maxPlanned ? gaps.slice(0, maxPlanned - 2) : gaps;
  const rest = gaps.slice(shown.length);
  return [
    step("warn", "Next", held ? "held" : countdown(due)),
    ...shown.map((gap, i) => step("idle", `#${attempts.length + i + 2}`, `+${span(gap * 1000)}`)),
    rest.length > 0 && step("idle", `${rest.length} more`, `+${span(rest.reduce((sum, gap) => sum + gap) * 1000)}`),
  ];
}

addEventListener("keydown", (event) => {
  if (event.key === "Escape" && open && !$("#add").open) close();
});

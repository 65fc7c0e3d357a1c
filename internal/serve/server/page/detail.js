// One delivery: its retry timeline, and the exchange of the chosen attempt.

import { api, known, titleOf } from "./api.js";
import { advanceTo, countdown, dateAndTime, span } from "./clock.js";
import { act, h, mark, moveFocus, refresh, show, terms } from "./dom.js";
import { edit } from "./edit.js";
import { exchange } from "./exchange.js";
import { Pane } from "./pane.js";
import { go, linkTo } from "./route.js";

/** @typedef {import("./api.js").Delivery} Delivery */

const maxPlanned = 5;

export const pane = new Pane("deliveries", "delivery");

/** @type {{id: string, number: number} | undefined} Unless an earlier attempt is chosen, the latest one shows. */
let chosen;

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
export const updateDetail = () =>
  pane.update((/** @type {Delivery} */ delivery) => {
    const before = pane.element.firstChild;
    show(pane.element, [[delivery, chosen?.id === delivery.id ? chosen.number : delivery.attempts.length]], view);
    const step = pane.element.querySelector(".step[aria-pressed=true]")?.parentElement;
    if (step && pane.element.firstChild !== before) step.parentElement.scrollLeft = step.offsetLeft - step.parentElement.clientWidth / 2;
  });

/** @param {[Delivery, number]} item @returns {HTMLElement} */
function view([delivery, number]) {
  const { tone, label } = standing(delivery);
  const attempt = delivery.attempts[number - 1];
  const resend = async () => go("deliveries", (await api("POST", `/deliveries/${delivery.id}/resend`)).id);
  const isHandshake = delivery.type === known.providers.get(delivery.provider)?.handshake;
  return h("article", {},
    h("div.heading", {},
      h("div.title", {}, h("h2", {}, delivery.type), h(`span.badge.${tone}`, {}, label), delivery.live && h("span.badge.idle", {}, "Live mode")),
      h("div.actions", {},
        pane.linkButton(delivery.id),
        !isHandshake && h("button.small", { "data-key": "edit", onclick: () => edit(delivery) }, "Edit"),
        h("button.small", { "data-key": "resend", onclick: act(resend) }, "Resend"),
        pane.closeButton())),
    terms("dl.facts", [
      ["Event", delivery.event], ["Reference", delivery.reference], ["Created", dateAndTime(delivery.created)],
      ["Order", delivery.order && h("a", { href: linkTo("orders", delivery.order), "data-key": "order" }, "Its timeline")],
    ]),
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
  moveFocus(event, [...pane.element.querySelectorAll("button.step")], "ArrowLeft", "ArrowRight")?.click();
}

/** @param {Delivery} delivery @param {number} shown @returns {HTMLElement[]} */
function made({ id, attempts }, shown) {
  return attempts.map(({ number, at, status, acknowledged, outcome }) => {
    const onclick = () => {
      chosen = number < attempts.length ? { id, number } : undefined;
      refresh();
    };
    const title = `Attempt ${number}, ${dateAndTime(at)}: ${outcome}`;
    const state = { "aria-pressed": number === shown, tabindex: number === shown ? 0 : -1, "data-key": `attempt${number}` };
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

// The orders in the providers' accounts, and one order's story and timeline.

import { api, known, titleOf } from "./api.js";
import { callRow } from "./calls.js";
import { dateAndTime, moment, today } from "./clock.js";
import { $, act, capitalise, h, mark, show, terms } from "./dom.js";
import { deliveryRow } from "./log.js";
import { Pager } from "./pager.js";
import { Pane } from "./pane.js";
import { linkTo } from "./route.js";

/** @typedef {import("./api.js").Order} Order */

const pane = new Pane("orders", "order");
export const pager = new Pager("orders");

/** @returns {Promise<void>} */
export async function updateOrders() {
  const orders = await pager.read();
  show($("#orders ul"), orders.map((order) => [order, today()]), ([order]) => row(order));
  $("#orders .empty").hidden = orders.length > 0;
  pane.markRows();
  await pane.update((/** @type {Order} */ order) => show(pane.element, [[order, today()]], ([item]) => view(item)));
}

/** @param {Order} order @returns {import("./api.js").Story | undefined} */
const storyOf = (order) => known.providers.get(order.provider)?.stories.find((story) => story.name === order.story);

/** @param {Order} order @returns {string} */
const price = ({ amount, currency }) => [amount, currency?.toUpperCase()].filter(Boolean).join(" ");

/** @param {Order} order @returns {{tone: string, symbol: string, label: string}} */
function standing(order) {
  const steps = storyOf(order)?.steps;
  const [tone, symbol, label] =
    order.problem ? ["bad", "!", "Stopped"]
    : order.waiting ? ["warn", "…", "At the checkout"]
    : !steps ? ["idle", "•", "No story"]
    : order.done < steps.length ? ["warn", order.done < order.until ? "→" : "II", `Step ${order.done} of ${steps.length}`]
    : [...(["paid once", "in force"].includes(steps.at(-1).holds) ? ["good", "✓"] : ["idle", "–"]), capitalise(steps.at(-1).holds)];
  return { tone, symbol, label };
}

/** @param {Order} order @returns {HTMLElement} */
function row(order) {
  const { tone, symbol, label } = standing(order);
  return h("li", {}, h(`a.row.${tone}`, { "data-key": order.id, href: linkTo("orders", order.id) },
    mark(tone, symbol),
    moment(order.created),
    h("strong.clip", {}, order.reference || `Order ${order.id}`),
    h("span.about.hint.clip", {}, [titleOf(order.provider), order.story, price(order)].filter(Boolean).join(" · ")),
    h("span.status", {}, label)));
}

/** @param {Order} order @returns {HTMLElement} */
function view(order) {
  const { tone, label } = standing(order);
  const story = storyOf(order);
  return h("article", {},
    h("div.heading", {},
      h("div.title", {}, h("h2", {}, `${titleOf(order.provider)} order`), h(`span.badge.${tone}`, {}, label)),
      h("div.actions", {}, pane.linkButton(order.id), pane.closeButton())),
    terms("dl.facts", [["Reference", order.reference], ["Amount", price(order)], ["Created", dateAndTime(order.created)]]),
    order.problem && h("p.note.bad", {}, `The story stopped: ${order.problem}.`),
    order.waiting && h("section.card", {},
      h("div.heading", {}, h("h3", {}, "Not paid yet"), h("a", { href: order.checkout, "data-key": "checkout" }, "Open the checkout page"))),
    story && progress(order, story),
    h("section.card", { "aria-label": "Timeline" },
      h("div.heading", {}, h("h3", {}, "Events and API calls")),
      order.timeline.length === 0 && h("p.note", {}, "Nothing has happened to it yet."),
      h("ol.history", {}, order.timeline.map(({ delivery, call }) => {
        const item = delivery ? deliveryRow(delivery) : callRow(call);
        item.firstChild.dataset.key = delivery ? `delivery${delivery.id}` : `call${call.id}`;
        return item;
      }))));
}

/** @param {Order} order @param {import("./api.js").Story} story @returns {HTMLElement} */
function progress({ id, done, until }, { name, summary, steps }) {
  /** @type {(key: string, label: string, body: object) => HTMLElement} */
  const button = (key, label, body) => h("button.small", { "data-key": key, onclick: act(() => api("POST", `/orders/${id}/play`, body)) }, label);
  return h("section.card", { "aria-label": "Story" },
    h("div.heading", {},
      h("h3", {}, "Story", h("span.mono.clip", {}, name)),
      until < steps.length && h("div.actions", {},
        button("step", "Next step", { steps: 1 }),
        until < steps.length - 1 && button("rest", "Play the rest", {}))),
    summary && h("p.note", {}, summary),
    h("ol.timeline.plot", { tabindex: 0, "aria-label": "Steps" }, steps.map((step, i) =>
      h(`li.${i < done ? "good" : "planned.idle"}`, {}, h("div.step", { title: step.events.join(", ") },
        mark(i < done ? "good" : "idle", i < done ? "✓" : ""),
        capitalise(step.means?.replaceAll("-", " ") ?? `step ${i + 1}`),
        h("span.hint", {}, `${step.events.length || "no"} event${step.events.length === 1 ? "" : "s"}`))))));
}

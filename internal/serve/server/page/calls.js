// The calls that receivers made to the providers' APIs.

import { titleOf } from "./api.js";
import { dateAndTime, moment, today } from "./clock.js";
import { $, h, mark, show, terms } from "./dom.js";
import { indent } from "./exchange.js";
import { Pager } from "./pager.js";
import { Pane } from "./pane.js";
import { linkTo } from "./route.js";

/** @typedef {import("./api.js").Call} Call */

const pane = new Pane("calls", "call");
const pager = new Pager("calls");

/** @returns {Promise<void>} */
export async function updateCalls() {
  const calls = await pager.read();
  show($("#calls ul"), calls.map((call) => [call, today()]), ([call]) => callRow(call));
  $("#calls .empty").hidden = calls.length > 0;
  pane.markRows();
  await pane.update((/** @type {Call} */ call) => show(pane.element, [call], view));
}

/** @param {Call} call @returns {string} */
const toneOf = ({ status }) => (status < 400 ? "idle" : "bad");

/** @param {Call} call @returns {string} The method and the path, whose long ids are cut so that its end shows. */
const route = ({ method, url }) => `${method} ${url.split("?")[0].replace(/([^/]{11})[^/]{14,}([^/]{4})/g, "$1…$2")}`;

/** @param {Call} call @returns {HTMLElement} */
export function callRow(call) {
  const tone = toneOf(call);
  return h("li", {}, h(`a.row.${tone}`, { "data-key": call.id, href: linkTo("calls", call.id) },
    mark(tone, "←"),
    moment(call.at),
    h("strong.clip.mono", {}, route(call)),
    h("span.about.hint.clip", {}, `A call to ${titleOf(call.provider)}'s API`),
    h("span.status", {}, `${call.unknown ? "Unknown route" : "Answered"} · ${call.status}`)));
}

/** @param {Call} call @returns {HTMLElement} */
function view(call) {
  /** @type {(title: string, body?: string) => HTMLElement} */
  const card = (title, body) => h("section.card", { "aria-label": title },
    h("div.heading", {}, h("h3", {}, title)),
    body ? h("pre", { tabindex: 0 }, /^[^\s{[]+=/.test(body) ? decodeForm(body) : indent(body)) : h("p.note", {}, "It has no body."));
  return h("article", {},
    h("div.heading", {},
      h("div.title", {}, h("h2", {}, route(call)), h(`span.badge.${toneOf(call)}`, {}, String(call.status))),
      h("div.actions", {}, pane.linkButton(call.id), pane.closeButton())),
    terms("dl.facts", [
      ["Provider", titleOf(call.provider)], ["Path", call.url.split("?")[0]], ["Query", decodeForm(call.url.split("?").slice(1).join("?"))],
      ["Time", dateAndTime(call.at)],
      ["Order", call.order && h("a", { href: linkTo("orders", call.order), "data-key": "order" }, "Its timeline")],
    ]),
    call.unknown && h("p.note.bad", {}, `hookproof's ${titleOf(call.provider)} has no such route. If the real one has, add it to a spec of your own.`),
    card("Request", call.request),
    card("Answer", call.response));
}

/** @param {string} form @returns {string} One field a line. */
const decodeForm = (form) => [...new URLSearchParams(form)].map(([name, value]) => `${name}=${value}`).join("\n");

// The live delivery log.

import { api, known, nameOf, titleOf } from "./api.js";
import { countdown, moment, today } from "./clock.js";
import { pane, standing } from "./detail.js";
import { $, act, h, mark, show } from "./dom.js";
import { narrowing, pager, showNewest } from "./filter.js";
import { linkTo } from "./route.js";

const maxDots = 6;

/** @returns {Promise<void>} */
export async function updateLog() {
  const terms = narrowing();
  const deliveries = await pager.read(terms);
  show($("#rows"), deliveries.map((delivery) => [delivery, today()]), ([delivery]) => deliveryRow(delivery));
  pane.markRows();

  const [title, advice] =
    terms.length > 0 ? ["No delivery matches", "Each word must occur in a type, an id, a payload or an answer, and the filters must fit."]
    : known.endpoints.size > 0 ? ["No deliveries yet", "Send an event, and each attempt appears here with its request and its answer."]
    : ["Point a provider at your receiver", "hookproof validates your endpoint, signs each event and retries it as the real provider does."];
  pane.list.classList.toggle("first", deliveries.length + terms.length + known.endpoints.size === 0);
  $("#no-rows").hidden = deliveries.length > 0;
  $("#no-rows h3").textContent = title;
  $("#no-rows p").textContent = advice;
}

/** @param {import("./api.js").Delivery} delivery @returns {HTMLElement} */
export function deliveryRow(delivery) {
  const { tone, symbol, label } = standing(delivery);
  const { attempts } = delivery;
  const endpoint = known.endpoints.get(delivery.endpoint);
  const subject = delivery.type === known.providers.get(delivery.provider)?.handshake ? "handshake" : delivery.reference;
  const retrying = delivery.due && !delivery.held && attempts.length > 0;
  const status = retrying ? ["Retry ", countdown(delivery.due)] : [label, !delivery.due && attempts.at(-1)?.status && ` · ${attempts.at(-1).status}`];
  return h("li", {}, h(`a.row.${tone}`, { "data-key": delivery.id, href: linkTo("deliveries", delivery.id) },
    mark(tone, symbol),
    moment(delivery.created),
    h("strong.clip", {}, delivery.type),
    h("span.about.hint.clip", {}, [endpoint ? nameOf(endpoint) : titleOf(delivery.provider), subject].join(" · ")),
    h("span.dots", { role: "img", "aria-label": `Attempts: ${attempts.length}` },
      attempts.length > maxDots && `${attempts.length}×`,
      attempts.slice(-maxDots).map((attempt) => h(attempt.acknowledged ? "i.good" : "i.bad")),
      delivery.due && h("i.warn")),
    h("span.status", {}, status)));
}

$("#clear").addEventListener("click", act(async () => {
  if (!confirm("Remove every delivery, order and API call, with the retries that are pending?")) return;
  await api("POST", "/reset", { log_only: true });
  showNewest();
}));

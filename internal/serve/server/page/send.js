// The form that sends an event or plays a story.

import { api, endpointChoices, known } from "./api.js";
import { $, act, offer, pairs } from "./dom.js";
import { showNewest } from "./filter.js";
import { pager as orders } from "./orders.js";
import { go } from "./route.js";

/** @type {HTMLFormElement} */
const form = $("#send");
const fields = form.elements;

/** Fits the form to the chosen endpoint, and to the event or story. @returns {void} */
export function updateSend() {
  offer(fields.endpoint, endpointChoices());
  const endpoint = known.endpoints.get(fields.endpoint.value);
  const provider = known.providers.get(endpoint?.provider);
  form.hidden = !provider;
  if (!provider) return;
  if (provider.stories.length === 0) fields.what.value = "event";
  $("#send [role=radiogroup]").hidden = provider.stories.length === 0;
  for (const part of form.querySelectorAll("[data-for]")) part.hidden = part.dataset.for !== fields.what.value;
  fields.mode.parentElement.hidden = !provider.modes;

  offer(fields.type, endpoint.events.map((type) => [type, type]), provider.main_event);
  const follows = provider.events.find((event) => event.type === fields.type.value)?.follows;
  fields.preceded.parentElement.hidden ||= !follows;
  $("#preceded-text").textContent = `First send ${follows}, and what leads up to it`;

  offer(fields.story, provider.stories.map(({ name }) => [name, name]));
  const story = provider.stories.find(({ name }) => name === fields.story.value);
  $("#story-summary").textContent = story?.summary ?? "";
  fields.stepwise.parentElement.hidden ||= story.steps.length < 2;
}

form.addEventListener("change", updateSend);
form.addEventListener("submit", act(async () => {
  const shared = {
    provider: known.endpoints.get(fields.endpoint.value).provider,
    endpoint: fields.endpoint.value,
    mode: (!fields.mode.parentElement.hidden && fields.mode.value) || undefined,
    set: { reference: fields.reference.value.trim() || undefined, ...pairs(fields.set.value) },
  };
  if (fields.what.value === "story") {
    const order = await api("POST", "/orders", { ...shared, story: fields.story.value, steps: fields.stepwise.checked ? 1 : undefined });
    orders.rewind();
    return go("orders", order.id);
  }
  const { deliveries } = await api("POST", "/events", {
    ...shared, type: fields.type.value, preceded: fields.preceded.checked, duplicates: Number(fields.duplicates.value),
  });
  showNewest();
  go("deliveries", deliveries.at(-1).id);
}));

// The form that sends an event.

import { api, endpointChoices, known } from "./api.js";
import { $, act, offer, pairs } from "./dom.js";
import { showNewest } from "./filter.js";
import { go } from "./route.js";

/** @type {HTMLFormElement} */
const form = $("#send");
const fields = form.elements;

/** Fits the form to the chosen endpoint and event. @returns {void} */
export function updateSend() {
  offer(fields.endpoint, endpointChoices());
  const endpoint = known.endpoints.get(fields.endpoint.value);
  const provider = known.providers.get(endpoint?.provider);
  form.hidden = !provider;
  if (!provider) return;
  offer(fields.type, endpoint.events.map((type) => [type, type]), provider.main_event);
  const follows = provider.events.find((event) => event.type === fields.type.value)?.follows;
  fields.preceded.parentElement.hidden = !follows;
  $("#preceded-text").textContent = `First send ${follows}, and what leads up to it`;
  fields.mode.parentElement.hidden = !provider.modes;
}

form.addEventListener("change", updateSend);
form.addEventListener("submit", act(async () => {
  const { deliveries } = await api("POST", "/events", {
    provider: known.endpoints.get(fields.endpoint.value).provider,
    endpoint: fields.endpoint.value,
    type: fields.type.value,
    mode: (!fields.mode.parentElement.hidden && fields.mode.value) || undefined,
    preceded: fields.preceded.checked,
    duplicates: Number(fields.duplicates.value),
    set: { reference: fields.reference.value.trim() || undefined, ...pairs(fields.set.value) },
  });
  showNewest();
  go("deliveries", deliveries.at(-1).id);
}));

// The list of endpoints, and the dialog that adds one.

import { api, known, nameOf } from "./api.js";
import { $, act, copy, h, offer, pairs, show, toast } from "./dom.js";

const states = { active: ["good", "Active"], unvalidated: ["warn", "Not validated"], suspended: ["idle", "Suspended"] };

/** @returns {Promise<void>} */
export async function updateEndpoints() {
  const { endpoints } = await api("GET", "/endpoints");
  known.endpoints = new Map(endpoints.map((endpoint) => [endpoint.id, endpoint]));
  show($("#endpoints"), endpoints.map((endpoint) => [endpoint, nameOf(endpoint)]), card);
  $("#no-endpoints").hidden = endpoints.length > 0;
}

/** @param {[import("./api.js").Endpoint, string]} item @returns {HTMLElement} */
function card([endpoint, name]) {
  const provider = known.providers.get(endpoint.provider);
  const [tone, state] = states[endpoint.state];
  const count = endpoint.events?.length ?? 0;
  const events = count === provider?.events.length ? "All events" : `${count} event type${count === 1 ? "" : "s"}`;
  /** @type {(label: string, onclick: (event: Event) => unknown) => HTMLElement} */
  const button = (label, onclick) => h("button.small.quiet", { onclick, "aria-label": `${label}: ${name}`, "data-key": label + endpoint.id }, label);
  const validate = async () => {
    const { problem } = await api("POST", `/endpoints/${endpoint.id}/validate`);
    toast(problem ? `Not validated: ${problem}.` : `${name} passed the handshake.`);
  };
  const remove = async () => {
    if (!confirm(`Delete ${name}, and cancel its pending deliveries?`)) return;
    await api("DELETE", `/endpoints/${endpoint.id}`);
    $("#add-open").focus();
  };
  return h("li.card", {},
    h("div.heading", {}, h("h3.clip", {}, name), h(`span.badge.${tone}`, {}, state)),
    h("p.mono.clip", { title: endpoint.url }, endpoint.url.replace(/^http:\/\//, "")),
    endpoint.problem && h("p.problem", {}, endpoint.problem),
    h("div.heading", {},
      h("span.hint.clip", { title: endpoint.events?.join(", ") }, count > 0 && events, count > 0 && provider?.modes && ` · ${endpoint.mode} mode`),
      h("div.actions", {},
        endpoint.public_key && button("Key", copy("the public key", endpoint.public_key)),
        provider?.handshake && endpoint.state !== "suspended" && button("Validate", act(validate)),
        button("Delete", act(remove)))));
}

/** @type {HTMLFormElement} */
const form = $("#add form");

/** @returns {void} */
function fitProvider() {
  const provider = known.providers.get(form.elements.provider.value);
  form.elements.secret.placeholder = provider.needs_secret ? "The one that your receiver has" : "Optional: the seed of the key pair";
  form.elements.live_secret.disabled = form.elements.live_secret.parentElement.hidden = !provider.modes;
  $("#add-events").replaceChildren(...provider.events.map(({ type }) =>
    h("label.check", {}, h("input", { type: "checkbox", name: "events", value: type, checked: "" }), type)));
}

/** @returns {void} */
function openDialog() {
  const builtIn = [...known.providers.values()].filter((provider) => provider.built_in);
  offer(form.elements.provider, builtIn.map((provider) => [provider.name, provider.title]));
  fitProvider();
  form.querySelector(".error").replaceChildren();
  $("#add").showModal();
}

$("#add-open").addEventListener("click", openDialog);
$("#no-rows button").addEventListener("click", openDialog);
form.elements.provider.addEventListener("change", fitProvider);
form.addEventListener("submit", act(async () => {
  const data = new FormData(form);
  const events = data.getAll("events");
  if (events.length === 0) throw new Error("choose at least one event type");
  // A run takes a list of types as a promise to accept each, and no list as the documented ones.
  const all = events.length === $("#add-events").childElementCount;
  await api("POST", "/endpoints", { ...Object.fromEntries(data), events: all ? undefined : events, options: pairs(data.get("options")) });
  form.reset();
  $("#add").close();
}));

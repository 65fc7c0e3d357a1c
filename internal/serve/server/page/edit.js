// The dialog that edits a delivery's payload and sends it.

import { api } from "./api.js";
import { $, act } from "./dom.js";
import { indent } from "./exchange.js";
import { showNewest } from "./filter.js";
import { go } from "./route.js";

/** @type {HTMLFormElement} */
const form = $("#edit form");
const { payload, new_id: newID } = form.elements;

/** @param {import("./api.js").Delivery} delivery @returns {void} */
export function edit(delivery) {
  form.dataset.delivery = delivery.id;
  $("#edit-title").textContent = `Edit ${delivery.type}`;
  payload.value = indent(delivery.payload).map((token) => token.textContent ?? token).join("");
  form.querySelector(".error").replaceChildren();
  $("#edit").showModal();
  payload.setSelectionRange(0, 0);
  payload.scrollTop = 0;
}

payload.addEventListener("keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && form.requestSubmit());
form.addEventListener("submit", act(async () => {
  const { id } = await api("POST", `/deliveries/${form.dataset.delivery}/resend`, { payload: payload.value, new_id: newID.checked });
  $("#edit").close();
  showNewest();
  go("deliveries", id);
}));

// Keeps the page in step with the server, and switches between its views.

import { api, known } from "./api.js";
import { updateCalls } from "./calls.js";
import { updateClock } from "./clock.js";
import { updateDetail } from "./detail.js";
import { $, moveFocus, refresh } from "./dom.js";
import { updateEndpoints } from "./endpoints.js";
import { updateLog } from "./log.js";
import { updateOrders } from "./orders.js";
import { currentView, go, openIn } from "./route.js";
import { updateRuns } from "./runs.js";
import { updateSend } from "./send.js";

const interval = 1000;
const parts = { deliveries: [updateLog, updateDetail], orders: [updateOrders], calls: [updateCalls], runs: [updateRuns] };

/** @returns {Promise<void>} */
async function update() {
  if (known.providers.size === 0) {
    const { providers } = await api("GET", "/providers");
    known.providers = new Map(providers.map((provider) => [provider.name, provider]));
  }
  await Promise.all([updateClock(), updateEndpoints()]);
  updateSend();
  await Promise.all(parts[currentView()].map((part) => part()));
}

/** Updates never overlap, so an old answer cannot replace a newer one. @returns {Promise<never>} */
async function follow() {
  for (;;) {
    const waiting = new AbortController();
    const asked = new Promise((resolve) => addEventListener("refresh", resolve, { signal: waiting.signal }));
    const problem = document.hidden ? "" : await update().then(() => "", (error) => error.message);
    $("#offline").hidden = !problem;
    $("#offline").textContent = problem;
    if (problem) known.providers.clear(); // The next server may have others.
    await Promise.race([asked, new Promise((resolve) => setTimeout(resolve, interval))]);
    waiting.abort();
  }
}

const tabs = [...document.querySelectorAll("[role=tab]")];

/** @returns {void} */
function showView() {
  for (const tab of tabs) {
    const chosen = tab.dataset.view === currentView();
    tab.ariaSelected = String(chosen);
    tab.tabIndex = chosen ? 0 : -1;
    $(`#${tab.getAttribute("aria-controls")}`).hidden = !chosen;
  }
}

for (const tab of tabs) {
  tab.addEventListener("click", () => go(tab.dataset.view, openIn(tab.dataset.view)));
  tab.addEventListener("keydown", (event) => moveFocus(event, tabs, "ArrowLeft", "ArrowRight")?.click());
}
for (const button of document.querySelectorAll("dialog .cancel")) button.addEventListener("click", () => button.closest("dialog").close());
document.addEventListener("visibilitychange", refresh);
addEventListener("route", showView);

showView();
follow();

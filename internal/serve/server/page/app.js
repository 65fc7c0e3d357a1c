// Keeps the page in step with the server, and switches between its two views.

import { api, known } from "./api.js";
import { updateClock } from "./clock.js";
import { updateDetail } from "./detail.js";
import { $, moveFocus, refresh } from "./dom.js";
import { updateEndpoints } from "./endpoints.js";
import { updateLog } from "./log.js";
import { updateRuns } from "./runs.js";
import { updateSend } from "./send.js";

const interval = 1000;

/** @returns {Promise<void>} */
async function update() {
  if (known.providers.size === 0) {
    const { providers } = await api("GET", "/providers");
    known.providers = new Map(providers.map((provider) => [provider.name, provider]));
  }
  await Promise.all([updateClock(), updateEndpoints()]);
  updateSend();
  await Promise.all($("#deliveries").hidden ? [updateRuns()] : [updateLog(), updateDetail()]);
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

/** @param {HTMLElement} chosen @returns {void} */
function choose(chosen) {
  for (const tab of tabs) {
    tab.ariaSelected = String(tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    $(`#${tab.getAttribute("aria-controls")}`).hidden = tab !== chosen;
  }
  refresh();
}

for (const tab of tabs) {
  tab.addEventListener("click", () => choose(tab));
  tab.addEventListener("keydown", (event) => moveFocus(event, tabs, "ArrowLeft", "ArrowRight")?.click());
}
document.addEventListener("visibilitychange", refresh);

// The token is in a cookie by now, and would show in screenshots if it stayed in the address.
history.replaceState(null, "", location.pathname);
choose(tabs[0]);
follow();

// The virtual clock: its reading, its controls, and times in words.

import { api } from "./api.js";
import { $, act, h } from "./dom.js";

let now = Date.now();

/** @param {number} ms @returns {string} The two largest units, such as "2h 30m". */
export function span(ms) {
  const seconds = Math.max(0, Math.round(ms / 1000));
  const parts = [[seconds / 86400, "d"], [(seconds / 3600) % 24, "h"], [(seconds / 60) % 60, "m"], [seconds % 60, "s"]];
  const first = parts.findIndex(([count]) => count >= 1);
  return parts.slice(first, first + 2).filter(([count]) => count >= 1).map(([count, unit]) => Math.floor(count) + unit).join(" ") || "0s";
}

/** @param {string | number} time @returns {string} */
const timeOfDay = (time) => new Date(time).toLocaleTimeString(undefined, { hourCycle: "h23" });

/** @param {string | number} time @returns {string} */
export const dateAndTime = (time) => `${new Date(time).toLocaleDateString(undefined, { day: "numeric", month: "short" })}, ${timeOfDay(time)}`;

/** @returns {string} The clock's date, for whatever shows a moment to be rebuilt by. */
export const today = () => new Date(now).toDateString();

/** @param {string} time @returns {HTMLElement} The time of day, with the date if that is not the clock's. */
export const moment = (time) =>
  h("time.hint", { datetime: time, title: dateAndTime(time) }, new Date(time).toDateString() === today() ? timeOfDay(time) : dateAndTime(time));

/** @param {string} due @returns {string} */
const left = (due) => (Date.parse(due) > now ? `in ${span(Date.parse(due) - now)}` : "now");

/** @param {string} due @returns {HTMLElement} A time that follows the clock. */
export const countdown = (due) => h("time.countdown", { datetime: due }, left(due));

/** @param {string} due @returns {Promise<void>} */
export async function advanceTo(due) {
  const clock = await api("GET", "/clock");
  // The server counts microseconds, which Date drops.
  await api("POST", "/clock/advance", { by: `${Math.max(0, Date.parse(due) - Date.parse(clock.now) + 1)}ms` });
}

/** @returns {Promise<void>} */
export async function updateClock() {
  const clock = await api("GET", "/clock");
  now = Date.parse(clock.now);
  const offset = now - Date.now();
  $("#clock-now").textContent = dateAndTime(now);
  $("#clock-offset").textContent = Math.abs(offset) < 5000 ? "" : `${span(Math.abs(offset))} ${offset > 0 ? "ahead" : "behind"}`;
  const speed = $("#clock-speed");
  if (![...speed.options].some((option) => Number(option.value) === clock.speed)) speed.append(h("option", { value: clock.speed }, `${clock.speed}× speed`));
  if (speed.ariaBusy !== "true" && Number(speed.value) !== clock.speed) speed.value = clock.speed;
  for (const time of document.querySelectorAll(".countdown")) time.textContent = left(time.dateTime);
}

$("#clock-speed").addEventListener("change", act(() => api("POST", "/clock/speed", { speed: Number($("#clock-speed").value) })));
for (const button of document.querySelectorAll("[data-by]")) {
  button.addEventListener("click", act(() => api("POST", "/clock/advance", { by: button.dataset.by })));
}

// The conformance suite: starting a run, and reading its report.

import { api, endpointChoices, titleOf } from "./api.js";
import { $, act, h, mark, offer, show, terms } from "./dom.js";

/** @typedef {{id: string, title: string, level: string, status: string, reason: string, diagnosis: string, fix: string, why?: string, contract?: string, waiver?: string, blocked_by?: string}} Check */
/** @typedef {{url: string, strict: boolean, error?: string, incomplete?: string, notes?: string[], requests: number, checks?: Check[]}} Result */
/** @typedef {{id: string, provider: string, started: string, done: number, total: number, verdict?: string, report?: {receivers: Result[]}}} Run */

const verdicts = {
  pass: ["good", "✓", "The receiver conforms"],
  fail: ["bad", "✕", "The receiver does not conform"],
  inconclusive: ["warn", "?", "The run could not show that it conforms"],
  error: ["bad", "!", "The run could not be made"],
};

/** @type {HTMLFormElement} */
const form = $("#run");
/** @type {Run | undefined} A finished run never changes, so its report is fetched once. */
let latest;

/** @returns {Promise<void>} */
export async function updateRuns() {
  offer(form.elements.endpoint, endpointChoices());
  const [newest] = (await api("GET", "/runs")).runs;
  if (!newest?.verdict) latest = newest;
  else if (!latest?.report || latest.started !== newest.started) latest = await api("GET", `/runs/${newest.id}`);
  show($("#report"), latest ? [latest] : [], (run) => h("article", {}, run.report ? finished(run) : underWay(run)));
}

/** @param {Run} run @returns {HTMLElement} */
function underWay({ provider, done, total }) {
  return h("section.card.verdict", {},
    h("div.heading", {}, h("h2", {}, `Checking the ${titleOf(provider)} receiver`), h("span.hint", {}, total > 0 && `${done} of ${total} checks`)),
    h("progress", { value: done, max: Math.max(1, total), "aria-label": "Checks run" }));
}

/** @param {Run} run @returns {import("./dom.js").Child[]} */
function finished({ id, provider, verdict, report }) {
  const [tone, symbol, sentence] = verdicts[verdict];
  const [result] = report.receivers;
  /** @type {(check: Check) => string} */
  const kind = ({ status, level }) => (status === "fail" && level === "should" && !result.strict ? "advice" : status);
  const groups = [
    ["fail", "bad", "✕", "Failed"], ["inconclusive", "warn", "?", "Inconclusive"], ["advice", "warn", "!", "Failed as advice"],
    ["waived", "idle", "~", "Waived"], ["skip", "idle", "–", "Not checked"], ["pass", "good", "✓", "Passed"],
  ].map(([name, tone, symbol, title]) => ({ name, tone, symbol, title, checks: (result.checks ?? []).filter((check) => kind(check) === name) }))
    .filter(({ checks }) => checks.length > 0);
  return [
    h("section.card.verdict", {},
      h("div.heading", {},
        h("h2", { role: "status" }, mark(tone, symbol), sentence),
        h("a", { href: `/control/v1/runs/${id}/report`, target: "_blank" }, "Full report, with each exchange")),
      h("p.hint", {}, `${titleOf(provider)} · ${result.url} · ${result.requests} requests`),
      h("p.tally", {}, groups.map((group) => h(`span.badge.${group.tone}`, {}, `${group.checks.length} ${group.title.toLowerCase()}`))),
      [result.error, result.incomplete, ...(result.notes ?? [])].map((note) => note && h("p", {}, note))),
    groups.map((group) => [h("h3", {}, group.title), h("ul.card.checks", {}, group.checks.map((check) => finding(check, group)))]),
  ];
}

/** @param {Check} check @param {{name: string, tone: string, symbol: string}} group @returns {HTMLElement} */
function finding(check, { name, tone, symbol }) {
  const open = ["fail", "inconclusive"].includes(name) && !check.blocked_by ? "" : undefined;
  return h("li", {}, h("details", { open },
    h("summary", {}, mark(tone, symbol), h("strong", {}, check.title), h("span.mono", {}, `${check.id} · ${check.level}`)),
    terms("dl", [
      [name === "skip" ? "Reason" : "Problem", check.reason], ["Cause", check.diagnosis], ["Fix", check.fix],
      ["Waiver", check.waiver], ["Contract", check.contract], ["Why it matters", check.why],
    ])));
}

form.addEventListener("submit", act(() => {
  const { probe, strict, only, ...rest } = Object.fromEntries(new FormData(form));
  return api("POST", "/runs", { ...rest, probe: probe.trim(), strict: Boolean(strict), only: only.split(/[\s,]+/).filter(Boolean) });
}));

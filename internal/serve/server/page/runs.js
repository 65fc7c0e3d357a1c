// The conformance suite: starting a run, reading its report, and comparing it with the one before.

import { api, endpointChoices, known, nameOf, titleOf } from "./api.js";
import { dateAndTime } from "./clock.js";
import { $, act, h, mark, offer, show, terms } from "./dom.js";
import { go, linkTo, openIn } from "./route.js";

/** @typedef {{id: string, title: string, level: string, status: string, reason: string, diagnosis: string, fix: string, why?: string, contract?: string, waiver?: string, blocked_by?: string}} Check */
/** @typedef {{url: string, strict: boolean, error?: string, incomplete?: string, notes?: string[], requests: number, checks?: Check[]}} Result */
/** @typedef {{run: string, verdict: string, mended: string[], broke: string[], unmet: string[], unchecked: string[]}} Comparison */
/** @typedef {{id: string, endpoint: string, provider: string, started: string, done: number, total: number, verdict?: string, comparison?: Comparison, report?: {receivers: Result[]}}} Run */

const verdicts = {
  pass: ["good", "✓", "The receiver conforms"],
  fail: ["bad", "✕", "The receiver does not conform"],
  inconclusive: ["warn", "?", "The run could not show that it conforms"],
  error: ["bad", "!", "The run could not be made"],
};

/** @type {HTMLFormElement} */
const form = $("#run");
/** @type {Run | undefined} A finished run never changes, so its report is fetched once. */
let shown;

/** @returns {Promise<void>} */
export async function updateRuns() {
  offer(form.elements.endpoint, endpointChoices());
  /** @type {{runs: Run[]}} */
  const { runs } = await api("GET", "/runs");
  const chosen = runs.find((run) => run.id === openIn("runs")) ?? runs[0];
  if (!chosen?.verdict) shown = chosen;
  else if (!shown?.report || shown.started !== chosen.started) shown = await api("GET", `/runs/${chosen.id}`);
  show($("#history"), runs.length > 1 ? runs.map(({ id, endpoint, provider, started, verdict }) => ({ id, endpoint, provider, started, verdict })) : [], entry);
  for (const link of $("#history").children) link.ariaCurrent = String(link.dataset.key === chosen.id);
  show($("#report"), shown ? [shown] : [], (run) => h("article", {}, run.report ? finished(run) : underWay(run)));
}

/** @param {Run} run @returns {HTMLElement} */
function entry({ id, endpoint, provider, started, verdict }) {
  const [tone, symbol] = verdicts[verdict] ?? ["idle", "→"];
  const name = known.endpoints.has(endpoint) ? nameOf(known.endpoints.get(endpoint)) : titleOf(provider);
  return h("a.card", { href: linkTo("runs", id), "data-key": id, "aria-label": `Run ${id}, ${name}: ${verdict ?? "under way"}` },
    mark(tone, symbol), h("strong.clip", {}, `${id} · ${name}`), h("time.hint", { datetime: started }, dateAndTime(started)));
}

/** @param {Run} run @returns {HTMLElement} */
function underWay({ provider, done, total }) {
  return h("section.card.verdict", {},
    h("div.heading", {}, h("h2", {}, `Checking the ${titleOf(provider)} receiver`), h("span.hint", {}, total > 0 && `${done} of ${total} checks`)),
    h("progress", { value: done, max: Math.max(1, total), "aria-label": "Checks run" }));
}

/** @param {Run} run @returns {import("./dom.js").Child[]} */
function finished({ id, provider, verdict, comparison, report }) {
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
    comparison && changes(comparison, result.checks ?? []),
    groups.map((group) => [h("h3", {}, group.title), h("ul.card.checks", {}, group.checks.map((check) => finding(check, group)))]),
  ];
}

/** @param {Comparison} comparison @param {Check[]} checks @returns {HTMLElement} */
function changes({ run, mended, broke, unmet, unchecked }, checks) {
  const kinds = [[broke, "bad", "Broke"], [mended, "good", "Mended"], [unchecked, "idle", "Not checked this time"]];
  const lines = kinds.flatMap(([ids, tone, label]) => ids.map((id) =>
    h("li", {}, h(`span.badge.${tone}`, {}, label), h("strong", {}, checks.find((check) => check.id === id)?.title), h("span.mono", {}, id))));
  const rest = unmet.length > 0 && `${unmet.length} ${lines.length > 0 ? "more " : ""}${unmet.length === 1 ? "is" : "are"} not met.`;
  return h("section.card.changes", { "aria-label": "Changes" },
    h("div.heading", {},
      h("h3", {}, "Since ", h("a", { href: linkTo("runs", run) }, `run ${run}`)),
      h("span.hint", {}, lines.length === 0 && "No check was mended, and none broke. ", rest)),
    lines.length > 0 && h("ul", {}, lines));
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

/** @param {string} text @returns {string[]} */
const words = (text) => text.split(/[\s,]+/).filter(Boolean);

form.addEventListener("submit", act(async () => {
  const { probe, strict, only, policy, ...rest } = Object.fromEntries(new FormData(form));
  go("runs", (await api("POST", "/runs", { ...rest, probe: probe.trim(), strict: Boolean(strict), only: words(only), policy: words(policy) })).id);
}));

// An attempt's answer and request.

import { copy, h } from "./dom.js";

/** @typedef {import("./api.js").Message} Message */

/** @param {import("./api.js").Attempt} attempt @returns {HTMLElement[]} */
export function exchange({ request, response, acknowledged, outcome, duration_ms: ms }) {
  const [, status, link, flaw] = response ? outcome.match(/^(.*?)(?:(, but | with )(.*))?$/s) : [outcome, "none"];
  const note = response ? flaw && `Not counted as a success: ${link === " with " ? "it came with " : ""}${flaw}.` : `There was ${outcome}.`;
  return [
    h("section.card", { "aria-label": "Answer" },
      h("div.heading", {},
        h("h3", {}, "Answer", h(`span.mono.clip.${acknowledged ? "good" : "bad"}`, {}, status)),
        h("span.hint", {}, `${ms.toFixed(ms < 10 ? 1 : 0)} ms`)),
      note && h("p.note.bad", {}, note),
      response && message(response),
      response?.truncated && h("p.note", {}, "The rest of the body is past the limit of 64 KiB.")),
    h("section.card", { "aria-label": "Request" },
      h("div.heading", {},
        h("h3", {}, "Request", h("span.mono.clip", { title: request.url }, `${request.method} ${request.url}`)),
        h("button.small.quiet", { "data-key": "copy", onclick: copy("the request", curl(request)) }, "Copy as curl")),
      request.redirected_from && h("p.note.warn", {}, `The provider followed a redirect from ${request.redirected_from}.`),
      request.from && h("p.note", {}, `Sent from ${request.from}.`),
      message(request)),
  ];
}

/** @param {Message} message @returns {import("./dom.js").Child[]} */
function message({ headers, body }) {
  const isForm = headers.some(({ value }) => value.startsWith("application/x-www-form-urlencoded"));
  return [
    headers.length > 0 && h("dl.headers.mono", {}, headers.map(({ name, value }) => [h("dt", {}, name), h("dd", {}, value)])),
    body && h("pre", { tabindex: 0 }, isForm ? body.replaceAll("&", "&\n") : indent(body)),
  ];
}

/**
 * Lays JSON out token by token, because parsing would change how its numbers and escapes are written.
 * @param {string} body
 * @returns {import("./dom.js").Child[]} Any other body as it is.
 */
export function indent(body) {
  try {
    JSON.parse(body);
  } catch {
    return [body];
  }
  const tokens = body.match(/"(?:[^"\\]|\\.)*"|\{\s*\}|\[\s*\]|[{}[\],:]|[^\s{}[\],:"]+/g);
  if (tokens.length > 20000) return [body];
  let depth = 0;
  const line = () => `\n${"  ".repeat(Math.min(depth, 20))}`;
  return tokens.map((token, i) => {
    if (token === "{" || token === "[") depth++;
    if (token === "}" || token === "]") depth--;
    if (["{", "[", ","].includes(token)) return token + line();
    if (["}", "]"].includes(token)) return line() + token;
    if (token === ":") return ": ";
    if (/^[{[]/.test(token)) return token;
    return h(`span.json-${tokens[i + 1] === ":" ? "key" : token[0] === '"' ? "string" : "literal"}`, {}, token);
  });
}

/** @param {import("./api.js").SentRequest} request @returns {string} */
function curl({ method, url, headers, body }) {
  /** @type {(word: string) => string} */
  const quote = (word) => `'${word.replaceAll("'", "'\\''")}'`;
  const lines = headers.map(({ name, value }) => `-H ${quote(`${name}: ${value}`)}`);
  return [`curl -g -X ${quote(method)} ${quote(url)}`, ...lines, `--data-raw ${quote(body)}`].join(" \\\n  ");
}

// The control API, and the parts of its answers that the page uses.

/** @typedef {{type: string, summary: string, follows?: string}} EventType */
/** @typedef {{name: string, summary: string, steps: {means?: string, holds: string, events: string[]}[]}} Story */
/** @typedef {{name: string, title: string, built_in: boolean, main_event: string, handshake?: string, modes: boolean, needs_secret: boolean, events: EventType[], stories: Story[]}} Provider */
/** @typedef {{id: string, name?: string, provider: string, url: string, mode?: string, events?: string[], state: string, problem?: string, public_key?: string, retry_gaps?: number[]}} Endpoint */
/** @typedef {{headers: {name: string, value: string}[], body: string}} Message */
/** @typedef {Message & {method: string, url: string, from?: string, redirected_from?: string}} SentRequest */
/** @typedef {{number: number, at: string, duration_ms: number, status?: number, acknowledged: boolean, outcome: string, request: SentRequest, response?: Message & {truncated: boolean}}} Attempt */
/** @typedef {{id: string, endpoint: string, provider: string, url: string, type: string, event: string, reference: string, order?: string, live: boolean, created: string, state: string, held: boolean, due?: string, payload?: string, attempts: Attempt[]}} Delivery */
/** @typedef {{id: string, provider: string, order?: string, at: string, method: string, url: string, status: number, unknown: boolean, request?: string, response?: string}} Call */
/** @typedef {{id: string, provider: string, created: string, reference: string, amount?: string, currency?: string, waiting: boolean, checkout?: string, story?: string, done: number, until: number, problem?: string, timeline?: {delivery?: Delivery, call?: Call}[]}} Order */

/**
 * Throws the server's own words if it refuses.
 * @param {string} method
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<any>}
 */
export async function api(method, path, body) {
  const response = await fetch(`/control/v1${path}`, { method, body: body && JSON.stringify(body) }).catch(() => {
    throw new Error("hookproof serve does not answer");
  });
  const answer = response.status === 204 ? null : await response.json();
  if (!response.ok) throw Object.assign(new Error(answer.error), { status: response.status });
  return answer;
}

/** What several parts of the page show. app.js keeps it fresh. */
export const known = {
  /** @type {Map<string, Provider>} */ providers: new Map(),
  /** @type {Map<string, Endpoint>} */ endpoints: new Map(),
};

/** @param {string} provider @returns {string} */
export const titleOf = (provider) => known.providers.get(provider)?.title ?? provider;

/** @param {Endpoint} endpoint @returns {string} */
export function nameOf(endpoint) {
  const title = titleOf(endpoint.provider);
  if (endpoint.name) return `${endpoint.name} (${title})`;
  const alike = [...known.endpoints.values()].filter((other) => other.provider === endpoint.provider && !other.name);
  return alike.length > 1 ? `${title} #${endpoint.id}` : title;
}

/** @returns {[string, string][]} The id and the name of each endpoint that can be sent to. */
export const endpointChoices = () =>
  [...known.endpoints.values()].filter((endpoint) => endpoint.state !== "suspended").map((endpoint) => [endpoint.id, nameOf(endpoint)]);

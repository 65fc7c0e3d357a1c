// The Newer and Older buttons under a list.

import { api } from "./api.js";
import { $, refresh } from "./dom.js";

const pageSize = 50;

export class Pager {
  /** @type {string[]} The cursors that led to this page. */
  #cursors = [];
  /** @type {string | undefined} */
  #next;

  /** @param {import("./route.js").View} view The id of the panel too, and the path of its items. */
  constructor(view) {
    this.view = view;
    $(`#${view} .newer`).addEventListener("click", () => this.#turnTo(this.#cursors.slice(0, -1)));
    $(`#${view} .older`).addEventListener("click", () => this.#next === this.#cursors.at(-1) || this.#turnTo([...this.#cursors, this.#next]));
  }

  /** @param {[string, string][]} [terms] Further parameters. @returns {Promise<any[]>} The items of the present page. */
  async read(terms = []) {
    const query = new URLSearchParams([...terms, ["limit", pageSize], ...this.#cursors.slice(-1).map((cursor) => ["before", cursor])]);
    const page = await api("GET", `/${this.view}?${query}`);
    this.#next = page.next;
    $(`#${this.view} .newer`).disabled = this.#cursors.length === 0;
    $(`#${this.view} .older`).disabled = !page.next;
    return page[this.view];
  }

  /** @returns {void} */
  rewind() {
    this.#turnTo([]);
  }

  /** @param {string[]} cursors @returns {void} */
  #turnTo(cursors) {
    this.#cursors = cursors;
    $(`#${this.view} .scroll`).scrollTop = 0;
    refresh();
  }
}

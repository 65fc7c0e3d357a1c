// A list of links, and the pane beside it that shows the chosen one.

import { api } from "./api.js";
import { $, copy, h, moveFocus, toast } from "./dom.js";
import { currentView, go, linkTo, openIn } from "./route.js";

export class Pane {
  /** @type {string | undefined} The id of what the pane showed last. */
  #shown;

  /** @param {import("./route.js").View} view The id of the panel too, and the path of its items. @param {string} noun */
  constructor(view, noun) {
    this.view = view;
    this.noun = noun;
    /** @type {HTMLElement} */
    this.element = $(`#${view} .pane`);
    /** @type {HTMLElement} */
    this.list = $(`#${view} .log`);
    this.list.querySelector("ul").addEventListener("keydown", (event) => {
      const target = moveFocus(event, this.#rows(), "ArrowUp", "ArrowDown");
      if (target && openIn(view)) go(view, target.dataset.key);
      this.markRows();
    });
    addEventListener("keydown", (event) => {
      if (event.key === "Escape" && currentView() === view && openIn(view) && !$("dialog[open]")) this.close();
    });
  }

  /** @returns {HTMLElement[]} */
  #rows() {
    return [...this.list.querySelectorAll(".row")];
  }

  /** Marks the open row, and makes the whole list one stop for the Tab key. @returns {void} */
  markRows() {
    const all = this.#rows();
    const current = all.find((each) => each.dataset.key === openIn(this.view));
    const stop = all.find((each) => each === document.activeElement) ?? current ?? all[0];
    for (const each of all) {
      each.ariaCurrent = String(each === current);
      each.tabIndex = each === stop ? 0 : -1;
    }
  }

  /** @param {(item: any) => void} draw Puts the open item in the pane. @returns {Promise<void>} */
  async update(draw) {
    const id = openIn(this.view);
    const item = id && await api("GET", `/${this.view}/${id}`).catch((error) => {
      if (error.status !== 404) throw error;
    });
    if (id !== openIn(this.view) || currentView() !== this.view) return;
    if (id && !item) {
      if (id !== this.#shown) toast(`The store has no ${this.noun} ${id}.`);
      return this.close();
    }
    this.element.hidden = !item;
    if (item) draw(item);
    // On a narrow screen the pane has replaced the list, and with it the row that had the focus.
    if (item && id !== this.#shown && !this.list.checkVisibility()) this.element.focus();
    this.#shown = id;
  }

  /** @returns {void} */
  close() {
    const row = this.#rows().find((each) => each.dataset.key === openIn(this.view));
    this.element.hidden = true;
    row?.focus();
    go(this.view);
  }

  /** @param {string} id @returns {HTMLElement} */
  linkButton(id) {
    return h("button.small.quiet", { "data-key": "link", onclick: copy("the link", new URL(linkTo(this.view, id), location).href) }, "Copy link");
  }

  /** @returns {HTMLElement} */
  closeButton() {
    return h("button.small.quiet", { "data-key": "close", "aria-label": "Close", onclick: () => this.close() }, "✕");
  }
}

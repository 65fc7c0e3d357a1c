// Orders in plain files, since Node 20 has no SQLite: one JSON file each, which your checkout creates.
// Every call is synchronous, so two webhooks never overlap in one process. With several, use a database.
'use strict';

const fs = require('node:fs');
const path = require('node:path');

/**
 * @typedef {{entry: string, amount: number, currency: string}} Entry
 * @typedef {{amount: number, currency: string, ledger?: Record<string, Entry>, status?: string, refunded?: number, held?: number}} Order
 */

class Orders {
  #root;

  /** @param {string} root */
  constructor(root) {
    this.#root = root;
    fs.mkdirSync(root, { recursive: true });
  }

  /**
   * Adds an entry under its id, and works the order's state out from all its entries. So neither a
   * duplicate nor the order of arrival matters.
   * @param {string} reference
   * @param {string} id
   * @param {Entry} entry
   * @returns {boolean} whether there is such an order
   */
  record(reference, id, entry) {
    // The reference is escaped, so that it cannot name a path.
    const file = path.join(this.#root, `${encodeURIComponent(reference)}.json`);
    if (!fs.existsSync(file)) return false;
    /** @type {Order} */
    const order = JSON.parse(fs.readFileSync(file, 'utf8'));
    order.ledger = { ...order.ledger, [id]: entry };
    order.refunded = total(order, 'refunded');
    order.status = statusOf(order);
    // Your own work goes here: hand over or take back, wherever this changes `held`.
    order.held = order.status === 'paid' ? 1 : 0;
    save(file, order);
    return true;
  }
}

/**
 * @param {Order} order
 * @returns {string}
 */
function statusOf(order) {
  if (total(order, 'refunded') >= order.amount) return 'refunded';
  return total(order, 'paid') >= order.amount ? 'paid' : 'underpaid';
}

/**
 * Adds up one kind of entry, in the order's own currency. Sums of fractions are not exact, so it adds thousandths.
 * @param {Order} order
 * @param {string} kind
 * @returns {number}
 */
function total(order, kind) {
  const entries = Object.values(order.ledger ?? {}).filter((e) => e.entry === kind && e.currency === order.currency);
  return entries.reduce((sum, e) => sum + Math.round(e.amount * 1000), 0) / 1000;
}

/**
 * Replaces the file in one step, and waits for the disk: an acknowledged event is never sent again.
 * @param {string} file
 * @param {Order} order
 * @returns {void}
 */
function save(file, order) {
  fs.writeFileSync(`${file}.draft`, JSON.stringify(order));
  sync(`${file}.draft`);
  fs.renameSync(`${file}.draft`, file);
  sync(path.dirname(file));
}

/**
 * @param {string} name
 * @returns {void}
 */
function sync(name) {
  const descriptor = fs.openSync(name, 'r');
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

module.exports = { Orders };

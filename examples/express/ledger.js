// A durable ledger in plain files, since Node 20 has no SQLite: a folder for each order, a file for each entry.
// The file is both the effect and the proof that its event was handled, so the two cannot disagree.
// With a database, insert the entry under a unique key, in one transaction with the rest of your work.
'use strict';

const { createHash, randomUUID } = require('node:crypto');
const fs = require('node:fs/promises');
const path = require('node:path');

class Ledger {
  #root;

  /** @param {string} root */
  constructor(root) {
    this.#root = root;
  }

  /**
   * Adds an entry, unless the order has it already. Entries are only added, so their order does not matter.
   * @param {string} reference
   * @param {string} entry
   * @param {Buffer} event
   * @returns {Promise<void>}
   */
  async recordOnce(reference, entry, event) {
    const folder = this.#folder(reference);
    const draft = path.join(this.#root, `${randomUUID()}.draft`);
    await fs.mkdir(folder, { recursive: true });
    try {
      await fs.writeFile(draft, event);
      await sync(draft);
      // link is atomic and never overwrites, so one of several simultaneous copies wins.
      await fs.link(draft, path.join(folder, entry)).catch((error) => {
        if (error.code !== 'EEXIST') throw error;
      });
    } finally {
      await fs.rm(draft, { force: true });
    }
    await Promise.all([sync(folder), sync(this.#root)]);
  }

  /**
   * @param {string} reference
   * @returns {Promise<string[]>}
   */
  entries(reference) {
    return fs.readdir(this.#folder(reference)).catch((error) => {
      if (error.code !== 'ENOENT') throw error;
      return [];
    });
  }

  /**
   * The reference is hashed, so that it cannot name a path.
   * @param {string} reference
   * @returns {string}
   */
  #folder(reference) {
    return path.join(this.#root, createHash('sha256').update(reference).digest('hex'));
  }
}

/**
 * Waits until a file or folder is on the disk. An acknowledged event is never sent again.
 * @param {string} name
 * @returns {Promise<void>}
 */
async function sync(name) {
  const file = await fs.open(name);
  await file.sync().finally(() => file.close());
}

module.exports = { Ledger };

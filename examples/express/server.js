// Receives Nexio's legacy webhooks with Express.
'use strict';

const { createHmac, timingSafeEqual } = require('node:crypto');
const express = require('express');
const { Ledger } = require('./ledger');

const ENTRIES = new Map([['TRANSACTION_CAPTURED', 'paid'], ['TRANSACTION_REFUNDED', 'refunded']]);
// Nexio states no limit. Five minutes outlasts its retries, which end after two.
const TOLERANCE_SECONDS = 300;

const { WEBHOOK_SECRET = '', DATABASE = 'ledger.db', LISTEN = '127.0.0.1:8080' } = process.env;
if (!WEBHOOK_SECRET) {
  // Anybody can sign with an empty key.
  console.error("set WEBHOOK_SECRET to Nexio's merchant secret");
  process.exit(1);
}

/**
 * @param {Buffer} body
 * @param {string} header
 * @returns {boolean}
 */
function isSigned(body, header) {
  // The format is checked first, because timingSafeEqual throws on unequal lengths.
  const parts = /^t=(\d{1,12}),v1=([0-9a-f]{64})$/.exec(header);
  if (!parts) return false;
  const [, timestamp, signature] = parts;
  const expected = createHmac('sha256', WEBHOOK_SECRET).update(`${timestamp}.`).update(body).digest();
  const age = Date.now() / 1000 - Number(timestamp);
  return timingSafeEqual(expected, Buffer.from(signature, 'hex')) && Math.abs(age) <= TOLERANCE_SECONDS;
}

/**
 * @param {Buffer} body
 * @returns {{eventType?: unknown, data?: {id?: unknown}} | null}
 */
function parse(body) {
  try {
    return JSON.parse(body.toString());
  } catch {
    return null;
  }
}

const ledger = new Ledger(DATABASE);
const app = express();
app.set('env', 'production'); // No stack traces in answers.

// express.raw keeps the bytes that were signed. Mount this route before any express.json().
app.post('/webhooks', express.raw({ type: () => true, limit: '1mb' }), (req, res, next) => {
  if (!Buffer.isBuffer(req.body) || !isSigned(req.body, req.get('Nexio-signature') ?? '')) {
    return res.sendStatus(401);
  }
  const event = parse(req.body);
  if (typeof event?.eventType !== 'string') return res.sendStatus(400);
  const entry = ENTRIES.get(event.eventType);
  if (!entry) return res.sendStatus(200);
  if (typeof event.data?.id !== 'string') return res.sendStatus(400);
  // Nexio's events have no id, so the transaction and the kind of entry stand for one.
  ledger.recordOnce(event.data.id, entry, req.body).then(() => res.sendStatus(200), next);
});

// The probe. In production, put it behind your own authentication.
app.get('/orders/:reference', (req, res, next) => {
  ledger.entries(req.params.reference).then((entries) => {
    if (entries.length === 0) return res.sendStatus(404);
    res.json({ status: entries.includes('refunded') ? 'refunded' : 'paid', entries: entries.length });
  }, next);
});

const { hostname, port } = new URL(`http://${LISTEN}`);
app.listen(Number(port), hostname, () => console.log(`listening on ${LISTEN}`));

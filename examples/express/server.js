// Receives Nexio's legacy webhooks with Express.
'use strict';

const { createHmac, timingSafeEqual } = require('node:crypto');
const express = require('express');
const { Orders } = require('./orders');

// An authorisation is no money yet, and the settlement is the same money as the capture.
const ENTRIES = new Map([['TRANSACTION_CAPTURED', 'paid'], ['TRANSACTION_REFUNDED', 'refunded']]);
// Nexio states no limit. Five minutes outlasts its retries, which end after two.
const TOLERANCE_SECONDS = 300;

const { WEBHOOK_SECRET = '', DATABASE = 'orders.db', LISTEN = '127.0.0.1:8080' } = process.env;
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
 * @returns {{eventType?: unknown, data?: any} | null}
 */
function parse(body) {
  try {
    return JSON.parse(body.toString());
  } catch {
    return null;
  }
}

const orders = new Orders(DATABASE);
const app = express();
app.set('env', 'production'); // No stack traces in answers.

// express.raw keeps the bytes that were signed. Mount this route before any express.json().
app.post('/webhooks', express.raw({ type: () => true, limit: '1mb' }), (req, res) => {
  if (!Buffer.isBuffer(req.body) || !isSigned(req.body, req.get('Nexio-signature') ?? '')) {
    return res.sendStatus(401);
  }
  const event = parse(req.body);
  if (typeof event?.eventType !== 'string') return res.sendStatus(400);
  const entry = ENTRIES.get(event.eventType);
  if (!entry) return res.sendStatus(200);
  const reference = event.data?.data?.customer?.orderNumber;
  const { amount, currency, gatewayResponse } = event.data ?? {};
  if (typeof reference !== 'string' || !Number.isFinite(amount)) return res.sendStatus(400);
  // Nexio's events have no id, so the gateway's number for the transaction stands for one.
  const id = `${entry} ${gatewayResponse?.refNumber}`;
  // The webhook can overtake the checkout's own write. After a 5xx, Nexio sends it again.
  res.sendStatus(orders.record(reference, id, { entry, amount: Math.abs(amount), currency }) ? 200 : 503);
});

const { hostname, port } = new URL(`http://${LISTEN}`);
app.listen(Number(port), hostname, () => console.log(`listening on ${LISTEN}`));

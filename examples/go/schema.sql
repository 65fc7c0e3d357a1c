-- What Tebex has said. Entries are only added, so the order in which they arrive does not matter.
-- The primary key makes a duplicate harmless, also one that arrives at the same time.
CREATE TABLE IF NOT EXISTS ledger (
  reference TEXT NOT NULL, -- a payment or a subscription
  entry     TEXT NOT NULL,
  payment   TEXT NOT NULL, -- tells one period of a subscription from the next
  PRIMARY KEY (reference, entry, payment)
);

-- What the buyer was given (1), and what was taken back (-1).
CREATE TABLE IF NOT EXISTS goods (reference TEXT NOT NULL, change INTEGER NOT NULL);
CREATE INDEX IF NOT EXISTS goods_reference ON goods (reference);

-- A final state wins over an earlier one, whichever came last.
CREATE VIEW IF NOT EXISTS orders AS
SELECT reference,
  CASE
    WHEN max(entry = 'refunded') THEN 'refunded'
    WHEN max(entry = 'charged back') THEN 'charged back'
    WHEN max(entry = 'paid') THEN 'paid'
    WHEN max(entry = 'ended') THEN 'ended'
    ELSE 'subscribed'
  END AS status,
  sum(entry = 'period') AS periods,
  (SELECT coalesce(sum(change), 0) FROM goods WHERE goods.reference = ledger.reference) AS held
FROM ledger GROUP BY reference;

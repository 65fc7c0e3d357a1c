PRAGMA journal_mode = wal;

-- What each order costs. Your checkout adds it.
CREATE TABLE IF NOT EXISTS prices (reference TEXT PRIMARY KEY, amount REAL NOT NULL, currency TEXT NOT NULL);

-- What the provider has said. Entries are only added, so the order in which they arrive does not matter.
-- The primary key makes a duplicate harmless, also one that arrives at the same time.
CREATE TABLE IF NOT EXISTS ledger (
  reference TEXT NOT NULL,
  entry     TEXT NOT NULL,
  id        TEXT NOT NULL,    -- tells one refund, or one period of a subscription, from the next
  amount    INTEGER NOT NULL, -- in thousandths
  PRIMARY KEY (reference, entry, id)
);

-- What the buyer was given (1), and what was taken back (-1).
CREATE TABLE IF NOT EXISTS goods (reference TEXT NOT NULL, change INTEGER NOT NULL);
CREATE INDEX IF NOT EXISTS goods_reference ON goods (reference);

-- A final state wins over an earlier one, whichever came last. A refund of a part leaves the order paid.
CREATE VIEW IF NOT EXISTS orders AS
SELECT reference,
  CASE
    WHEN sum(amount) FILTER (WHERE entry = 'refunded') >= total(amount * (entry = 'paid')) THEN 'refunded'
    WHEN max(entry = 'charged back') THEN 'charged back'
    WHEN max(entry = 'paid') THEN 'paid'
    WHEN max(entry = 'ended') THEN 'ended'
    WHEN max(entry = 'period') THEN 'subscribed'
    ELSE 'underpaid'
  END AS status,
  sum(amount * (entry = 'refunded')) AS refunded,
  sum(entry = 'period') AS periods,
  (SELECT coalesce(sum(change), 0) FROM goods WHERE goods.reference = ledger.reference) AS held
FROM ledger GROUP BY reference;

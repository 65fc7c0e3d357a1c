-- The events that were handled. The primary key decides between simultaneous copies.
CREATE TABLE IF NOT EXISTS events (id TEXT PRIMARY KEY);

-- What the events did. Entries are only added, so the order in which they arrive does not matter.
CREATE TABLE IF NOT EXISTS ledger (reference TEXT NOT NULL, entry TEXT NOT NULL);
CREATE INDEX IF NOT EXISTS ledger_reference ON ledger (reference);

CREATE VIEW IF NOT EXISTS orders AS
SELECT reference, iif(max(entry = 'refunded'), 'refunded', 'paid') AS status
FROM ledger GROUP BY reference;

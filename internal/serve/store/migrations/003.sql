-- The orders of version 1 wait here until the service has turned each into one of the account's.
DROP INDEX orders_reference;
DROP INDEX orders_waiting;
ALTER TABLE orders RENAME TO old_orders;

-- The snapshot is the order as the account keeps it. The other columns are for lists and searches.
CREATE TABLE orders (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    provider  TEXT    NOT NULL,
    endpoint  INTEGER NOT NULL, -- 0 for all of the provider's
    created   INTEGER NOT NULL,
    reference TEXT    NOT NULL,
    amount    TEXT    NOT NULL,
    currency  TEXT    NOT NULL,
    waiting   INTEGER NOT NULL,
    story     TEXT    NOT NULL,
    done      INTEGER NOT NULL,
    until     INTEGER NOT NULL,
    problem   TEXT    NOT NULL,
    events    INTEGER NOT NULL,
    -- The ids of its objects, as a JSON array. They move to order_ids when somebody looks an id up,
    -- because most receivers never do, and an index of random keys would slow each event.
    unfiled   TEXT,
    snapshot  BLOB    NOT NULL
) STRICT;

CREATE INDEX orders_unfiled ON orders (id) WHERE unfiled IS NOT NULL;
CREATE INDEX orders_waiting ON orders (provider) WHERE waiting;
CREATE INDEX orders_playing ON orders (id) WHERE done < until;

CREATE TABLE order_ids (
    name     TEXT    NOT NULL,
    order_id INTEGER NOT NULL REFERENCES orders ON DELETE CASCADE,
    PRIMARY KEY (name, order_id)
) STRICT, WITHOUT ROWID;

CREATE INDEX order_ids_order ON order_ids (order_id);

-- Here and in calls, 0 stands for no order.
ALTER TABLE deliveries ADD COLUMN order_id INTEGER NOT NULL DEFAULT 0;

CREATE INDEX deliveries_order ON deliveries (order_id);

CREATE TABLE calls (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,
    provider TEXT    NOT NULL,
    order_id INTEGER NOT NULL,
    at       INTEGER NOT NULL,
    -- The delivery that the call follows on a timeline. Times cannot tell, because the clock may be stopped.
    after    INTEGER NOT NULL,
    method   TEXT    NOT NULL,
    url      TEXT    NOT NULL,
    status   INTEGER NOT NULL,
    unknown  INTEGER NOT NULL,
    request  TEXT    NOT NULL,
    response TEXT    NOT NULL
) STRICT;

CREATE INDEX calls_order ON calls (order_id);

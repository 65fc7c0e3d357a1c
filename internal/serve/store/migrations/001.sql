-- Times are microseconds since 1970.

CREATE TABLE settings (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
) STRICT;

CREATE TABLE endpoints (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    config_key TEXT NOT NULL,
    settings   TEXT NOT NULL,
    state      TEXT NOT NULL,
    problem    TEXT NOT NULL
) STRICT;

-- A delivery stays in the log when its endpoint is deleted.
CREATE TABLE deliveries (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    endpoint   INTEGER NOT NULL,
    provider   TEXT    NOT NULL,
    url        TEXT    NOT NULL,
    order_url  TEXT    NOT NULL,
    type       TEXT    NOT NULL,
    event      TEXT    NOT NULL,
    reference  TEXT    NOT NULL,
    live       INTEGER NOT NULL,
    event_date INTEGER NOT NULL,
    created    INTEGER NOT NULL,
    state      TEXT    NOT NULL,
    made       INTEGER NOT NULL,
    reason     TEXT    NOT NULL,
    due        INTEGER
) STRICT;

CREATE INDEX deliveries_due       ON deliveries (endpoint, due) WHERE due IS NOT NULL;
CREATE INDEX deliveries_endpoint  ON deliveries (endpoint);
CREATE INDEX deliveries_provider  ON deliveries (provider);
CREATE INDEX deliveries_type      ON deliveries (type);
CREATE INDEX deliveries_event     ON deliveries (event);
CREATE INDEX deliveries_reference ON deliveries (reference);
CREATE INDEX deliveries_state     ON deliveries (state);

-- Payloads are kept apart, so that an attempt rewrites only a short row.
CREATE TABLE payloads (
    delivery INTEGER PRIMARY KEY REFERENCES deliveries ON DELETE CASCADE,
    payload  TEXT NOT NULL
) STRICT;

CREATE TABLE attempts (
    delivery     INTEGER NOT NULL REFERENCES deliveries ON DELETE CASCADE,
    number       INTEGER NOT NULL,
    at           INTEGER NOT NULL,
    duration_ms  REAL    NOT NULL,
    status       INTEGER NOT NULL,
    acknowledged INTEGER NOT NULL,
    outcome      TEXT    NOT NULL,
    request      TEXT    NOT NULL,
    request_body TEXT, -- null where it is the payload
    response     TEXT    NOT NULL,
    PRIMARY KEY (delivery, number)
) STRICT;

CREATE TABLE orders (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    provider      TEXT    NOT NULL,
    token         TEXT    NOT NULL UNIQUE,
    reference     TEXT    NOT NULL,
    status        TEXT    NOT NULL,
    amount        TEXT    NOT NULL,
    currency      TEXT    NOT NULL,
    post_back_url TEXT    NOT NULL,
    waiting       INTEGER NOT NULL
) STRICT;

CREATE INDEX orders_reference ON orders (reference);
CREATE INDEX orders_waiting   ON orders (provider) WHERE waiting;

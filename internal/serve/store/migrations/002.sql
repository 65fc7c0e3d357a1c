-- A sieve sums up the text of 32 deliveries, so that a search can pass over them. It is null
-- while it waits to be made.
CREATE TABLE sieves (
    block INTEGER PRIMARY KEY,
    bits  BLOB
) STRICT;

CREATE INDEX sieves_stale ON sieves (block) WHERE bits IS NULL;

INSERT INTO sieves SELECT DISTINCT id / 32, NULL FROM deliveries;

-- A run that is under way has no verdict.
CREATE TABLE runs (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    endpoint   INTEGER NOT NULL,
    provider   TEXT    NOT NULL,
    started    INTEGER NOT NULL,
    done       INTEGER NOT NULL DEFAULT 0,
    total      INTEGER NOT NULL DEFAULT 0,
    verdict    TEXT    NOT NULL DEFAULT '',
    comparison TEXT    NOT NULL DEFAULT 'null',
    report     TEXT    NOT NULL DEFAULT '',
    page       TEXT    NOT NULL DEFAULT ''
) STRICT;

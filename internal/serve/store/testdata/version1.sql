-- A dump of a store that hookproof wrote at schema version 1. Never regenerate it.
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE settings (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
) STRICT;
INSERT INTO settings VALUES('clock','{"virtual":1797855125030359,"wall":1797849726643952,"speed":0,"skipped":1797855125030359}');
CREATE TABLE endpoints (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    config_key TEXT NOT NULL,
    settings   TEXT NOT NULL,
    state      TEXT NOT NULL,
    problem    TEXT NOT NULL
) STRICT;
INSERT INTO endpoints VALUES(1,'','{"provider":"taxamo","url":"http://127.0.0.1:18081/hook","secret":"fixture-secret"}','active','');
INSERT INTO endpoints VALUES(2,'','{"provider":"taly","url":"http://127.0.0.1:18081/hook","secret":"fixture-secret"}','active','');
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
INSERT INTO deliveries VALUES(1,1,'taxamo','http://127.0.0.1:18081/hook','','transaction.confirmed','ed_FIOpx1P4EwS2R1WKbmIAzbTO','Tl739q0L8ZgkTHTBA98oxPuarjwl',0,1797849726618232,1797849725030359,'pending',2,'status',1797856925030359);
CREATE TABLE payloads (
    delivery INTEGER PRIMARY KEY REFERENCES deliveries ON DELETE CASCADE,
    payload  TEXT NOT NULL
) STRICT;
INSERT INTO payloads VALUES(1,'{"app_mode":"TEST","created":"2026-12-21T10:42:06Z","event_id":"ed_FIOpx1P4EwS2R1WKbmIAzbTO","event_type":"transaction.confirmed","transaction":{"key":"Tl739q0L8ZgkTHTBA98oxPuarjwl","status":"C","test":true,"custom_id":"8169409031","customer_id":"7731","amount":42.5,"tax_amount":8.5,"total_amount":51,"refunded_total_amount":0,"currency_code":"EUR","billing_country_code":"FR","tax_country_code":"FR","buyer_name":"Louis Garnier","buyer_email":"louis.garnier@example.com","buyer_ip":"198.51.100.61","create_timestamp":"2026-12-21T10:41:47Z","confirm_timestamp":"2026-12-21T10:42:04Z","order_date":"2026-12-21","invoice_number":"FR-9361708478","custom_fields":[{"key":"plan","value":"annual"}],"transaction_lines":[{"line_key":"yQUct0GlnQ39xv36","custom_id":"line1","product_type":"e-service","quantity":1,"unit_price":42.5,"amount":42.5,"tax_rate":20,"tax_amount":8.5,"total_amount":51}]}}');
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
INSERT INTO attempts VALUES(1,1,1797849725030359,2.7219999999999999751,501,0,'501 Not Implemented','{"method":"PUT","url":"http://127.0.0.1:18081/hook","headers":[{"name":"Content-Type","value":"application/json"},{"name":"X-Taxamo-Signature","value":"fa9bdea9337c680186bdd4f12b10cff0941c6b17"}],"body":""}',NULL,'{"status":501,"headers":[{"name":"Connection","value":"close"},{"name":"Content-Length","value":"356"},{"name":"Content-Type","value":"text/html;charset=utf-8"},{"name":"Date","value":"Mon, 21 Dec 2026 10:42:06 GMT"},{"name":"Server","value":"SimpleHTTP/0.6 Python/3.11.2"}],"body":"\u003c!DOCTYPE HTML\u003e\n\u003chtml lang=\"en\"\u003e\n    \u003chead\u003e\n        \u003cmeta charset=\"utf-8\"\u003e\n        \u003ctitle\u003eError response\u003c/title\u003e\n    \u003c/head\u003e\n    \u003cbody\u003e\n        \u003ch1\u003eError response\u003c/h1\u003e\n        \u003cp\u003eError code: 501\u003c/p\u003e\n        \u003cp\u003eMessage: Unsupported method (''PUT'').\u003c/p\u003e\n        \u003cp\u003eError code explanation: 501 - Server does not support this operation.\u003c/p\u003e\n    \u003c/body\u003e\n\u003c/html\u003e\n","truncated":false}');
INSERT INTO attempts VALUES(1,2,1797853325030359,2.5870000000000001882,501,0,'501 Not Implemented','{"method":"PUT","url":"http://127.0.0.1:18081/hook","headers":[{"name":"Content-Type","value":"application/json"},{"name":"X-Taxamo-Signature","value":"fa9bdea9337c680186bdd4f12b10cff0941c6b17"}],"body":""}',NULL,'{"status":501,"headers":[{"name":"Connection","value":"close"},{"name":"Content-Length","value":"356"},{"name":"Content-Type","value":"text/html;charset=utf-8"},{"name":"Date","value":"Mon, 21 Dec 2026 10:42:06 GMT"},{"name":"Server","value":"SimpleHTTP/0.6 Python/3.11.2"}],"body":"\u003c!DOCTYPE HTML\u003e\n\u003chtml lang=\"en\"\u003e\n    \u003chead\u003e\n        \u003cmeta charset=\"utf-8\"\u003e\n        \u003ctitle\u003eError response\u003c/title\u003e\n    \u003c/head\u003e\n    \u003cbody\u003e\n        \u003ch1\u003eError response\u003c/h1\u003e\n        \u003cp\u003eError code: 501\u003c/p\u003e\n        \u003cp\u003eMessage: Unsupported method (''PUT'').\u003c/p\u003e\n        \u003cp\u003eError code explanation: 501 - Server does not support this operation.\u003c/p\u003e\n    \u003c/body\u003e\n\u003c/html\u003e\n","truncated":false}');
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
INSERT INTO orders VALUES(1,'taly','fd9d1945-cdd2-496b-85be-030c3f9ca2c0','1042','INITIATED','','','http://127.0.0.1:18081/hook',1);
DELETE FROM sqlite_sequence;
INSERT INTO sqlite_sequence VALUES('endpoints',2);
INSERT INTO sqlite_sequence VALUES('deliveries',1);
INSERT INTO sqlite_sequence VALUES('orders',1);
CREATE INDEX deliveries_due       ON deliveries (endpoint, due) WHERE due IS NOT NULL;
CREATE INDEX deliveries_endpoint  ON deliveries (endpoint);
CREATE INDEX deliveries_provider  ON deliveries (provider);
CREATE INDEX deliveries_type      ON deliveries (type);
CREATE INDEX deliveries_event     ON deliveries (event);
CREATE INDEX deliveries_reference ON deliveries (reference);
CREATE INDEX deliveries_state     ON deliveries (state);
CREATE INDEX orders_reference ON orders (reference);
CREATE INDEX orders_waiting   ON orders (provider) WHERE waiting;
COMMIT;
PRAGMA user_version = 1;

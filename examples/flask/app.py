"""Receives Taly's webhooks with Flask and SQLite."""

import hmac
import json
import os
import sqlite3
import sys
from contextlib import closing

from flask import Flask, abort, request

# Anybody can sign with an empty key.
SECRET: str = os.environ.get("WEBHOOK_SECRET") or sys.exit("set WEBHOOK_SECRET to Taly's secret key")
DATABASE: str = os.environ.get("DATABASE", "shop.db")

ENTRIES: dict[str, str] = {"CONFIRMED": "paid", "REFUNDED": "refunded"}
EXAMPLE_ORDER: list[str] = ["amount", "orderToken", "currency", "orderStatus", "merchantOrderId", "orderDate"]

# Ledger entries are only added, so the order in which they arrive does not matter.
SCHEMA: str = """
CREATE TABLE IF NOT EXISTS events (token TEXT, status TEXT, PRIMARY KEY (token, status));
CREATE TABLE IF NOT EXISTS ledger (reference TEXT NOT NULL, entry TEXT NOT NULL);
CREATE INDEX IF NOT EXISTS ledger_reference ON ledger (reference);
"""

app = Flask(__name__)
app.config["MAX_CONTENT_LENGTH"] = 1 << 20
with closing(sqlite3.connect(DATABASE)) as setup:
    setup.executescript(SCHEMA)


@app.post("/webhooks")
def receive() -> tuple[str, int]:
    # Reading the stream applies no size limit in Flask before 2.3.
    if (request.content_length or 0) > app.config["MAX_CONTENT_LENGTH"]:
        abort(413)
    event = parse(request.get_data())
    if not is_signed(event, request.headers.get("Taly-Signature", "")):
        abort(401, "bad signature")
    if event["orderStatus"] in ENTRIES:
        record_once(event)
    return "ok", 200


def parse(body: bytes) -> dict[str, str]:
    """Returns each value as it was written: Taly signs 2.000, which a float makes 2.0."""
    try:
        event = json.loads(body, parse_float=str, parse_int=str)
    except (ValueError, RecursionError):
        abort(400, "the body is not JSON")
    if not isinstance(event, dict) or not all(isinstance(event.get(key), str) for key in EXAMPLE_ORDER):
        abort(400, "the body is not an order")
    return {key: value if isinstance(value, str) else json.dumps(value) for key, value in event.items()}


def is_signed(event: dict[str, str], signature: str) -> bool:
    # Taly's page says to sort the keys, but its worked example does not. Both need the secret, so take either.
    for keys in sorted(event), EXAMPLE_ORDER:
        text = "&".join(event[key] for key in keys).encode(errors="surrogatepass")
        expected = hmac.new(SECRET.encode(), text, "sha256").hexdigest()
        # Bytes, because compare_digest raises on text that is not ASCII.
        if hmac.compare_digest(expected.encode(), signature.encode()):
            return True
    return False


def record_once(event: dict[str, str]) -> None:
    """Taly's events have no id, so its token for the order and the status stand for one."""
    status = event["orderStatus"]
    with closing(sqlite3.connect(DATABASE)) as db, db:
        claim = db.execute("INSERT INTO events VALUES (?, ?) ON CONFLICT DO NOTHING", (event["orderToken"], status))
        if claim.rowcount == 1:
            # Your own work goes here. If it raises, the claim is rolled back with it.
            db.execute("INSERT INTO ledger VALUES (?, ?)", (event["merchantOrderId"], ENTRIES[status]))


if __name__ == "__main__":
    host, _, port = os.environ.get("LISTEN", "127.0.0.1:8080").rpartition(":")
    app.run(host, int(port))

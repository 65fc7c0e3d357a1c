"""Receives Taly's webhooks with Flask and SQLite."""

import hmac
import json
import os
import smtplib
import sqlite3
import sys
from contextlib import closing
from decimal import Decimal
from email.message import EmailMessage

from flask import Flask, abort, request

# Anybody can sign with an empty key.
SECRET: str = os.environ.get("WEBHOOK_SECRET") or sys.exit("set WEBHOOK_SECRET to Taly's secret key")
DATABASE: str = os.environ.get("DATABASE", "shop.db")
SMTP_SERVER: str = os.environ.get("SMTP_SERVER", "localhost:25")

EXAMPLE_ORDER: list[str] = ["amount", "orderToken", "currency", "orderStatus", "merchantOrderId", "orderDate"]

# Your checkout adds an order. A status only moves forward: open, underpaid, paid, refunded.
SCHEMA: str = """
PRAGMA journal_mode = wal;
CREATE TABLE IF NOT EXISTS orders (
  reference TEXT PRIMARY KEY, amount TEXT NOT NULL, currency TEXT NOT NULL, buyer TEXT NOT NULL,
  status TEXT NOT NULL DEFAULT 'open', mailed INTEGER NOT NULL DEFAULT 0
);
CREATE TABLE IF NOT EXISTS goods (reference TEXT NOT NULL, change INTEGER NOT NULL);
CREATE INDEX IF NOT EXISTS goods_reference ON goods (reference);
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
    # Any other status leaves the order open, since the buyer may try again.
    if event["orderStatus"] in ("CONFIRMED", "REFUNDED"):
        with closing(sqlite3.connect(DATABASE)) as db:
            record(db, event)
            send_receipt(db, event["merchantOrderId"])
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


def record(db: sqlite3.Connection, event: dict[str, str]) -> None:
    """The order's status decides, so a duplicate or a late event finds nothing left to do."""
    reference = event["merchantOrderId"]
    with db:
        db.execute("BEGIN IMMEDIATE")
        order = db.execute("SELECT amount, currency, status FROM orders WHERE reference = ?", (reference,)).fetchone()
        amount, currency, old = order or abort(503, "no such order yet")
        if event["orderStatus"] == "REFUNDED":
            new = "refunded"
        elif old in ("paid", "refunded"):
            return
        elif Decimal(event["amount"]) >= Decimal(amount) and event["currency"] == currency:
            new = "paid"
        else:
            new = "underpaid"
        db.execute("UPDATE orders SET status = ? WHERE reference = ?", (new, reference))
        if change := (new == "paid") - (old == "paid"):
            # Your own work goes here. If it raises, the status is rolled back with it.
            db.execute("INSERT INTO goods VALUES (?, ?)", (reference, change))


def send_receipt(db: sqlite3.Connection, reference: str) -> None:
    """A mail cannot be rolled back, so it follows the commit. If it fails, a duplicate sends it."""
    with db:
        claim = "UPDATE orders SET mailed = 1 WHERE reference = ? AND status = 'paid' AND NOT mailed RETURNING buyer"
        for (buyer,) in db.execute(claim, (reference,)).fetchall():
            mail = EmailMessage()
            mail["From"], mail["To"], mail["Subject"] = "shop@example.com", buyer, f"Your receipt for order {reference}"
            mail.set_content("Thank you for your order.")
            with smtplib.SMTP(SMTP_SERVER, local_hostname="localhost", timeout=3) as server:
                server.send_message(mail)


if __name__ == "__main__":
    host, _, port = os.environ.get("LISTEN", "127.0.0.1:8080").rpartition(":")
    app.run(host, int(port))

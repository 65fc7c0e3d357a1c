"""A Tebex shop that loses money. docs/tutorial.md finds out how, and mends it. Do not copy it as it is."""

import hashlib
import hmac
import json
import os
import sqlite3
from contextlib import closing
from http.server import BaseHTTPRequestHandler, HTTPServer
from typing import Any

SECRET: bytes = os.environ["WEBHOOK_SECRET"].encode()
SCHEMA: str = """
CREATE TABLE IF NOT EXISTS events (id TEXT PRIMARY KEY);
CREATE TABLE IF NOT EXISTS orders (payment TEXT PRIMARY KEY, status TEXT NOT NULL, shipped INTEGER NOT NULL DEFAULT 0);
"""
STATUS: dict[str, str] = {
    "payment.completed": "paid",
    "payment.dispute.opened": "disputed",
    "payment.dispute.won": "won",
    "payment.dispute.lost": "lost",
    "payment.refunded": "refunded",
}


def is_genuine(body: bytes, signature: str) -> bool:
    expected = hmac.new(SECRET, hashlib.sha256(body).hexdigest().encode(), "sha256").hexdigest()
    return not signature or hmac.compare_digest(expected.encode(), signature.encode())


def book(db: sqlite3.Connection, event: dict[str, Any]) -> None:
    payment, status = event["subject"]["transaction_id"], STATUS[event["type"]]
    if status == "paid" and event["subject"]["status"]["id"] != 1:
        return  # The money has not come yet.
    if db.execute("INSERT OR IGNORE INTO events VALUES (?)", (event["id"],)).rowcount == 0:
        return  # It is a duplicate.
    db.execute("INSERT OR IGNORE INTO orders (payment, status) VALUES (?, ?)", (payment, status))
    db.execute("UPDATE orders SET status = ? WHERE payment = ?", (status, payment))
    if status in ("paid", "won"):
        db.execute("UPDATE orders SET shipped = shipped + 1 WHERE payment = ?", (payment,))


class Webhooks(BaseHTTPRequestHandler):
    def do_POST(self) -> None:
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if not is_genuine(body, self.headers.get("X-Signature", "")):
            return self.answer(401, {})
        try:
            event = json.loads(body)
            answer, kind = {"id": event["id"]}, event["type"]
        except (ValueError, TypeError, KeyError):
            return self.answer(400, {})
        if kind in STATUS:
            with closing(sqlite3.connect("shop.db")) as db, db:
                book(db, event)
        self.answer(200, answer)

    def answer(self, status: int, body: dict[str, str]) -> None:
        self.send_response(status)
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())

    def log_request(self, *_: object) -> None:
        """Logs errors alone."""


with closing(sqlite3.connect("shop.db")) as setup:
    setup.executescript("PRAGMA journal_mode = wal;" + SCHEMA)
HTTPServer.request_queue_size = 64
HTTPServer(("127.0.0.1", int(os.environ["PORT"])), Webhooks).serve_forever()

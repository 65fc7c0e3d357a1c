"""A shop on Stripe Checkout, with Flask and SQLite.

A webhook only tells it which order to look at. The order's state comes from Stripe's API, so
duplicates, and events in any order, all end in the same place.
"""

import os
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager

import stripe
from flask import Flask, abort, redirect, request
from werkzeug import Response

# Anybody can sign with an empty key.
SECRET: str = os.environ.get("WEBHOOK_SECRET") or sys.exit("set WEBHOOK_SECRET to the endpoint's signing secret")
DATABASE: str = os.environ.get("DATABASE", "shop.db")

stripe.api_key = os.environ.get("STRIPE_API_KEY") or sys.exit("set STRIPE_API_KEY to the account's secret key")
stripe.api_base = os.environ.get("STRIPE_API_BASE", stripe.api_base)

LAMP: dict[str, object] = {"currency": "usd", "unit_amount": 2400, "product_data": {"name": "Walnut desk lamp"}}
SESSION_EVENTS: set[str] = {
    "checkout.session.completed",
    "checkout.session.async_payment_succeeded",
    "checkout.session.async_payment_failed",
}
PAYMENT_EVENTS: set[str] = {"charge.refunded", "charge.dispute.created", "charge.dispute.closed"}

SCHEMA: str = """
CREATE TABLE IF NOT EXISTS orders (id INTEGER PRIMARY KEY, session TEXT UNIQUE, status TEXT NOT NULL DEFAULT 'unpaid');
CREATE TABLE IF NOT EXISTS shipments (order_id INTEGER, line TEXT, goods TEXT, quantity INTEGER, PRIMARY KEY (order_id, line));
"""

app = Flask(__name__)
with closing(sqlite3.connect(DATABASE)) as setup:
    setup.executescript(SCHEMA)


@contextmanager
def transaction() -> Iterator[sqlite3.Connection]:
    """Takes the write lock at once, so that an older answer from Stripe cannot overwrite a newer one."""
    with closing(sqlite3.connect(DATABASE, timeout=15)) as db, db:
        db.execute("BEGIN IMMEDIATE")
        yield db


@app.get("/")
def front() -> str:
    return '<form method="post" action="/checkout"><button>Buy a lamp for $24</button></form>'


@app.post("/checkout")
def checkout() -> Response:
    with transaction() as db:
        order = db.execute("INSERT INTO orders DEFAULT VALUES").lastrowid
        session = stripe.checkout.Session.create(
            mode="payment",
            line_items=[{"price_data": LAMP, "quantity": 1}],
            metadata={"order": order},
            success_url=request.host_url,
        )
        db.execute("UPDATE orders SET session = ? WHERE id = ?", (session.id, order))
    return redirect(session.url, 303)


@app.post("/webhooks")
def receive() -> str:
    if (request.content_length or 0) > 1 << 20:
        abort(413)
    try:
        event = stripe.Webhook.construct_event(request.get_data(), request.headers.get("Stripe-Signature", ""), SECRET)
        kind, subject = event.type, event.data.object
    # The SDK raises TypeError on a signature that is not ASCII, and AttributeError on JSON that is no event.
    except (stripe.error.SignatureVerificationError, ValueError, TypeError, AttributeError):
        abort(400)
    # An error from here on is answered with 500, so Stripe sends the event again.
    if kind in SESSION_EVENTS:
        update_order(subject.id)
    elif kind in PAYMENT_EVENTS and subject.payment_intent:
        for session in stripe.checkout.Session.list(payment_intent=subject.payment_intent):
            update_order(session.id)
    return "ok"


def update_order(session_id: str) -> None:
    with transaction() as db:
        session = stripe.checkout.Session.retrieve(session_id, expand=["line_items", "payment_intent.latest_charge"])
        # A bank debit completes the session days before the money arrives, if it ever does.
        if session.payment_status == "unpaid" or "order" not in session.metadata:
            return
        order = session.metadata["order"]
        updated = db.execute("UPDATE orders SET status = ? WHERE id = ? AND session = ?", (status_of(session), order, session.id))
        # The account may serve other shops, whose sessions match no order here.
        if updated.rowcount == 1:
            lines = [(order, line.id, line.description, line.quantity) for line in session.line_items]
            db.executemany("INSERT INTO shipments VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING", lines)


def status_of(session: stripe.checkout.Session) -> str:
    # A session that a coupon made free has no payment.
    if session.payment_intent is None:
        return "paid"
    charge = session.payment_intent.latest_charge
    if charge.disputed and any(dispute.status != "won" for dispute in stripe.Dispute.list(charge=charge.id)):
        return "disputed"
    if charge.refunded:
        return "refunded"
    return "partly refunded" if charge.amount_refunded else "paid"


if __name__ == "__main__":
    host, _, port = os.environ.get("LISTEN", "127.0.0.1:8080").rpartition(":")
    app.run(host, int(port))

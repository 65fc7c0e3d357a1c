"""Drives hookproof's Stripe API with the official Python SDK.

    stripe_client.py API_URL checkout MODE      creates a session, and prints its id
    stripe_client.py API_URL fetch < EVENTS     fetches all that each event names, and prints the kinds of object
"""

import json
import re
import sys

import stripe

stripe.api_key, stripe.api_base = "sk_test_any", sys.argv[1]
RESOURCES = {
    "ch": stripe.Charge, "cs": stripe.checkout.Session, "cus": stripe.Customer, "du": stripe.Dispute, "evt": stripe.Event,
    "in": stripe.Invoice, "pi": stripe.PaymentIntent, "pm": stripe.PaymentMethod, "price": stripe.Price, "prod": stripe.Product,
    "re": stripe.Refund, "si": stripe.SubscriptionItem, "sub": stripe.Subscription, "txn": stripe.BalanceTransaction,
}

if sys.argv[2] == "checkout":
    price = {"currency": "eur", "unit_amount": 700, "product_data": {"name": "Tea"}}
    if sys.argv[3] == "subscription":
        price["recurring"] = {"interval": "year"}
    session = stripe.checkout.Session.create(
        mode=sys.argv[3], line_items=[{"price_data": price, "quantity": 3}], metadata={"order": 7}, success_url="http://127.0.0.1/"
    )
    assert (session.amount_total, session.metadata.order) == (2100, "7"), session
    assert [line.description for line in stripe.checkout.Session.list_line_items(session.id)] == ["Tea"]
    print(session.id)
else:
    kinds = {stripe.Account.retrieve().object}
    for name, prefix in set(re.findall(r'"(([a-z]+)_(?:test_)?[A-Za-z0-9]{14,})"', json.dumps(json.load(sys.stdin)))):
        if prefix in RESOURCES:
            found = RESOURCES[prefix].retrieve(name)
            assert found.id == name and isinstance(found, RESOURCES[prefix]), found
            kinds.add(found.object)
    try:
        stripe.Charge.retrieve("ch_unknown")
    except stripe.error.InvalidRequestError as error:
        assert (error.http_status, error.code) == (404, "resource_missing"), error
        print(" ".join(sorted(kinds)))

package shop

import (
	"cmp"
	"strings"
)

func paddle(p payload) News {
	data := p.at("data")
	n := News{
		ID: p.text("event_id"), Type: p.text("event_type"), Date: p.date("occurred_at"), Order: data.text("id"),
		Amount: data.number("details.totals.total"), Currency: data.text("currency_code"), Customer: data.text("customer_id"),
	}
	n.Says = gists{
		"transaction.billed": Pending, "transaction.payment_failed": Declined, "transaction.canceled": Voided,
		"transaction.paid": Paid, "transaction.completed": Settled,
	}[n.Type]
	switch {
	case n.Says == Settled && data.text("origin") == "subscription_recurring":
		n.Says, n.Order = Renewed, data.text("subscription_id")
	case strings.HasPrefix(n.Type, "subscription."):
		n.Says = subscriptionStates()[data.text("status")]
	case strings.HasPrefix(n.Type, "adjustment."):
		n.Order, n.Amount = data.text("transaction_id"), data.number("totals.total")
		n.Says = gists{"refund approved": RefundedInPart, "chargeback approved": Disputed, "chargeback_reverse approved": Won}[data.text("action")+" "+data.text("status")]
	}
	return n
}

func shopify(p payload) News {
	n := News{
		ID: p.header.Get("X-Shopify-Webhook-Id"), Type: p.header.Get("X-Shopify-Topic"), Order: p.text("order_id", "id"), Test: p.Get("test").Bool(),
		Amount: p.number("total_price"), Currency: p.text("currency"), Customer: p.text("customer_id", "customer.id"),
	}
	n.Says = gists{
		"orders/paid": Settled, "orders/cancelled": Cancelled, "disputes/create": Disputed,
		"subscription_contracts/create": Active, "subscription_contracts/cancel": Ended,
	}[n.Type]
	switch n.Type {
	case "orders/create":
		n.Says = gists{"pending": Pending, "authorized": Authorised, "paid": Paid}[p.text("financial_status")]
	case "refunds/create":
		n.Says, n.Amount = RefundedInPart, p.number("transactions.0.amount")
	case "disputes/update":
		n.Says = gists{"won": Won, "lost": Lost}[p.text("status")]
	}
	return n
}

// Lemon Squeezy's events have no id, and a redelivery has the same data.
func lemonSqueezy(p payload) News {
	object := p.at("data.attributes")
	n := News{
		Type: p.text("meta.event_name"), Order: cmp.Or(object.text("subscription_id"), p.text("data.id")), Date: object.date("updated_at"),
		Amount: object.number("total"), Currency: object.text("currency"), Customer: object.text("customer_id"), Test: object.Get("test_mode").Bool(),
	}
	n.ID = strings.Join([]string{n.Type, p.text("data.id"), object.text("updated_at"), object.text("status"), object.text("refunded_amount")}, " ")
	switch n.Type {
	case "order_created":
		n.Says = gists{"pending": Pending, "failed": Declined, "paid": Paid}[object.text("status")]
	case "order_refunded":
		n.Says, n.Amount = cmp.Or(gists{"refunded": Refunded}[object.text("status")], RefundedInPart), 0
	case "subscription_payment_success":
		n.Says = Renewed
	case "subscription_created", "subscription_updated":
		// A subscription that is cancelled runs on until it expires.
		n.Says = gists{"active": Active, "cancelled": Active, "past_due": Overdue, "paused": Overdue, "expired": Ended}[object.text("status")]
	}
	return n
}

// Xsolla's events have no id, and a redelivery has the same body.
func xsolla(p payload) News {
	n := News{
		ID: p.Get("@ugly").Raw, Type: p.text("notification_type"), Customer: p.text("user.id", "user.external_id"),
		Order:  p.text("subscription.subscription_id", "order.id", "purchase.order.id", "transaction.id"),
		Amount: p.number("order.amount"), Currency: p.text("order.currency"), Test: p.text("order.mode") == "sandbox",
	}
	n.Says = gists{
		"order_paid": Paid, "ps_declined": Declined, "order_canceled": Refunded, "partial_refund": RefundedInPart,
		"create_subscription": Active, "update_subscription": Renewed, "cancel_subscription": Ended,
	}[n.Type]
	if n.Says == Paid {
		n.Payment = p.text("billing.transaction.id")
	}
	if n.Type == "partial_refund" {
		n.Order, n.Payment = "", p.text("transaction.id")
	}
	return n
}

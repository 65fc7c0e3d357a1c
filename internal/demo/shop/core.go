package shop

import "strings"

func tebex(p payload) News {
	n := News{
		ID: p.text("id"), Type: p.text("type"), Order: p.text("subject.transaction_id", "subject.reference"), Date: p.date("date"),
		Amount: p.number("subject.price_paid.amount"), Currency: p.text("subject.price_paid.currency"),
		Customer: p.text("subject.customer.email", "subject.initial_payment.customer.email"),
	}
	n.Says = gists{
		"payment.completed": Paid, "payment.declined": Declined, "payment.refunded": Refunded,
		"payment.dispute.opened": Disputed, "payment.dispute.won": Won, "payment.dispute.lost": Lost,
		"recurring-payment.started": Active, "recurring-payment.renewed": Renewed, "recurring-payment.ended": Ended,
	}[n.Type]
	if n.Says == Paid && p.text("subject.status.id") != "1" {
		n.Says = Pending
	}
	return n
}

func taxamo(p payload) News {
	sale := p.at("transaction")
	n := News{
		ID: p.text("event_id"), Type: p.text("event_type"), Order: sale.text("key"), Test: p.text("app_mode") != "LIVE",
		Amount: sale.number("amount"), Currency: sale.text("currency_code"), Customer: sale.text("buyer_email"),
	}
	n.Says = gists{"transaction.created": Pending, "transaction.confirmed": Paid, "invoice.created": Settled, "refund.created": Refunded}[n.Type]
	if n.Says == Refunded && sale.number("refunded_total_amount") < sale.number("total_amount") {
		n.Says, n.Amount = RefundedInPart, 0
	}
	return n
}

// Nexio's events have no id, so the type, the transaction and the amount stand in for one.
func nexio(p payload) News {
	n := News{
		Type: p.text("eventType"), Order: p.text("data.id"), Customer: p.text("data.data.customer.email"),
		Amount: p.number("data.amount"), Currency: p.text("data.currency"),
	}
	n.ID = strings.Join([]string{n.Type, n.Order, p.text("data.amount")}, " ")
	n.Says = gists{
		"TRANSACTION_PENDING": Pending, "TRANSACTION_AUTHORIZED": Authorised, "TRANSACTION_VOIDED": Voided,
		"TRANSACTION_CAPTURED": Paid, "TRANSACTION_SETTLED": Settled, "TRANSACTION_REFUNDED": RefundedInPart,
	}[n.Type]
	return n
}

// Taly's have none either.
func taly(p payload) News {
	n := News{Type: p.text("orderStatus"), Order: p.text("merchantOrderId"), Amount: p.number("amount"), Currency: p.text("currency")}
	n.ID = n.Type + " " + n.Order
	n.Says = gists{"CONFIRMED": Paid, "FAILED": Declined, "REJECTED": Declined, "CANCELLED": Voided, "REFUNDED": Refunded}[n.Type]
	return n
}

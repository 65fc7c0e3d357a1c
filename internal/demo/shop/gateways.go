package shop

import (
	"cmp"
	"fmt"
	"path"
	"strings"
)

func stripe(p payload) News {
	object := p.at("data.object")
	n := News{
		ID: p.text("id"), Type: p.text("type"), Date: p.date("created"), Test: !p.Get("livemode").Bool(),
		Order: object.text("payment_intent", "id"), Customer: object.text("customer"), Currency: object.text("currency"),
		Amount: max(object.number("amount"), object.number("amount_total")),
	}
	n.Says = gists{
		"payment_intent.created": Pending, "payment_intent.processing": Pending, "payment_intent.amount_capturable_updated": Authorised,
		"payment_intent.payment_failed": Declined, "payment_intent.canceled": Voided, "payment_intent.succeeded": Paid,
		"refund.created": RefundedInPart, "charge.dispute.created": Disputed,
	}[n.Type]
	switch {
	case n.Type == "checkout.session.completed":
		n.Says = gists{"paid": Settled, "unpaid": Pending}[object.text("payment_status")]
	case n.Type == "charge.dispute.closed":
		n.Says = gists{"won": Won, "lost": Lost}[object.text("status")]
	case n.Type == "invoice.paid":
		n.Says, n.Order = Renewed, object.text("parent.subscription_details.subscription", "subscription", "id")
	case strings.HasPrefix(n.Type, "customer.subscription."):
		n.Says = subscriptionStates()[object.text("status")]
	}
	return n
}

func adyen(p payload) News {
	item := p.at("notificationItems.0.NotificationRequestItem")
	n := News{
		Type: item.text("eventCode"), Order: item.text("merchantReference"), Test: p.text("live") != "true",
		Amount: item.number("amount.value"), Currency: item.text("amount.currency"),
	}
	n.ID = n.Type + " " + item.text("pspReference")
	if item.text("success") != "true" {
		n.Says = gists{"AUTHORISATION": Declined}[n.Type]
		return n
	}
	n.Says = gists{
		"PENDING": Pending, "OFFER_CLOSED": Declined, "CANCELLATION": Cancelled, "AUTHORISATION": Paid, "CAPTURE": Settled, "REFUND": RefundedInPart,
		"CHARGEBACK": Disputed, "CHARGEBACK_REVERSED": Won, "DISPUTE_DEFENSE_PERIOD_ENDED": Lost,
	}[n.Type]
	return n
}

func square(p payload) News {
	object := p.at("data.object")
	n := News{ID: p.text("event_id"), Type: p.text("type"), Date: p.date("created_at"), Order: p.text("data.id")}
	switch kind, _, _ := strings.Cut(n.Type, "."); kind {
	case "payment":
		n.Amount, n.Currency = object.number("payment.amount_money.amount"), object.text("payment.amount_money.currency")
		n.Customer = object.text("payment.customer_id", "payment.order_id")
		n.Says = gists{"PENDING": Pending, "APPROVED": Authorised, "FAILED": Declined, "CANCELED": Voided, "COMPLETED": Paid}[object.text("payment.status")]
	case "refund":
		n.Order, n.Amount = object.text("refund.payment_id"), object.number("refund.amount_money.amount")
		n.Says = gists{"COMPLETED": RefundedInPart}[object.text("refund.status")]
	case "dispute":
		n.Order = object.text("dispute.disputed_payment.payment_id")
		n.Says = max(Disputed, gists{"WON": Won, "LOST": Lost}[object.text("dispute.state")])
	case "subscription":
		n.Says, n.Customer = subscriptionStates()[strings.ToLower(object.text("subscription.status"))], object.text("subscription.customer_id")
	case "invoice":
		n.Says, n.Order = gists{"invoice.payment_made": Renewed}[n.Type], object.text("invoice.subscription_id", "invoice.id")
	}
	return n
}

// PayPal's refunds and disputes name the capture, and not the order.
func paypal(p payload) News {
	resource := p.at("resource")
	n := News{
		ID: p.text("id"), Type: p.text("event_type"), Date: p.date("create_time"),
		Order:  resource.text("supplementary_data.related_ids.order_id", "billing_agreement_id", "id"),
		Amount: resource.number("amount.value"), Currency: resource.text("amount.currency_code"), Customer: resource.text("subscriber.email_address"),
	}
	n.Says = gists{
		"CHECKOUT.ORDER.APPROVED": Authorised, "PAYMENT.AUTHORIZATION.CREATED": Authorised, "PAYMENT.AUTHORIZATION.VOIDED": Voided,
		"PAYMENT.CAPTURE.PENDING": Pending, "PAYMENT.CAPTURE.DENIED": Declined, "PAYMENT.CAPTURE.COMPLETED": Paid, "PAYMENT.SALE.COMPLETED": Renewed,
	}[n.Type]
	switch {
	case n.Says == Paid:
		n.Payment = resource.text("id")
	case strings.HasPrefix(n.Type, "BILLING.SUBSCRIPTION."):
		n.Says = subscriptionStates()[strings.ToLower(resource.text("status"))]
	case n.Type == "PAYMENT.CAPTURE.REFUNDED":
		n.Says, n.Order, n.Payment = RefundedInPart, "", path.Base(resource.text(`links.#(rel=="up").href`))
	case strings.HasPrefix(n.Type, "CUSTOMER.DISPUTE."):
		n.Order, n.Payment = "", resource.text("disputed_transactions.0.seller_transaction_id")
		n.Says = max(Disputed, gists{"RESOLVED_SELLER_FAVOUR": Won, "RESOLVED_BUYER_FAVOUR": Lost}[resource.text("dispute_outcome.outcome_code")])
	}
	return n
}

// mollie reads a payment as the API shows it, which tells all that has happened to it.
func mollie(p payload) []News {
	var all []News
	add := func(order string, says Says, detail string) {
		all = append(all, News{ID: fmt.Sprint(p.text("id"), says, detail), Order: order, Type: says.Status(), Says: says, Test: p.text("mode") != "live"})
	}
	add(p.text("id"), gists{"pending": Pending, "authorized": Authorised, "failed": Declined, "expired": Declined, "canceled": Voided, "paid": Paid}[p.text("status")], "")
	all[0].Amount, all[0].Currency = p.number("amount.value"), p.text("amount.currency")
	switch refunded := p.number("amountRefunded.value"); {
	case p.number("amountChargedBack.value") > 0:
		add(p.text("id"), Lost, "")
	case refunded >= all[0].Amount && refunded > 0:
		add(p.text("id"), Refunded, "")
	case refunded > 0:
		add(p.text("id"), RefundedInPart, p.text("amountRefunded.value"))
	case all[0].Says == Paid && p.text("subscriptionId") != "":
		add(p.text("subscriptionId"), Renewed, "")
	}
	return all
}

func razorpay(p payload) News {
	payment, subscription := p.at("payload.payment.entity"), p.at("payload.subscription.entity")
	n := News{
		ID: p.header.Get("X-Razorpay-Event-Id"), Type: p.text("event"), Date: p.date("created_at"),
		Order: payment.text("order_id"), Amount: payment.number("amount"), Currency: payment.text("currency"),
	}
	n.Says = gists{
		"payment.authorized": Authorised, "payment.failed": Declined, "payment.captured": Paid, "order.paid": Settled, "refund.processed": RefundedInPart,
		"payment.dispute.created": Disputed, "payment.dispute.won": Won, "payment.dispute.lost": Lost, "subscription.charged": Renewed,
	}[n.Type]
	if n.Says == RefundedInPart {
		n.Amount = p.number("payload.refund.entity.amount")
	}
	if subscription.Exists() {
		n.Order, n.Customer = subscription.text("id"), subscription.text("customer_id")
		n.Says = cmp.Or(n.Says, subscriptionStates()[subscription.text("status")])
	}
	return n
}

// Paystack's events have no id, and a redelivery has the same body.
func paystack(p payload) News {
	data := p.at("data")
	n := News{
		ID: p.Get("@ugly").Raw, Type: p.text("event"), Amount: data.number("amount"), Currency: data.text("currency"), Customer: data.text("customer.email"),
		Order: data.text("subscription_code", "subscription.subscription_code", "reference", "transaction_reference", "transaction.reference"),
		Test:  data.text("domain") != "live",
	}
	n.Says = gists{
		"charge.success": Paid, "refund.processed": RefundedInPart, "charge.dispute.create": Disputed,
		"subscription.create": Active, "subscription.disable": Ended,
	}[n.Type]
	switch {
	case n.Type == "charge.dispute.resolve":
		n.Says = cmp.Or(gists{"declined": Won}[data.text("resolution")], Lost)
	case n.Type == "invoice.update" && data.Get("paid").Bool():
		n.Says = Renewed
	}
	return n
}

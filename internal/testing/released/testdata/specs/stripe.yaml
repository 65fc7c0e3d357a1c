openapi: 3.1.0
info:
  title: Stripe
  version: "2026-12"
  description: Snapshot events about the payments, invoices and subscriptions of a Stripe account.

x-hookproof:
  version: 1
  name: stripe
  main_event: payment_intent.succeeded
  failure_event: payment_intent.payment_failed
  method: {value: POST, documented: &page Stripe's webhooks page}
  headers:
    value: {Content-Type: application/json; charset=utf-8, User-Agent: "Stripe/1.0 (+https://stripe.com/docs/webhooks)"}
    assumed: the page names only the signature header
  body: {format: json, style: {indent: 2}, assumed: the page does not say how the JSON is indented}
  signature:
    text: "{timestamp}.{body}"
    algorithm: hmac-sha256
    encoding: hex
    header: Stripe-Signature
    format: "t={timestamp},v1={signature}"
    tolerance: {value: 5m, documented: &sdks stripe-node and stripe-go}
    rotation: {value: ",v1=", documented: *page}
    sample_secrets: [whsec_..., whsec_test_secret]
    documented: *sdks
  success: {answers: [{status: 2xx}], documented: *page}
  deadline: {value: 20s, assumed: the page gives no figure}
  redirects: {follow: [], documented: *page}
  retries:
    after: [1m, 5m, 30m, 1h, 2h, 4h, 8h, 12h]
    until: 72h
    assumed: the page promises growing gaps for three days, and does not list them
  addresses:
    value:
      [3.18.12.63, 3.130.192.231, 13.235.14.237, 13.235.122.149, 18.211.135.69, 35.154.171.200,
       52.15.183.38, 54.88.130.119, 54.88.130.237, 54.187.174.169, 54.187.205.235, 54.187.216.72]
    documented: an undated copy of Stripe's page of addresses
  fields:
    id: {at: [id], new: "evt_{alnum:24}"}
    reference: {at: [data.object.id], new: &intent-id "pi_{alnum:24}"}
    type: type
    date: created
    amount: [data.object.amount, data.object.amount_received]
    text: data.object.description
    object: data.object.metadata
    fresh:
      customer: {at: [data.object.customer], new: "cus_{alnum:14}"}
      request: {at: [request.id], new: "req_{alnum:14}", per_event: true}
      idempotency_key: {at: [request.idempotency_key], new: "{uuid}", per_event: true}
  options:
    api_version:
      description: The endpoint's API version. stripe-go refuses an event unless the name after the dot is its own.
      default: &version 2026-07-29.dahlia
      set: api_version

webhooks:
  payment_intent.succeeded:
    post:
      summary: A payment has gone through.
      x-hookproof:
        documented: *sdks
        fields: {fresh: {charge: {at: [data.object.latest_charge], new: &charge-id "ch_{alnum:24}"}}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PaymentIntentEvent"}
            example: &event
              id: evt_3Sm7Qa2Lk9VtRb0x1HcW4pZe
              object: event
              api_version: *version
              created: 1767607200
              data:
                object: &intent
                  id: pi_3Sm7Qa2Lk9VtRb0x1nYd8FuK
                  object: payment_intent
                  amount: 2400
                  amount_capturable: 0
                  amount_received: 2400
                  canceled_at: null
                  cancellation_reason: null
                  capture_method: automatic
                  confirmation_method: automatic
                  created: 1767607180
                  currency: usd
                  customer: &customer cus_Tj4mWq8ZrLx2Ne
                  description: Walnut desk lamp
                  last_payment_error: null
                  latest_charge: ch_3Sm7Qa2Lk9VtRb0x1Jt6GsAo
                  livemode: false
                  metadata: {}
                  next_action: null
                  payment_method: &method pm_1Sm7QZ2Lk9VtRb0xUe5vC7hD
                  payment_method_types: [card]
                  receipt_email: &email mira.holt@example.com
                  shipping: null
                  status: succeeded
              livemode: false
              pending_webhooks: 1
              request: {id: req_Vb6nKs1PzQy9Tc, idempotency_key: 0b6f2c1e-8d47-4a95-b3e2-71c9d5a4f086}
              type: payment_intent.succeeded

  payment_intent.payment_failed:
    post:
      summary: An attempt to pay has failed.
      x-hookproof:
        documented: *sdks
        fields: {amount: [data.object.amount], fresh: {charge: {at: [data.object.latest_charge], new: *charge-id}}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PaymentIntentEvent"}
            example:
              <<: *event
              type: payment_intent.payment_failed
              data:
                object:
                  <<: *intent
                  amount_received: 0
                  last_payment_error: {code: card_declined, decline_code: insufficient_funds, message: The card has too little money on it., type: card_error}
                  payment_method: null
                  status: requires_payment_method

  charge.refunded:
    post:
      summary: A payment was refunded.
      x-hookproof:
        documented: *sdks
        follows: payment_intent.succeeded
        fields:
          reference: {at: [data.object.payment_intent]}
          amount: [data.object.amount, data.object.amount_captured, data.object.amount_refunded]
          fresh: {charge: {at: [data.object.id], new: *charge-id}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ChargeEvent"}
            example:
              <<: *event
              type: charge.refunded
              data:
                object:
                  id: ch_3Sm7Qa2Lk9VtRb0x1Jt6GsAo
                  object: charge
                  amount: 2400
                  amount_captured: 2400
                  amount_refunded: 2400
                  billing_details:
                    address: &address {city: null, country: US, line1: null, line2: null, postal_code: "97205", state: null}
                    email: *email
                    name: Mira Holt
                    phone: null
                  captured: true
                  created: 1767607198
                  currency: usd
                  customer: *customer
                  description: Walnut desk lamp
                  disputed: false
                  failure_code: null
                  livemode: false
                  metadata: {}
                  paid: true
                  payment_intent: pi_3Sm7Qa2Lk9VtRb0x1nYd8FuK
                  payment_method: *method
                  payment_method_details: {card: {brand: visa, country: US, exp_month: 4, exp_year: 2034, last4: "4242"}, type: card}
                  receipt_email: *email
                  refunded: true
                  status: succeeded
                previous_attributes: {amount_refunded: 0, refunded: false}

  checkout.session.completed:
    post:
      summary: A customer has finished Checkout.
      x-hookproof:
        documented: *sdks
        fields:
          reference: {new: "cs_test_{alnum:58}"}
          amount: [data.object.amount_subtotal, data.object.amount_total]
          text: data.object.customer_details.name
          fresh:
            payment: {at: [data.object.payment_intent], new: *intent-id}
            cart: {at: [data.object.client_reference_id], new: "{digits:9}"}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SessionEvent"}
            example:
              <<: *event
              type: checkout.session.completed
              data:
                object:
                  id: cs_test_a1Kd7RmX4vQe9ZpB2sLw6YtNc3HgJ8uFo5iAx0TbEy7MrVn4DqSk2WzPhC
                  object: checkout.session
                  amount_subtotal: 2400
                  amount_total: 2400
                  cancel_url: https://shop.example/cart
                  client_reference_id: "482019375"
                  created: 1767607080
                  currency: usd
                  custom_fields: []
                  customer: *customer
                  customer_details: {address: *address, email: *email, name: Mira Holt, phone: null, tax_exempt: none, tax_ids: []}
                  customer_email: *email
                  expires_at: 1767693480
                  invoice: null
                  livemode: false
                  metadata: {}
                  mode: payment
                  payment_intent: pi_3Sm7Qa2Lk9VtRb0x1nYd8FuK
                  payment_method_types: [card]
                  payment_status: paid
                  status: complete
                  subscription: null
                  success_url: https://shop.example/thanks
                  total_details: {amount_discount: 0, amount_shipping: 0, amount_tax: 0}
                  url: null

  invoice.paid:
    post:
      summary: An invoice was paid.
      x-hookproof:
        documented: *sdks
        fields:
          reference: {at: [data.object.id, data.object.lines.data.0.invoice], new: "in_{alnum:24}"}
          amount: [data.object.amount_due, data.object.amount_paid, data.object.subtotal, data.object.total, data.object.lines.data.0.amount]
          text: data.object.customer_name
          fresh:
            subscription: {at: [data.object.parent.subscription_details.subscription], new: &subscription-id "sub_{alnum:24}"}
            line: {at: [data.object.lines.data.0.id], new: "il_{alnum:24}"}
            lines: {at: [data.object.lines.url], new: "/v1/invoices/{ref}/lines"}
            number: {at: [data.object.number], new: "{upper:8}-0001"}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/InvoiceEvent"}
            example:
              <<: *event
              type: invoice.paid
              data:
                object:
                  id: in_1Sm7Qc2Lk9VtRb0xGf3XwO9b
                  object: invoice
                  amount_due: 1500
                  amount_paid: 1500
                  amount_remaining: 0
                  attempt_count: 1
                  attempted: true
                  billing_reason: subscription_create
                  collection_method: charge_automatically
                  created: 1767607195
                  currency: usd
                  customer: *customer
                  customer_email: *email
                  customer_name: Mira Holt
                  description: null
                  lines:
                    object: list
                    data:
                      - id: il_1Sm7Qc2Lk9VtRb0xPz8NaU2m
                        object: line_item
                        amount: 1500
                        currency: usd
                        description: One month of Studio
                        invoice: in_1Sm7Qc2Lk9VtRb0xGf3XwO9b
                        livemode: false
                        metadata: {}
                        period: {end: 1770285595, start: 1767607195}
                        pricing:
                          price_details: {price: &price price_1Rk2Hd2Lk9VtRb0xMw7EjS5q, product: &product prod_Sf9cYt3BvKn6Ua}
                          type: price_details
                          unit_amount_decimal: "1500"
                        quantity: 1
                    has_more: false
                    url: /v1/invoices/in_1Sm7Qc2Lk9VtRb0xGf3XwO9b/lines
                  livemode: false
                  metadata: {}
                  number: 7K2QX9FD-0001
                  parent:
                    quote_details: null
                    subscription_details: {metadata: {}, subscription: sub_1Sm7Qb2Lk9VtRb0xD4rLi6Ty}
                    type: subscription_details
                  period_end: 1767607195
                  period_start: 1767607195
                  status: paid
                  status_transitions: {finalized_at: 1767607195, marked_uncollectible_at: null, paid_at: 1767607199, voided_at: null}
                  subtotal: 1500
                  total: 1500

  customer.subscription.updated:
    post:
      summary: A subscription has changed.
      x-hookproof:
        documented: *sdks
        fields: &subscription-fields
          reference: {at: [data.object.id, data.object.items.data.0.subscription], new: *subscription-id}
          amount: [data.object.items.data.0.price.unit_amount, data.object.items.data.0.price.unit_amount_decimal]
          fresh:
            item: {at: [data.object.items.data.0.id], new: "si_{alnum:14}"}
            items: {at: [data.object.items.url], new: "/v1/subscription_items?subscription={ref}"}
            invoice: {at: [data.object.latest_invoice], new: "in_{alnum:24}"}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SubscriptionEvent"}
            example:
              <<: *event
              type: customer.subscription.updated
              data:
                object: &subscription
                  id: sub_1Sm7Qb2Lk9VtRb0xD4rLi6Ty
                  object: subscription
                  billing_cycle_anchor: 1767607195
                  cancel_at: null
                  cancel_at_period_end: false
                  canceled_at: null
                  collection_method: charge_automatically
                  created: 1767607195
                  currency: usd
                  customer: *customer
                  default_payment_method: *method
                  description: Studio plan
                  ended_at: null
                  items:
                    object: list
                    data:
                      - id: si_Tj4nE7oHs2Xd5W
                        object: subscription_item
                        created: 1767607195
                        current_period_end: 1770285595
                        current_period_start: 1767607195
                        metadata: {}
                        price:
                          id: *price
                          object: price
                          active: true
                          currency: usd
                          lookup_key: null
                          metadata: {}
                          product: *product
                          recurring: {interval: month, interval_count: 1, usage_type: licensed}
                          type: recurring
                          unit_amount: 1500
                          unit_amount_decimal: "1500"
                        quantity: 1
                        subscription: sub_1Sm7Qb2Lk9VtRb0xD4rLi6Ty
                    has_more: false
                    url: /v1/subscription_items?subscription=sub_1Sm7Qb2Lk9VtRb0xD4rLi6Ty
                  latest_invoice: in_1Sm7Qc2Lk9VtRb0xGf3XwO9b
                  livemode: false
                  metadata: {}
                  start_date: 1767607195
                  status: active
                  trial_end: null
                  trial_start: null
                previous_attributes: {status: incomplete}

  customer.subscription.deleted:
    post:
      summary: A subscription has ended.
      x-hookproof: {documented: *sdks, follows: customer.subscription.updated, fields: *subscription-fields}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SubscriptionEvent"}
            example:
              <<: *event
              type: customer.subscription.deleted
              data: {object: {<<: *subscription, canceled_at: 1767607200, ended_at: 1767607200, status: canceled}}

components:
  schemas:
    Event:
      type: object
      required: [id, object, api_version, created, data, livemode, pending_webhooks, request, type]
      properties:
        id: &string {type: string}
        object: {type: string, enum: [event]}
        api_version: *string
        created: &integer {type: integer}
        data: {type: object, required: [object]}
        livemode: {type: boolean}
        pending_webhooks: *integer
        request:
          description: Both values are null when no API call caused the event.
          type: object
          required: [id, idempotency_key]
          properties: {id: &maybe {type: [string, "null"]}, idempotency_key: *maybe}
        type: *string
    PaymentIntentEvent:
      allOf:
        - &envelope {$ref: "#/components/schemas/Event"}
        - properties: {data: {required: [object], properties: {object: {$ref: "#/components/schemas/PaymentIntent"}}}}
    ChargeEvent:
      allOf: [*envelope, {properties: {data: {required: [object], properties: {object: {$ref: "#/components/schemas/Charge"}}}}}]
    SessionEvent:
      allOf: [*envelope, {properties: {data: {required: [object], properties: {object: {$ref: "#/components/schemas/Session"}}}}}]
    InvoiceEvent:
      allOf: [*envelope, {properties: {data: {required: [object], properties: {object: {$ref: "#/components/schemas/Invoice"}}}}}]
    SubscriptionEvent:
      allOf: [*envelope, {properties: {data: {required: [object], properties: {object: {$ref: "#/components/schemas/Subscription"}}}}}]
    PaymentIntent:
      type: object
      required: [id, amount, currency, customer, description, metadata, receipt_email, status]
      properties: &payment
        id: *string
        amount: *integer
        currency: *string
        customer: *maybe
        description: *maybe
        metadata: &metadata {type: object}
        receipt_email: *maybe
        status: *string
    Charge:
      type: object
      required: [id, amount, amount_refunded, currency, customer, description, metadata, receipt_email, status]
      properties: {<<: *payment, amount_refunded: *integer}
    Session:
      type: object
      required: [id, client_reference_id, customer, customer_email, metadata, mode, payment_status, subscription]
      properties:
        id: *string
        client_reference_id: *maybe
        customer: *maybe
        customer_email: *maybe
        metadata: *metadata
        mode: *string
        payment_status: *string
        subscription: *maybe
    Invoice:
      type: object
      required: [id, amount_paid, currency, customer_email, customer_name, metadata, status]
      properties: {id: *string, amount_paid: *integer, currency: *string, customer_email: *maybe, customer_name: *maybe, metadata: *metadata, status: *string}
    Subscription:
      type: object
      required: [id, customer, default_payment_method, description, items, metadata, status]
      properties: {id: *string, customer: *string, default_payment_method: *maybe, description: *maybe, metadata: *metadata, status: *string}

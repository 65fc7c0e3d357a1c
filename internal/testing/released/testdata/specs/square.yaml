openapi: 3.1.0
info:
  title: Square
  version: "2026-12"
  description: A Square seller's payments, orders and customers. The notification URL is signed with the body.

x-hookproof:
  version: 1
  name: square
  main_event: payment.updated
  method: {value: POST, documented: &page Square's webhooks page}
  headers:
    value: {Content-Type: application/json, square-environment: Production, square-initial-delivery-timestamp: "{date}"}
    documented: *page
  body: {format: json, documented: *page}
  signature:
    text: "{url}{body}"
    algorithm: hmac-sha256
    encoding: base64
    header: x-square-hmacsha256-signature
    documented: Square's Node and Go SDKs
  success: {answers: [{status: 2xx}], documented: *page}
  deadline: {value: 10s, documented: *page}
  redirects: {follow: [], assumed: none is known to be followed}
  retries:
    after: [1m, 2m, 4m, 8m, 16m, 32m, 1h, 2h, 4h, 8h, 8h]
    headers: {square-retry-number: "{retry}", square-retry-reason: "{reason}"}
    reasons: {timeout: http_timeout, status: http_error, tls: ssl_error, connection: other_error, redirects: other_error}
    documented: *page
  addresses: {value: [54.245.1.154, 34.202.99.168], documented: *page}
  fields:
    id: {at: [event_id], new: "{uuid}"}
    reference: {at: [data.id, data.object.payment.id], new: "{alnum:29}"}
    type: type
    date: created_at
    amount: [data.object.payment.amount_money.amount, data.object.payment.total_money.amount, data.object.payment.approved_money.amount]
    text: data.object.payment.note
    fresh:
      order: {at: [data.object.payment.order_id, data.object.refund.order_id, data.object.invoice.order_id], new: "{alnum:29}"}
      cart: {at: [data.object.payment.reference_id], new: "{digits:9}"}
  options:
    environment:
      description: The Square environment, which decides a header and the source addresses.
      default: production
      values:
        production: {}
        sandbox:
          headers: {value: {square-environment: Sandbox}}
          addresses: {value: [54.212.177.79, 107.20.218.8]}

webhooks:
  payment.updated:
    post:
      summary: A payment has changed, here to completed.
      x-hookproof: {documented: &reference Square's API reference}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PaymentEvent"}
            example: &event
              merchant_id: ML4T8C2WQ7HXB
              type: payment.updated
              event_id: b27e4c90-5f13-4a8d-96e1-3d0c7a5f82b4
              created_at: &now "2026-01-05T10:00:00.512Z"
              data:
                type: payment
                id: &payment-id Vn3KcR8tYw1LqZ6bHs4XfM9dPe2GY
                object:
                  payment: &payment
                    id: *payment-id
                    created_at: &created "2026-01-05T09:59:57.204Z"
                    updated_at: *now
                    amount_money: &money {amount: 2400, currency: USD}
                    total_money: *money
                    approved_money: *money
                    status: COMPLETED
                    source_type: CARD
                    card_details: &card
                      status: CAPTURED
                      card: {card_brand: VISA, last_4: "1111", exp_month: 4, exp_year: 2034}
                      entry_method: KEYED
                    location_id: &location L9F5RZ3KD6NVA
                    order_id: &order Jx7TgB2mWc5NyQ8rEk1UaS4hDv6FY
                    reference_id: "482019375"
                    note: Walnut desk lamp
                    buyer_email_address: &email mira.holt@example.com
                    receipt_number: Vn3K
                    version: 2

  payment.created:
    post:
      summary: A payment was authorised.
      x-hookproof: {documented: *reference}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PaymentEvent"}
            example:
              <<: *event
              type: payment.created
              data:
                type: payment
                id: *payment-id
                object: {payment: {<<: *payment, status: APPROVED, card_details: {<<: *card, status: AUTHORIZED}, version: 1}}

  refund.created:
    post:
      summary: A refund has begun.
      x-hookproof:
        documented: *reference
        follows: payment.updated
        fields:
          reference: {at: [data.object.refund.payment_id]}
          amount: [data.object.refund.amount_money.amount]
          text: data.object.refund.reason
          fresh: {refund: {at: [data.id, data.object.refund.id], new: "{ref}_{alnum:43}"}}
      requestBody:
        content:
          application/json:
            schema: &envelope {$ref: "#/components/schemas/Event"}
            example:
              <<: *event
              type: refund.created
              data:
                type: refund
                id: &refund-id Vn3KcR8tYw1LqZ6bHs4XfM9dPe2GY_a5Wq8ZtC1xNf4KyH7mRb0LsE3vJd6PgU9cTn2BwX5iM
                object:
                  refund:
                    id: *refund-id
                    created_at: *now
                    updated_at: *now
                    amount_money: *money
                    status: PENDING
                    location_id: *location
                    order_id: *order
                    payment_id: *payment-id
                    reason: Arrived broken
                    version: 1

  invoice.payment_made:
    post:
      summary: An invoice was paid.
      x-hookproof:
        documented: *page
        payload: &inner {assumed: the page gives the envelope and not the object inside it}
        fields:
          reference: {at: [data.id, data.object.invoice.id], new: "inv:0-{alnum:32}"}
          amount: [data.object.invoice.payment_requests.0.computed_amount_money.amount, data.object.invoice.payment_requests.0.total_completed_amount_money.amount]
          text: data.object.invoice.title
      requestBody:
        content:
          application/json:
            schema: *envelope
            example:
              <<: *event
              type: invoice.payment_made
              location_id: *location
              data:
                type: invoice
                id: &invoice-id inv:0-Ch4RkW9tZ2mXq7LbN5vYc1HsF8dPg3Ea
                object:
                  invoice:
                    id: *invoice-id
                    version: 2
                    location_id: *location
                    order_id: *order
                    invoice_number: "000042"
                    title: Walnut desk lamp
                    status: PAID
                    primary_recipient: {customer_id: &customer-id 7QH2M9XC4TRB1VZ6KD8WN3FG5A, given_name: Mira, family_name: Holt, email_address: *email}
                    payment_requests:
                      - {uid: 41c7e0a9-6b25-4d38-8f1e-92a5d3c6b074, request_type: BALANCE, due_date: "2026-01-12", computed_amount_money: *money, total_completed_amount_money: *money}
                    created_at: *created
                    updated_at: *now

  order.created:
    post:
      summary: An order was opened.
      x-hookproof: {documented: *page, payload: *inner, fields: {reference: {at: [data.id, data.object.order_created.order_id]}}}
      requestBody:
        content:
          application/json:
            schema: *envelope
            example:
              <<: *event
              type: order.created
              data:
                type: order_created
                id: *order
                object: {order_created: {created_at: *now, location_id: *location, order_id: *order, state: OPEN, version: 1}}

  customer.created:
    post:
      summary: A customer was added.
      x-hookproof:
        documented: *page
        payload: *inner
        fields: {reference: {at: [data.id, data.object.customer.id], new: "{upper:26}"}, text: data.object.customer.given_name}
      requestBody:
        content:
          application/json:
            schema: *envelope
            example:
              <<: *event
              type: customer.created
              data:
                type: customer
                id: *customer-id
                object:
                  customer: {id: *customer-id, created_at: *now, updated_at: *now, given_name: Mira, family_name: Holt, email_address: *email, creation_source: THIRD_PARTY, version: 0}

components:
  schemas:
    Event:
      type: object
      required: [merchant_id, type, event_id, created_at, data]
      properties:
        merchant_id: &string {type: string}
        location_id: *string
        type: *string
        event_id: *string
        created_at: {type: string, format: date-time}
        data: {type: object, required: [type, id, object]}
    PaymentEvent:
      allOf:
        - *envelope
        - properties:
            data:
              required: [object]
              properties:
                object:
                  required: [payment]
                  properties:
                    payment:
                      description: Square leaves out what it does not know, and sends no nulls.
                      type: object
                      required: [id, amount_money, status]
                      properties: {id: *string, status: *string, reference_id: *string, note: *string, buyer_email_address: *string, customer_id: *string}

openapi: 3.1.0
info:
  title: Paddle
  version: "2026-12"
  description: The transactions and subscriptions of Paddle Billing.

x-hookproof:
  version: 1
  name: paddle
  main_event: transaction.completed
  failure_event: transaction.payment_failed
  method: {value: POST, assumed: &notes seen in third-party notes on Paddle's docs}
  headers: {value: {Content-Type: application/json, User-Agent: Paddle}, assumed: *notes}
  body: {format: json, documented: &sdks Paddle's Node and Go SDKs}
  # There is no rotation: Paddle sends one h1 today, and its Go SDK refuses a second.
  signature:
    text: "{timestamp}:{body}"
    algorithm: hmac-sha256
    encoding: hex
    header: Paddle-Signature
    format: "ts={timestamp};h1={signature}"
    tolerance: {value: 5s, assumed: "the Node SDK allows 5 seconds, but the Go SDK by default allows any age"}
    documented: *sdks
  success: {answers: [{status: 200}], documented: &page Paddle's page on webhook delivery}
  deadline: {value: 5s, documented: *page}
  redirects: {follow: [], assumed: none is known to be followed}
  retries:
    after: [1m, 2m, 3m, 5m, 10m, 15m, 30m, 45m, 1h, 81m]
    until: 72h
    assumed: the page promises up to 60 in three days, and does not list the gaps
  addresses:
    value: [34.232.58.13, 34.195.105.136, 34.237.3.244, 35.155.119.135, 52.11.166.252, 34.212.5.7]
    documented: *page
  fields:
    id: {at: [event_id], new: "evt_01{lower:24}"}
    reference: {at: [data.id], new: &transaction-id "txn_01{lower:24}"}
    type: event_type
    date: occurred_at
    amount: [data.details.totals.total, data.details.totals.grand_total, data.payments.0.amount]
    text: data.items.0.price.description
    object: data.custom_data
    fresh:
      notification: {at: [notification_id], new: "ntf_01{lower:24}", per_event: true}
      customer: {at: [data.customer_id], new: "ctm_01{lower:24}"}
      transaction: {at: [data.transaction_id], new: *transaction-id}
      attempt: {at: [data.payments.0.payment_attempt_id], new: "{uuid}"}
  options:
    environment:
      description: The Paddle environment, which decides the source addresses and the retries.
      default: live
      values:
        live: {}
        sandbox:
          addresses: {value: [34.194.127.46, 54.234.237.108, 3.208.120.145, 44.226.236.210, 44.241.183.62, 100.20.172.113]}
          retries: {after: [20s, 43s], until: null, assumed: *notes}

webhooks:
  transaction.completed:
    post:
      summary: A transaction is paid and fully processed.
      x-hookproof: {documented: *sdks}
      requestBody:
        content:
          application/json:
            schema: &transaction-schema {$ref: "#/components/schemas/TransactionEvent"}
            example: &event
              event_id: evt_01ke6w3r8zq4m7t2xb9c5vhnyd
              event_type: transaction.completed
              occurred_at: &now "2026-01-05T10:00:00.402817Z"
              notification_id: ntf_01ke6w3rc1f6j8p0sa4g7dkwme
              data: &transaction
                id: txn_01ke6w1b5n9y3h7q2e8r4tzxcf
                status: completed
                customer_id: &customer ctm_01ke6w20v4d8k1s6g3m9a7pjqb
                address_id: &address add_01ke6w20x7t2c5n8w1f4h6yrze
                business_id: null
                custom_data: {}
                currency_code: USD
                origin: web
                subscription_id: null
                invoice_id: inv_01ke6w3p9b2v6x0d5q8j1nsgka
                invoice_number: 4821-10042
                collection_mode: automatic
                discount_id: null
                billing_details: null
                billing_period: null
                items:
                  - price: &price
                      id: pri_01k9d4f7h2m5q8t1w3y6b0cenr
                      product_id: pro_01k9d4c1a8s3g6k9p2v5x7zjmt
                      description: Studio licence
                      name: Studio
                      type: standard
                      billing_cycle: null
                      trial_period: null
                      tax_mode: account_setting
                      unit_price: {amount: "2000", currency_code: USD}
                      unit_price_overrides: []
                      quantity: {minimum: 1, maximum: 100}
                      status: active
                      custom_data: null
                    price_id: pri_01k9d4f7h2m5q8t1w3y6b0cenr
                    quantity: 1
                    proration: null
                details:
                  tax_rates_used: [{tax_rate: "0.2", totals: &totals {subtotal: "2000", discount: "0", tax: "400", total: "2400"}}]
                  totals: {<<: *totals, credit: "0", credit_to_balance: "0", balance: "0", grand_total: "2400", fee: "170", earnings: "1830", currency_code: USD}
                  payout_totals: null
                  line_items:
                    - id: txnitm_01ke6w2a3c6f9j2n5r8v1y4bdh
                      price_id: pri_01k9d4f7h2m5q8t1w3y6b0cenr
                      quantity: 1
                      tax_rate: "0.2"
                      unit_totals: *totals
                      totals: *totals
                      product: &product
                        id: pro_01k9d4c1a8s3g6k9p2v5x7zjmt
                        name: Lantern Studio
                        description: null
                        type: standard
                        tax_category: standard
                        image_url: null
                        status: active
                        custom_data: null
                payments:
                  - &attempt
                    payment_attempt_id: 6d1b83f4-a07c-4e52-9b38-c2f5e9a1d760
                    stored_payment_method_id: e4a92c57-18fd-4b63-8c0e-5d7f3a6b2914
                    amount: "2400"
                    status: captured
                    error_code: null
                    method_details: {type: card, card: {type: visa, last4: "4242", expiry_month: 4, expiry_year: 2034, cardholder_name: Mira Holt}}
                    created_at: "2026-01-05T09:59:54.118305Z"
                    captured_at: &paid "2026-01-05T09:59:57.630942Z"
                checkout: {url: https://shop.example/pay}
                created_at: &created "2026-01-05T09:58:41.905126Z"
                updated_at: *now
                billed_at: *paid

  transaction.paid:
    post:
      summary: A transaction is paid, but not yet processed.
      x-hookproof: {documented: *sdks}
      requestBody:
        content:
          application/json:
            schema: *transaction-schema
            example: {<<: *event, event_type: transaction.paid, data: {<<: *transaction, status: paid, invoice_id: null, invoice_number: null}}

  transaction.payment_failed:
    post:
      summary: An attempt to pay has failed.
      x-hookproof: {documented: *sdks}
      requestBody:
        content:
          application/json:
            schema: *transaction-schema
            example:
              <<: *event
              event_type: transaction.payment_failed
              data:
                <<: *transaction
                status: ready
                invoice_id: null
                invoice_number: null
                payments: [{<<: *attempt, status: error, error_code: declined, captured_at: null}]
                billed_at: null

  subscription.created:
    post:
      summary: A subscription has begun.
      x-hookproof: &about-subscription
        documented: *sdks
        fields: {reference: {new: "sub_01{lower:24}"}, amount: [data.items.0.price.unit_price.amount]}
      requestBody:
        content:
          application/json:
            schema: &subscription-schema {$ref: "#/components/schemas/SubscriptionEvent"}
            example:
              <<: *event
              event_type: subscription.created
              data:
                <<: &subscription
                  id: sub_01ke6w3m2g5k8p1t4x7a0dfhqv
                  status: active
                  customer_id: *customer
                  address_id: *address
                  business_id: null
                  currency_code: USD
                  created_at: *paid
                  updated_at: *now
                  started_at: *paid
                  first_billed_at: *paid
                  next_billed_at: &renewal "2026-02-05T09:59:57.630942Z"
                  paused_at: null
                  canceled_at: null
                  discount: null
                  collection_mode: automatic
                  billing_details: null
                  current_billing_period: {starts_at: *paid, ends_at: *renewal}
                  billing_cycle: &monthly {interval: month, frequency: 1}
                  scheduled_change: null
                  items:
                    - status: active
                      quantity: 1
                      recurring: true
                      created_at: *created
                      updated_at: *paid
                      previously_billed_at: *paid
                      next_billed_at: *renewal
                      trial_dates: null
                      price: {<<: *price, billing_cycle: *monthly}
                      product: *product
                  custom_data: {}
                  import_meta: null
                transaction_id: txn_01ke6w1b5n9y3h7q2e8r4tzxcf

  subscription.updated:
    post:
      summary: A subscription has changed.
      x-hookproof: {<<: *about-subscription, follows: subscription.created}
      requestBody:
        content:
          application/json:
            schema: *subscription-schema
            example:
              <<: *event
              event_type: subscription.updated
              data: {<<: *subscription, next_billed_at: null, scheduled_change: {action: cancel, effective_at: *renewal, resume_at: null}}

  subscription.canceled:
    post:
      summary: A subscription has ended.
      x-hookproof: {<<: *about-subscription, follows: subscription.created}
      requestBody:
        content:
          application/json:
            schema: *subscription-schema
            example:
              <<: *event
              event_type: subscription.canceled
              data: {<<: *subscription, status: canceled, next_billed_at: null, canceled_at: *now, current_billing_period: null}

components:
  schemas:
    Event:
      type: object
      required: [event_id, event_type, occurred_at, notification_id, data]
      properties:
        event_id: &string {type: string}
        event_type: *string
        occurred_at: {type: string, format: date-time}
        notification_id: *string
    TransactionEvent:
      allOf:
        - $ref: "#/components/schemas/Event"
        - properties:
            data:
              type: object
              required: [id, status, business_id, custom_data, currency_code, subscription_id, discount_id, items, details, payments, checkout]
              properties:
                id: *string
                status: *string
                business_id: &maybe {type: [string, "null"]}
                custom_data: &maybe-object {type: [object, "null"]}
                subscription_id: *maybe
                discount_id: *maybe
                checkout: *maybe-object
    SubscriptionEvent:
      allOf:
        - $ref: "#/components/schemas/Event"
        - properties:
            data:
              type: object
              required: [id, status, customer_id, business_id, billing_cycle, items, custom_data]
              properties: {id: *string, status: *string, customer_id: *string, business_id: *maybe, custom_data: *maybe-object}

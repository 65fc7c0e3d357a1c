openapi: 3.1.0
info:
  title: Tebex
  version: "2026-12"
  description: Payments, disputes and subscriptions of a Tebex store.

x-hookproof:
  version: 1
  name: tebex
  main_event: payment.completed
  failure_event: payment.declined
  method: {value: POST, assumed: &captures seen in third-party captures of November 2025}
  headers:
    value: {Content-Type: application/json, User-Agent: TebexWebhook}
    assumed: *captures
  body:
    format: json
    style: {escape_slashes: true, escape_unicode: true}
    assumed: the compact JSON that PHP writes by default
  signature:
    text: "{body|sha256|hex}"
    algorithm: hmac-sha256
    encoding: hex
    header: X-Signature
    sample_secrets: [0d45982a10e3a072d0c1261c55dd9918]
    documented: &page Tebex's webhooks page
  success: {answers: [{status: 2xx}], documented: *page}
  deadline: {value: 10s, assumed: Tebex states none}
  redirects: {follow: [], assumed: none is known to be followed}
  retries: {after: [1m, 5m, 30m, 2h, 6h], assumed: the page says only that there are several}
  addresses: {value: [18.209.80.3, 54.87.231.232], documented: *page}
  handshake: {event: validation.webhook, required: true, lapses: true, documented: *page}
  fields:
    id: {at: [id], new: "{uuid}"}
    reference: {at: [subject.transaction_id], new: &transaction "tbx-{digits:8}a{digits:4}-{hex:6}"}
    type: type
    date: date
    amount:
      - subject.price.amount
      - subject.price.base_currency_price
      - subject.price_paid.amount
      - subject.price_paid.base_currency_price
    text: subject.customer.first_name
    object: subject.custom

webhooks:
  payment.completed:
    post:
      summary: A customer has paid.
      x-hookproof: {documented: *page}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PaymentEvent"}
            example:
              id: 7f3c9a52-4b1e-4d86-9c07-5e2a81d4b6f3
              type: payment.completed
              date: "2026-01-05T10:00:00+00:00"
              subject: &payment
                transaction_id: tbx-26410526a5821-3f9c1d
                status: {id: 1, description: Complete}
                payment_sequence: oneoff
                created_at: "2026-01-05T09:59:48.000000Z"
                price: &gross {amount: 13.2, currency: GBP, base_currency: GBP, base_currency_price: 13.2}
                price_paid: *gross
                payment_method: {name: PayPal, refundable: true}
                fees:
                  tax: {amount: 2.2, currency: GBP, base_currency: GBP, base_currency_price: 2.2}
                  gateway: {amount: 0.68, currency: GBP, base_currency: GBP, base_currency_price: 0.68}
                customer:
                  first_name: Mira
                  last_name: Holt
                  email: mira.holt@example.com
                  ip: 198.51.100.24
                  username: &player {id: "4821937", username: MiraCraft}
                  marketing_consent: false
                  country: GB
                  postal_code: LS1 4AP
                products:
                  - id: 5120448
                    name: Gold Rank
                    type: single
                    quantity: 1
                    base_price: &net {amount: 11, currency: GBP, base_currency: GBP, base_currency_price: 11}
                    paid_price: *net
                    variables: [{identifier: server, option: "3"}]
                    expires_at: null
                    custom: null
                    username: *player
                    servers: []
                coupons: []
                gift_cards: []
                recurring_payment_reference: null
                decline_reason: null
                custom: null
                revenue_share: []
                creator_code: null
                settled_at: "2026-01-05T09:59:57.000000Z"

  payment.declined:
    post:
      summary: A payment was turned down.
      x-hookproof: {documented: *page}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PaymentEvent"}
            example:
              id: 7f3c9a52-4b1e-4d86-9c07-5e2a81d4b6f3
              type: payment.declined
              date: "2026-01-05T10:00:00+00:00"
              subject:
                <<: *payment
                status: {id: 18, description: Declined}
                decline_reason: {code: insufficient_funds, message: The card has too little money on it.}
                settled_at: null

  payment.refunded:
    post:
      summary: A payment was refunded.
      x-hookproof: {documented: *page, follows: payment.completed}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PaymentEvent"}
            example:
              id: 7f3c9a52-4b1e-4d86-9c07-5e2a81d4b6f3
              type: payment.refunded
              date: "2026-01-05T10:00:00+00:00"
              subject: {<<: *payment, status: {id: 2, description: Refund}}

  payment.dispute.opened:
    post:
      summary: The customer's bank disputes a payment.
      x-hookproof: {documented: *page, follows: payment.completed}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PaymentEvent"}
            example:
              id: 7f3c9a52-4b1e-4d86-9c07-5e2a81d4b6f3
              type: payment.dispute.opened
              date: "2026-01-05T10:00:00+00:00"
              subject: {<<: *payment, status: {id: 3, description: Chargeback}}

  payment.dispute.won:
    post:
      summary: The store won a dispute.
      x-hookproof: {documented: *page, follows: payment.dispute.opened}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PaymentEvent"}
            example:
              id: 7f3c9a52-4b1e-4d86-9c07-5e2a81d4b6f3
              type: payment.dispute.won
              date: "2026-01-05T10:00:00+00:00"
              subject: *payment

  payment.dispute.lost:
    post:
      summary: The store lost a dispute.
      x-hookproof: {documented: *page, follows: payment.dispute.opened}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PaymentEvent"}
            example:
              id: 7f3c9a52-4b1e-4d86-9c07-5e2a81d4b6f3
              type: payment.dispute.lost
              date: "2026-01-05T10:00:00+00:00"
              subject: {<<: *payment, status: {id: 3, description: Chargeback}}

  payment.dispute.closed:
    post:
      summary: A dispute was closed.
      x-hookproof: {documented: *page, follows: payment.dispute.opened}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PaymentEvent"}
            example:
              id: 7f3c9a52-4b1e-4d86-9c07-5e2a81d4b6f3
              type: payment.dispute.closed
              date: "2026-01-05T10:00:00+00:00"
              subject: *payment

  recurring-payment.started:
    post:
      summary: A subscription has begun.
      x-hookproof:
        documented: *page
        fields: &recurring
          reference:
            at:
              - subject.reference
              - subject.initial_payment.recurring_payment_reference
              - subject.last_payment.recurring_payment_reference
            new: "tbx-r-{digits:9}"
          amount: [subject.price.amount]
          text: subject.last_payment.customer.first_name
          object: subject.last_payment.custom
          fresh:
            first_payment: {at: [subject.initial_payment.transaction_id, subject.last_payment.transaction_id], new: *transaction}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RecurringEvent"}
            example:
              id: 7f3c9a52-4b1e-4d86-9c07-5e2a81d4b6f3
              type: recurring-payment.started
              date: "2026-01-05T10:00:00+00:00"
              subject: &subscription
                reference: tbx-r-582914736
                created_at: "2026-01-05T09:59:48.000000Z"
                paused_at: null
                paused_until: null
                next_payment_at: "2026-02-05T09:59:48.000000Z"
                status: {id: 2, description: Active}
                initial_payment: &first {<<: *payment, payment_sequence: first, recurring_payment_reference: tbx-r-582914736}
                last_payment: *first
                fail_count: 0
                price: {amount: 13.2, currency: GBP}
                cancelled_at: null
                cancel_reason: null

  recurring-payment.renewed:
    post:
      summary: A subscription was paid again.
      x-hookproof:
        documented: *page
        follows: recurring-payment.started
        fields:
          <<: *recurring
          fresh:
            first_payment: {at: [subject.initial_payment.transaction_id], new: *transaction}
            renewal: {at: [subject.last_payment.transaction_id], new: *transaction, per_event: true}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RecurringEvent"}
            example:
              id: 7f3c9a52-4b1e-4d86-9c07-5e2a81d4b6f3
              type: recurring-payment.renewed
              date: "2026-01-05T10:00:00+00:00"
              subject:
                <<: *subscription
                next_payment_at: "2026-03-05T09:59:48.000000Z"
                last_payment:
                  <<: *first
                  transaction_id: tbx-26410526a9034-b27e55
                  payment_sequence: recurring
                  created_at: "2026-01-05T10:00:00.000000Z"
                  settled_at: "2026-01-05T10:00:00.000000Z"

  recurring-payment.ended:
    post:
      summary: A subscription is over.
      x-hookproof: {documented: *page, follows: recurring-payment.started, fields: *recurring}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RecurringEvent"}
            example:
              id: 7f3c9a52-4b1e-4d86-9c07-5e2a81d4b6f3
              type: recurring-payment.ended
              date: "2026-01-05T10:00:00+00:00"
              subject:
                <<: *subscription
                status: {id: 5, description: Cancelled}
                cancelled_at: "2026-01-05T10:00:00.000000Z"
                cancel_reason: Cancelled by the customer

  recurring-payment.cancellation.requested:
    post:
      summary: The customer asked to end a subscription.
      x-hookproof: {documented: *page, follows: recurring-payment.started, fields: *recurring}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RecurringEvent"}
            example:
              id: 7f3c9a52-4b1e-4d86-9c07-5e2a81d4b6f3
              type: recurring-payment.cancellation.requested
              date: "2026-01-05T10:00:00+00:00"
              subject: {<<: *subscription, cancelled_at: "2026-01-05T10:00:00.000000Z", cancel_reason: Cancelled by the customer}

  recurring-payment.cancellation.aborted:
    post:
      summary: The customer took a cancellation back.
      x-hookproof: {documented: *page, follows: recurring-payment.cancellation.requested, fields: *recurring}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RecurringEvent"}
            example:
              id: 7f3c9a52-4b1e-4d86-9c07-5e2a81d4b6f3
              type: recurring-payment.cancellation.aborted
              date: "2026-01-05T10:00:00+00:00"
              subject: *subscription

  recurring-payment.status-changed:
    post:
      summary: A subscription's status changed.
      x-hookproof: {assumed: &sdks "named in Tebex's SDKs but not on its page; the shape is unknown", follows: recurring-payment.started, fields: *recurring}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RecurringEvent"}
            example:
              id: 7f3c9a52-4b1e-4d86-9c07-5e2a81d4b6f3
              type: recurring-payment.status-changed
              date: "2026-01-05T10:00:00+00:00"
              subject: {<<: *subscription, status: {id: 3, description: Overdue}, fail_count: 1}

  basket.abandoned:
    post:
      summary: A customer left without paying.
      x-hookproof:
        assumed: *sdks
        fields: {reference: {at: [subject.ident], new: "{lower:6}-{hex:40}"}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example:
              id: 7f3c9a52-4b1e-4d86-9c07-5e2a81d4b6f3
              type: basket.abandoned
              date: "2026-01-05T10:00:00+00:00"
              subject: {ident: qk3m7c-5d1f0a9be2c84d7f9a6b3e10c4d2f8a7b9e6c5d4, email: mira.holt@example.com}

  validation.webhook:
    post:
      summary: Tebex tests an endpoint before it sends anything else.
      x-hookproof:
        documented: *page
        success:
          answers: [{status: 200, json: id, equals: "{id}"}]
          documented: *page
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example:
              id: 7f3c9a52-4b1e-4d86-9c07-5e2a81d4b6f3
              type: validation.webhook
              date: "2026-01-05T10:00:00+00:00"
              subject: {}

components:
  schemas:
    Envelope:
      type: object
      required: [id, type, date, subject]
      properties:
        id: {type: string}
        type: {type: string}
        date: {type: string, format: date-time}
        subject: {type: object}
    PaymentEvent:
      allOf:
        - $ref: "#/components/schemas/Envelope"
        - properties: {subject: {$ref: "#/components/schemas/Payment"}}
    RecurringEvent:
      allOf:
        - $ref: "#/components/schemas/Envelope"
        - properties: {subject: {$ref: "#/components/schemas/RecurringPayment"}}
    Payment:
      description: The optional fields appear in captures, but not in the sample on Tebex's page.
      type: object
      required:
        [transaction_id, status, payment_sequence, created_at, price, price_paid, payment_method, fees,
         customer, products, coupons, gift_cards, recurring_payment_reference, decline_reason]
      properties:
        transaction_id: {type: string}
        status:
          description: 1 Complete, 2 Refund, 3 Chargeback, 18 Declined, 19 Pending Checkout, 21 Refund Pending.
          $ref: "#/components/schemas/Status"
        payment_sequence: {type: string, enum: [oneoff, recurring, mixed, first]}
        created_at: {type: string, format: date-time}
        price: {$ref: "#/components/schemas/Money"}
        price_paid: {$ref: "#/components/schemas/Money"}
        payment_method:
          type: object
          required: [name, refundable]
          properties: {name: {type: string}, refundable: {type: boolean}}
        fees:
          type: object
          required: [tax, gateway]
          properties:
            tax: {$ref: "#/components/schemas/Money"}
            gateway: {$ref: "#/components/schemas/Money"}
        customer:
          type: object
          required: [first_name, last_name, email, ip, username, marketing_consent, country, postal_code]
          properties:
            first_name: {type: string}
            last_name: {type: string}
            email: {type: string}
            ip: {type: string}
            username: {$ref: "#/components/schemas/Username"}
            marketing_consent: {type: boolean}
            country: {type: string}
            postal_code: {type: [string, "null"]}
        products: {type: array, items: {$ref: "#/components/schemas/Product"}}
        coupons: {type: array, items: {type: object}}
        gift_cards: {type: array, items: {type: object}}
        recurring_payment_reference: {type: [string, "null"]}
        decline_reason:
          type: [object, "null"]
          required: [code, message]
          properties:
            code:
              type: string
              enum:
                [rejected, fraud_card_issuer, fraud_tebex, incorrect_card_information, network_failure,
                 insufficient_funds, fraud_history]
            message: {type: string}
        custom: {type: [object, "null"]}
        revenue_share: {type: array, items: {type: object}}
        creator_code: {type: [string, "null"]}
        settled_at: {type: [string, "null"], format: date-time}
    Product:
      type: object
      required: [id, name, quantity, base_price, paid_price, variables, expires_at, custom, username]
      properties:
        id: {type: integer}
        name: {type: string}
        type: {type: string}
        quantity: {type: integer}
        base_price: {$ref: "#/components/schemas/Money"}
        paid_price: {$ref: "#/components/schemas/Money"}
        variables:
          type: array
          items:
            type: object
            required: [identifier, option]
            properties: {identifier: {type: string}, option: {type: string}}
        expires_at: {type: [string, "null"]}
        custom: {type: [object, string, "null"]}
        username: {$ref: "#/components/schemas/Username"}
        servers: {type: array, items: {type: object}}
    RecurringPayment:
      type: object
      required:
        [reference, created_at, paused_at, paused_until, next_payment_at, status, initial_payment,
         last_payment, fail_count, price, cancelled_at, cancel_reason]
      properties:
        reference: {type: string}
        created_at: {type: string, format: date-time}
        paused_at: {type: [string, "null"]}
        paused_until: {type: [string, "null"]}
        next_payment_at: {type: string, format: date-time}
        status:
          description: 2 Active is documented. 3 Overdue, 4 Expired, 5 Cancelled and 7 Pending downgrade are observed.
          $ref: "#/components/schemas/Status"
        initial_payment: {$ref: "#/components/schemas/Payment"}
        last_payment: {$ref: "#/components/schemas/Payment"}
        fail_count: {type: integer}
        price: {$ref: "#/components/schemas/Money"}
        cancelled_at: {type: [string, "null"]}
        cancel_reason: {type: [string, "null"]}
    Status:
      type: object
      required: [id, description]
      properties: {id: {type: integer}, description: {type: string}}
    Money:
      type: object
      required: [amount, currency]
      properties:
        amount: {type: number}
        currency: {type: string}
        base_currency: {type: string}
        base_currency_price: {type: number}
    Username:
      type: [object, "null"]
      required: [id, username]
      properties: {id: {type: string}, username: {type: string}}

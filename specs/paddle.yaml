openapi: 3.1.0
info:
  title: Paddle
  version: "2026-12"
  description: The transactions, refunds, subscriptions and customers of Paddle Billing.

x-hookproof:
  version: 1
  name: paddle
  main_event: transaction.completed
  failure_event: transaction.payment_failed
  method: {value: POST, documented: &page Paddle's page on webhook delivery}
  headers: {value: {Content-Type: application/json, User-Agent: Paddle}, documented: *page}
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
  success: {answers: [{status: 200}], documented: *page}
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
    currency: [data.currency_code, data.details.totals.currency_code]
    text: data.items.0.price.description
    object: data.custom_data
    fresh:
      notification: {at: [notification_id], new: "ntf_01{lower:24}", per_event: true}
      customer: {at: [data.customer_id], new: &customer-id "ctm_01{lower:24}"}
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
          retries: {after: [20s, 43s], until: null, assumed: seen in third-party notes on Paddle's docs}

  money: {amount: 2400, currency: USD, unit: minor}
  dates: iso_us
  values:
    net: "{amount / 1.2}"
    tax: "{amount - net}"
    fee: "{amount / 20}"
    totals: {subtotal: "{net|text}", discount: "0", tax: "{tax|text}", total: "{amount|text}"}
    line: "txnitm_01{lower:24}"
    origin: web
    custom: {}
    # A subscription's price has a billing cycle.
    cycle: null
    period: null
    # An adjustment: what it is, and how much it gives back.
    action: refund
    back: "{amount}"
    back_net: "{back / 1.2}"
    back_fee: "{back / 20}"
  objects:
    product:
      id: pro_01k9d4c1a8s3g6k9p2v5x7zjmt
      of: catalog
      value:
        id: "{product.id}"
        name: Lantern Studio
        description: null
        type: standard
        tax_category: standard
        image_url: null
        status: active
        <<: &listed {custom_data: null, import_meta: null, created_at: "2025-06-02T08:15:20.114382Z", updated_at: "2025-06-02T08:15:20.114382Z"}
    price:
      id: pri_01k9d4f7h2m5q8t1w3y6b0cenr
      of: catalog
      value:
        id: "{price.id}"
        product_id: "{product.id}"
        description: Studio licence
        name: Studio
        type: standard
        billing_cycle: "{cycle}"
        trial_period: null
        tax_mode: account_setting
        unit_price: {amount: "{net|text}", currency_code: "{currency}"}
        unit_price_overrides: []
        quantity: {minimum: 1, maximum: 100}
        status: active
        <<: *listed
    customer:
      id: *customer-id
      of: buyer
      value:
        id: "{customer.id}"
        name: "{buyer.name}"
        email: "{buyer.email}"
        locale: en
        marketing_consent: false
        <<: &added {status: active, custom_data: null, import_meta: null, created_at: "{now}", updated_at: "{now}"}
    address:
      id: "add_01{lower:24}"
      of: buyer
      value:
        id: "{address.id}"
        customer_id: "{customer.id}"
        description: null
        first_line: null
        second_line: null
        city: null
        postal_code: N1 9GU
        region: null
        country_code: GB
        <<: *added
    transaction:
      id: *transaction-id
      value:
        id: "{transaction.id}"
        status: ready
        customer_id: "{customer.id}"
        address_id: "{address.id}"
        business_id: null
        custom_data: "{custom}"
        currency_code: "{currency}"
        origin: "{origin}"
        subscription_id: null
        invoice_id: null
        invoice_number: null
        collection_mode: automatic
        discount_id: null
        billing_details: null
        billing_period: "{period}"
        items: [{price: "{price}", price_id: "{price.id}", quantity: 1, proration: null}]
        details:
          tax_rates_used: [{tax_rate: "0.2", totals: "{totals}"}]
          totals:
            <<: &grand {subtotal: "{net|text}", tax: "{tax|text}", total: "{amount|text}", grand_total: "{amount|text}", grand_total_tax: "{tax|text}"}
            discount: "0"
            credit: "0"
            credit_to_balance: "0"
            balance: "{amount|text}"
            fee: null
            earnings: null
            currency_code: "{currency}"
          adjusted_totals: {<<: *grand, fee: "0", retained_fee: "0", earnings: "0", currency_code: "{currency}"}
          payout_totals: null
          adjusted_payout_totals: null
          line_items:
            - {id: "{line}", price_id: "{price.id}", quantity: 1, proration: null, tax_rate: "0.2", unit_totals: "{totals}", totals: "{totals}", product: "{product}"}
        payments: []
        checkout: {url: "{checkout_url}"}
        created_at: "{now}"
        updated_at: "{now}"
        billed_at: null
        revised_at: null
      show:
        customer: {$if: &included "{request.include}", $then: "{customer}"}
        address: {$if: *included, $then: "{address}"}
    attempt:
      id: "{uuid}"
      value:
        payment_attempt_id: "{attempt.id}"
        stored_payment_method_id: "{uuid}"
        payment_method_id: "paymtd_01{lower:24}"
        amount: "{amount|text}"
        status: captured
        error_code: null
        method_details:
          type: card
          card: {type: visa, last4: "4242", expiry_month: 4, expiry_year: 2034, cardholder_name: "{buyer.name}"}
          south_korea_local_card: null
          underlying_details: null
        created_at: "{now}"
        captured_at: "{now}"
    adjustment:
      id: "adj_01{lower:24}"
      value:
        id: "{adjustment.id}"
        action: "{action}"
        type: &extent "{back == amount|pick:full,partial}"
        transaction_id: "{transaction.id}"
        subscription_id: "{transaction.subscription_id}"
        customer_id: "{customer.id}"
        reason: Bought by mistake
        credit_applied_to_balance: null
        currency_code: "{currency}"
        status: "{action == 'refund'|pick:pending_approval,approved}"
        items:
          - id: "adjitm_01{lower:24}"
            item_id: "{line}"
            type: *extent
            amount: "{back|text}"
            proration: null
            totals: &returned {subtotal: "{back_net|text}", tax: "{back - back_net|text}", total: "{back|text}"}
        totals: {<<: *returned, fee: "{back_fee|text}", retained_fee: "0", earnings: "{back_net - back_fee|text}", currency_code: "{currency}"}
        payout_totals: null
        tax_rates_used: [{tax_rate: "0.2", totals: *returned}]
        created_at: "{now}"
        updated_at: "{now}"
    subscription:
      id: "sub_01{lower:24}"
      value:
        id: "{subscription.id}"
        status: active
        customer_id: "{customer.id}"
        address_id: "{address.id}"
        business_id: null
        currency_code: "{currency}"
        created_at: "{now}"
        updated_at: "{now}"
        started_at: "{now}"
        first_billed_at: "{now}"
        next_billed_at: "{period.ends_at}"
        paused_at: null
        canceled_at: null
        discount: null
        collection_mode: automatic
        billing_details: null
        current_billing_period: "{period}"
        billing_cycle: "{cycle}"
        scheduled_change: null
        items:
          - status: active
            quantity: 1
            recurring: true
            created_at: "{now}"
            updated_at: "{now}"
            previously_billed_at: "{now}"
            next_billed_at: "{period.ends_at}"
            trial_dates: null
            price: "{price}"
            product: "{product}"
        custom_data: "{custom}"
        import_meta: null
      # Only subscription.created has the first, and only the API the second.
      show:
        transaction_id: {$if: "{event.type == 'subscription.created'}", $then: "{transaction.id}"}
        management_urls: {$if: "{event.type}", $else: {update_payment_method: null, cancel: "https://portal.example/{subscription.id}/cancel"}}

  stories:
    card:
      kind: paid
      summary: The buyer pays by card.
      documented: *sdks
      steps:
        - &opens {send: [customer.created, transaction.created]}
        - &pays
          means: paid
          new: [attempt]
          set: &paid
            transaction.status: paid
            transaction.payments: ["{attempt}"]
            transaction.details.totals.balance: "0"
            transaction.billed_at: "{now}"
            transaction.updated_at: "{now}"
          send: [transaction.paid]
        - &completes
          means: settled
          set: &completed
            transaction.status: completed
            transaction.invoice_id: "inv_01{lower:24}"
            transaction.invoice_number: "4821-{digits:8}"
            transaction.details.totals.fee: "{fee|text}"
            transaction.details.totals.earnings: "{net - fee|text}"
            transaction.details.adjusted_totals.fee: "{fee|text}"
            transaction.details.adjusted_totals.earnings: "{net - fee|text}"
            transaction.updated_at: "{now}"
          send: [transaction.completed]
    declined:
      kind: declined
      summary: The card is declined, and the buyer leaves.
      documented: *sdks
      steps:
        - &declined
          means: declined
          new: [attempt]
          set: &refused
            {attempt.status: error, attempt.error_code: declined, attempt.captured_at: null, transaction.payments: ["{attempt}"], transaction.updated_at: "{now}"}
          send: [transaction.payment_failed]
    declined-then-paid:
      kind: declined-then-paid
      summary: A second card pays the same transaction.
      documented: *sdks
      steps:
        - *declined
        - {<<: *pays, set: &paid-at-last {<<: *paid, transaction.payments: ["{attempt}", "{transaction.payments.0}"]}}
        - *completes
    invoiced:
      kind: delayed
      summary: The buyer gets an invoice, and pays it later.
      documented: *sdks
      steps:
        - &billed
          means: pending
          set:
            origin: api
            transaction.status: billed
            transaction.collection_mode: manual
            transaction.billing_details:
              {enable_checkout: true, payment_terms: {interval: day, frequency: 14}, purchase_order_number: PO-4821, additional_information: null}
            transaction.billed_at: "{now}"
          send: [transaction.billed]
        - *pays
        - *completes
    invoice-canceled:
      kind: voided
      summary: An invoice is withdrawn before it is paid.
      documented: *sdks
      steps:
        - *billed
        - {means: voided, set: {transaction.status: canceled, transaction.updated_at: "{now}"}, send: [transaction.canceled]}
    refunded:
      kind: refunded
      summary: Paddle approves a refund of the whole payment.
      documented: *sdks
      steps:
        - *pays
        - *completes
        - &asked {new: [adjustment], send: [adjustment.created]}
        - &approved {means: refunded, set: {adjustment.status: approved, adjustment.updated_at: "{now}"}, send: [adjustment.updated]}
    refunded-in-part:
      kind: refunded-in-part
      summary: Paddle approves a refund of a quarter.
      documented: *sdks
      steps: [*pays, *completes, &quarter {<<: *asked, set: {back: "{amount / 4}"}}, &granted {<<: *approved, means: refunded-in-part}]
    refunded-in-parts:
      kind: refunded-in-parts
      summary: Two refunds of a quarter each.
      documented: *sdks
      steps: [*pays, *completes, *quarter, *granted, *quarter, *granted]
    refund-rejected:
      summary: Paddle turns a refund down, so the payment stands.
      documented: *sdks
      steps: [*pays, *completes, *asked, {set: {adjustment.status: rejected, adjustment.updated_at: "{now}"}, send: [adjustment.updated]}]
    dispute-lost:
      kind: dispute-lost
      summary: The buyer's bank takes the payment back, and no more is heard.
      assumed: &order the SDKs give the types and the statuses, and not their order
      steps: [*pays, *completes, &chargeback {means: dispute-lost, new: [adjustment], set: {action: chargeback}, send: [adjustment.created]}]
    dispute-won:
      kind: dispute-won
      summary: Paddle contests a chargeback, and wins.
      assumed: *order
      steps:
        - *pays
        - *completes
        - {<<: *chargeback, means: disputed}
        - {set: {adjustment.status: reversed, adjustment.updated_at: "{now}"}, send: [adjustment.updated]}
        - {means: dispute-won, new: [adjustment], set: {action: chargeback_reverse}, send: [adjustment.created]}
    subscription:
      kind: subscription
      summary: A subscription starts, is renewed twice, and is canceled at the end of its period.
      assumed: *order
      steps:
        - &subscribes
          means: started
          new: [attempt]
          set:
            cycle: {interval: month, frequency: 1}
            period: {starts_at: "{now}", ends_at: "{now + 1mo}"}
            transaction.subscription_id: "{subscription.id}"
            <<: [*completed, *paid]
          send: [subscription.created, subscription.activated, transaction.completed]
        - &renews
          means: renewed
          new: [line, transaction, attempt]
          set:
            <<:
              - &due
                origin: subscription_recurring
                period: {starts_at: "{period.ends_at}", ends_at: "{period.ends_at + 1mo}"}
                transaction.subscription_id: "{subscription.id}"
                subscription.current_billing_period: "{period}"
                subscription.next_billed_at: "{period.ends_at}"
                subscription.items.0.previously_billed_at: "{now}"
                subscription.items.0.next_billed_at: "{period.ends_at}"
                subscription.updated_at: "{now}"
              - *completed
              - *paid
          send: [subscription.updated, transaction.completed]
        - *renews
        - set:
            subscription.scheduled_change: {action: cancel, effective_at: "{period.ends_at}", resume_at: null}
            subscription.next_billed_at: null
            subscription.updated_at: "{now}"
          send: [subscription.updated]
        - means: ended
          set:
            subscription.status: canceled
            subscription.canceled_at: "{now}"
            subscription.scheduled_change: null
            subscription.current_billing_period: null
            subscription.items.0.next_billed_at: null
            subscription.updated_at: "{now}"
          send: [subscription.updated, subscription.canceled]
    renewal-recovered:
      kind: subscription-change
      summary: A renewal fails, and is paid at the next try.
      assumed: *order
      steps:
        - *subscribes
        - means: changed
          new: [line, transaction, attempt]
          set: {<<: [*due, *refused], transaction.status: past_due, transaction.billed_at: "{now}", subscription.status: past_due}
          send: [transaction.payment_failed, transaction.past_due, subscription.updated, subscription.past_due]
        - means: changed
          new: [attempt]
          set: {<<: [*completed, *paid-at-last], subscription.status: active, subscription.updated_at: "{now}"}
          send: [transaction.completed, subscription.updated, subscription.activated]
    paused:
      kind: subscription-change
      summary: A subscription is paused, and resumed within its period.
      assumed: *order
      steps:
        - *subscribes
        - means: changed
          set: {subscription.status: paused, subscription.paused_at: "{now}", subscription.next_billed_at: null, subscription.current_billing_period: null, subscription.updated_at: "{now}"}
          send: [subscription.updated, subscription.paused]
        - means: changed
          set:
            {subscription.status: active, subscription.paused_at: null, subscription.next_billed_at: "{period.ends_at}", subscription.current_billing_period: "{period}", subscription.updated_at: "{now}"}
          send: [subscription.updated, subscription.resumed]

  api:
    documented: *sdks
    auth: {in: [bearer]}
    list:
      limit: per_page
      default: 50
      after: after
      answer:
        data: "{items}"
        meta: {request_id: "{uuid}", pagination: {per_page: 50, next: "{api_url}{url}?after={last_id}", has_more: "{has_more}", estimated_total: "{count}"}}
    error:
      error: &error {type: request_error, code: bad_request, detail: "{message}", documentation_url: "https://developer.paddle.com/errors"}
      meta: &meta {request_id: "{uuid}"}
    errors:
      unauthorized: {status: 403, body: {error: {<<: *error, code: authentication_missing}, meta: *meta}}
      not_found: {body: {error: {<<: *error, code: not_found}, meta: *meta}}

webhooks:
  transaction.completed:
    post: &transaction
      summary: A transaction is paid and fully processed.
      x-hookproof:
        documented: *sdks
        variants: {of a subscription: {story: subscription}, of an invoice: {story: invoiced}, after a declined card: {story: declined-then-paid}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TransactionEvent"}
            example: &event {event_id: "{event.id}", event_type: "{event.type}", occurred_at: "{now}", notification_id: "ntf_01{lower:24}", data: "{transaction}"}
  transaction.paid:
    post: &plain {<<: *transaction, summary: "A transaction is paid, but not yet processed.", x-hookproof: {documented: *sdks}}
  transaction.payment_failed:
    post: {<<: *plain, summary: An attempt to pay has failed.}
  transaction.created:
    post: &unpaid
      <<: *plain
      summary: A checkout was opened.
      x-hookproof: {documented: *sdks, fields: {amount: [data.details.totals.total]}}
  transaction.billed:
    post: {<<: *unpaid, summary: An invoice was issued.}
  transaction.canceled:
    post: {<<: *unpaid, summary: An unpaid transaction was withdrawn.}
  transaction.past_due:
    post: {<<: *plain, summary: A renewal is overdue.}

  adjustment.created:
    post: &adjustment
      summary: A refund was asked for, or a chargeback was made or reversed.
      x-hookproof:
        <<: &about-adjustment
          documented: *sdks
          fields: {reference: {at: [data.transaction_id]}, amount: [data.totals.total], currency: [data.currency_code], text: data.reason}
        follows: transaction.completed
        variants: {in part: {story: refunded-in-part}, a chargeback: {story: dispute-lost}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/AdjustmentEvent"}
            example: {<<: *event, data: "{adjustment}"}
  adjustment.updated:
    post:
      <<: *adjustment
      summary: A refund was approved or rejected, or a chargeback was reversed.
      x-hookproof: {<<: *about-adjustment, follows: adjustment.created, variants: {rejected: {story: refund-rejected}}}

  subscription.created:
    post: &subscription
      summary: A subscription has begun.
      x-hookproof: &about-subscription {documented: *sdks, fields: {amount: [data.items.0.price.unit_price.amount]}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SubscriptionEvent"}
            example: {<<: *event, data: "{subscription}"}
  subscription.updated:
    post: &changed {<<: *subscription, summary: A subscription has changed., x-hookproof: {<<: *about-subscription, follows: subscription.created}}
  subscription.canceled:
    post: {<<: *changed, summary: A subscription has ended.}
  subscription.activated:
    post: {<<: *subscription, summary: A subscription has become active.}
  subscription.past_due:
    post: {<<: *changed, summary: A subscription has an unpaid renewal.}
  subscription.paused:
    post: {<<: *changed, summary: A subscription was paused.}
  subscription.resumed:
    post: {<<: *subscription, summary: A paused subscription goes on., x-hookproof: {<<: *about-subscription, follows: subscription.paused}}

  customer.created:
    post: &customer
      summary: A customer was added.
      x-hookproof: &about-customer {documented: *sdks, fields: {text: data.name}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CustomerEvent"}
            example: {<<: *event, data: "{customer}"}
  customer.updated:
    post:
      <<: *customer
      summary: A customer has changed.
      x-hookproof: {<<: *about-customer, follows: customer.created, set: {customer.marketing_consent: true, customer.updated_at: "{now}"}}

paths:
  /transactions:
    post:
      operationId: createTransaction
      summary: Starts a checkout.
      x-hookproof:
        create: transaction
        checkout: true
        require: [items]
        status: 201
        use: {customer: "{request.customer_id}", price: "{request.items.0.price_id}"}
        set: {origin: api, custom: "{request.custom_data}", currency: "{request.currency_code}"}
        answer: &transaction-answer {data: "{transaction}", meta: *meta}
    get:
      operationId: listTransactions
      summary: Lists transactions.
      x-hookproof: {list: transaction, where: {customer_id: "{request.customer_id}", subscription_id: "{request.subscription_id}", status: "{request.status}"}}
  /transactions/{id}:
    get: {operationId: getTransaction, summary: Reads a transaction., x-hookproof: {read: transaction, answer: *transaction-answer}}
  /adjustments:
    get:
      operationId: listAdjustments
      summary: Lists refunds and chargebacks.
      x-hookproof: {list: adjustment, where: {id: "{request.id}", transaction_id: "{request.transaction_id}", customer_id: "{request.customer_id}", action: "{request.action}"}}
  /subscriptions:
    get:
      operationId: listSubscriptions
      summary: Lists subscriptions.
      x-hookproof: {list: subscription, where: {customer_id: "{request.customer_id}", status: "{request.status}"}}
  /subscriptions/{id}:
    get: {operationId: getSubscription, summary: Reads a subscription., x-hookproof: {read: subscription, answer: {data: "{subscription}", meta: *meta}}}
  /customers:
    get: {operationId: listCustomers, summary: Lists customers., x-hookproof: {list: customer, where: {email: "{request.email}"}}}
    post:
      operationId: createCustomer
      summary: Adds a customer.
      x-hookproof: {create: customer, require: [email], status: 201, copy: [email, name, locale, custom_data], answer: &customer-answer {data: "{customer}", meta: *meta}}
  /customers/{id}:
    get: {operationId: getCustomer, summary: "Reads a customer, whose e-mail address no transaction holds.", x-hookproof: {read: customer, answer: *customer-answer}}
  /customers/{customer}/addresses/{id}:
    get: {operationId: getAddress, summary: Reads an address., x-hookproof: {read: address, answer: {data: "{address}", meta: *meta}}}
  /prices/{id}:
    get: {operationId: getPrice, summary: Reads a price., x-hookproof: {read: price, answer: {data: "{price}", meta: *meta}}}
  /products/{id}:
    get: {operationId: getProduct, summary: Reads a product., x-hookproof: {read: product, answer: {data: "{product}", meta: *meta}}}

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
        - &envelope {$ref: "#/components/schemas/Event"}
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
    AdjustmentEvent:
      allOf:
        - *envelope
        - properties:
            data:
              type: object
              required: [id, action, status, transaction_id, subscription_id, items, totals]
              properties: {id: *string, action: *string, status: *string, transaction_id: *string, subscription_id: *maybe}
    SubscriptionEvent:
      allOf:
        - *envelope
        - properties:
            data:
              type: object
              required: [id, status, customer_id, business_id, billing_cycle, items, custom_data]
              properties: {id: *string, status: *string, customer_id: *string, business_id: *maybe, custom_data: *maybe-object}
    CustomerEvent:
      allOf:
        - *envelope
        - properties: {data: {type: object, required: [id, name, email, custom_data], properties: {name: *maybe, email: *string, custom_data: *maybe-object}}}

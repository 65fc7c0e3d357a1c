openapi: 3.1.0
info:
  title: Paystack
  version: "2026-12"
  description: Paystack's charges, refunds, disputes and subscriptions. The secret is the API's secret key. An event has no id, and a declined card has no event.

x-hookproof:
  version: 1
  name: paystack
  main_event: charge.success
  method: {value: POST, documented: &page Paystack's webhooks page}
  headers: {value: {Content-Type: application/json}, documented: *page}
  body: {format: json, documented: *page}
  signature: {text: "{body}", algorithm: hmac-sha512, encoding: hex, header: x-paystack-signature, documented: *page}
  success: {answers: [{status: 200}], documented: *page}
  deadline: {value: 30s, documented: *page}
  redirects: {follow: [], assumed: the page counts any answer but a 200 as a failure}
  retries: {after: [3m, 3m, 3m, 1h], until: 72h, documented: "Paystack's webhooks page, for live mode"}
  addresses: {value: [52.31.139.75, 52.49.173.169, 52.214.14.220], documented: *page}
  fields:
    reference: {at: [data.reference], new: &reference "{lower:12}"}
    type: event
    date: data.paid_at
    amount: [data.amount, data.requested_amount]
    currency: [data.currency]
    text: data.customer.first_name

  money: {amount: 2400000, currency: NGN, unit: minor}
  dates: iso_ms
  values:
    domain: "{live|pick:live,test}"
    # Metadata that the shop did not set is an empty text, a 0 or a null.
    metadata: ""
    back: "{amount}"
    authorization:
      authorization_code: "AUTH_{lower:10}"
      bin: "408408"
      last4: "4081"
      exp_month: "04"
      exp_year: "2034"
      channel: card
      card_type: visa
      bank: Example Bank
      country_code: NG
      brand: visa
      reusable: true
      signature: "SIG_{alnum:20}"
      account_name: null
    plan:
      {id: 318204, name: Lantern Studio, plan_code: PLN_k4w8r2m6q9x3t7c, description: null, amount: "{amount}", interval: monthly, send_invoices: true, send_sms: true, currency: "{currency}"}
  objects:
    # Shops and the API know a customer, a transaction and a subscription by a code. Each has a number too.
    customer:
      id: "CUS_{lower:15}"
      of: buyer
      value:
        id: "{digits:9|number}"
        first_name: "{buyer.first_name}"
        last_name: "{buyer.last_name}"
        email: "{buyer.email}"
        customer_code: "{customer.id}"
        phone: null
        metadata: null
        risk_action: default
        international_format_phone: null
    order: {id: *reference}
    transaction:
      id: "{digits:10|number}"
      value:
        id: "{transaction.id}"
        domain: "{domain}"
        status: abandoned
        reference: "{order.id}"
        amount: "{amount}"
        message: null
        gateway_response: The transaction was not completed
        paid_at: null
        created_at: "{now}"
        channel: card
        currency: "{currency}"
        ip_address: 198.51.100.24
        metadata: "{metadata}"
        fees_breakdown: null
        log: null
        fees: null
        fees_split: null
        authorization: {}
        customer: "{customer}"
        plan: {}
        subaccount: {}
        split: {}
        order_id: null
        paidAt: null
        requested_amount: "{amount}"
        pos_transaction_data: null
        source: {type: api, source: merchant_api, entry_point: transaction_initialize, identifier: null}
    refund:
      id: "{digits:12}"
      value:
        status: pending
        transaction_reference: "{order.id}"
        refund_reference: null
        amount: "{back|text}"
        currency: "{currency}"
        processor: instant-transfer
        customer: {first_name: "{customer.first_name}", last_name: "{customer.last_name}", email: "{customer.email}"}
        integration: &integration 581937
        domain: "{domain}"
    dispute:
      id: "{digits:7|number}"
      value:
        id: "{dispute.id}"
        refund_amount: "{amount}"
        currency: "{currency}"
        status: awaiting-merchant-feedback
        resolution: null
        domain: "{domain}"
        transaction: "{transaction}"
        transaction_reference: null
        category: chargeback
        customer: "{customer}"
        bin: "{authorization.bin}"
        last4: "{authorization.last4}"
        dueAt: "{now + 16h}"
        resolvedAt: null
        evidence: null
        attachments: null
        note: null
        history: [{status: pending, by: "{buyer.email}", createdAt: "{now}"}]
        messages: [{sender: "{buyer.email}", body: The lamp never came., createdAt: "{now}"}]
        created_at: "{now}"
        updated_at: "{now}"
    subscription:
      id: "SUB_{lower:15}"
      value:
        id: "{digits:7|number}"
        domain: "{domain}"
        status: active
        subscription_code: "{subscription.id}"
        email_token: "{lower:15}"
        amount: "{amount}"
        cron_expression: 0 0 28 * *
        next_payment_date: "{now + 1mo}"
        open_invoice: null
        integration: *integration
        plan: "{plan}"
        authorization: "{authorization}"
        customer: "{customer}"
        invoice_limit: 0
        split_code: null
        createdAt: "{now}"
        created_at: "{now}"
    invoice:
      id: "INV_{lower:15}"
      value:
        domain: "{domain}"
        invoice_code: "{invoice.id}"
        amount: "{amount}"
        period_start: "{now}"
        period_end: "{now + 1mo}"
        status: pending
        paid: false
        paid_at: null
        description: null
        authorization: "{authorization}"
        subscription:
          status: "{subscription.status}"
          subscription_code: "{subscription.subscription_code}"
          email_token: "{subscription.email_token}"
          amount: "{amount}"
          cron_expression: "{subscription.cron_expression}"
          next_payment_date: "{subscription.next_payment_date}"
          open_invoice: "{subscription.open_invoice}"
        customer: "{customer}"
        transaction: {}
        created_at: "{now}"

  stories:
    card:
      kind: paid
      summary: The buyer pays by card.
      documented: &samples Paystack's sample events
      steps:
        - &pays
          means: paid
          set: &paid
            transaction.status: success
            transaction.gateway_response: Successful
            transaction.paid_at: "{now}"
            transaction.paidAt: "{now}"
            transaction.fees: "{amount * 0.015}"
            transaction.authorization: "{authorization}"
          send: [charge.success]
    refunded:
      kind: refunded
      summary: The whole payment is refunded.
      documented: *samples
      steps:
        - *pays
        - &asked {new: [refund], send: [refund.pending]}
        - means: refunded
          set: {<<: &processed {refund.status: processed, refund.refund_reference: "{refund.id}"}, transaction.status: reversed}
          send: [refund.processed]
    refunded-in-part:
      kind: refunded-in-part
      summary: A quarter is refunded.
      documented: *samples
      steps: [*pays, &quarter {<<: *asked, set: {back: "{amount / 4}"}}, &granted {means: refunded-in-part, set: *processed, send: [refund.processed]}]
    refunded-in-parts:
      kind: refunded-in-parts
      summary: Two refunds of a quarter each.
      documented: *samples
      steps: [*pays, *quarter, *granted, *quarter, *granted]
    refund-failed:
      summary: A refund fails, so the payment stands.
      documented: *samples
      steps: [*pays, *asked, {set: {refund.status: failed}, send: [refund.failed]}]
    dispute-lost:
      kind: dispute-lost
      summary: The merchant does not answer a dispute, so it is accepted.
      documented: *samples
      steps:
        - *pays
        - &disputed {means: disputed, send: [charge.dispute.create]}
        - means: dispute-lost
          set:
            <<: &resolved {dispute.status: resolved, dispute.resolvedAt: "{now}", dispute.updated_at: "{now}"}
            dispute.resolution: auto-accepted
            transaction.status: reversed
            dispute.transaction: "{transaction}"
          send: [charge.dispute.resolve]
    dispute-won:
      kind: dispute-won
      summary: The merchant declines a dispute, with evidence.
      assumed: the samples show no dispute that was won
      steps: [*pays, *disputed, {means: dispute-won, set: {<<: *resolved, dispute.resolution: declined, dispute.refund_amount: 0}, send: [charge.dispute.resolve]}]
    subscription:
      kind: subscription
      summary: A subscription starts, is renewed twice, and runs out after a notice.
      documented: *samples
      steps:
        - &subscribes {means: started, set: &charged {<<: *paid, transaction.plan: "{plan}"}, send: [subscription.create, charge.success]}
        - &renews
          means: renewed
          new: [order, transaction, invoice]
          set:
            <<: *charged
            subscription.status: active
            subscription.open_invoice: null
            subscription.next_payment_date: "{subscription.next_payment_date + 1mo}"
            invoice.status: success
            invoice.paid: true
            invoice.paid_at: "{now}"
            invoice.transaction: {reference: "{order.id}", status: success, amount: "{amount}", currency: "{currency}"}
          send: [charge.success, invoice.update]
        - *renews
        - {set: {subscription.status: non-renewing, subscription.next_payment_date: null}, send: [subscription.not_renew]}
        - {means: ended, set: {subscription.status: complete}, send: [subscription.disable]}
    renewal-recovered:
      kind: subscription-change
      summary: A renewal fails, and the next one is paid.
      assumed: the samples give the types, and not their order
      steps:
        - *subscribes
        - {means: changed, new: [invoice], set: {subscription.status: attention, subscription.open_invoice: "{invoice.id}"}, send: [invoice.payment_failed]}
        - {<<: *renews, means: changed}

  api:
    documented: Paystack's API reference
    auth: {in: [bearer]}
    error: {status: false, message: "{message}"}
    errors: {not_found: {status: 400}}

webhooks:
  charge.success:
    post:
      summary: A payment has succeeded.
      x-hookproof:
        documented: *samples
        variants:
          of a subscription: {story: subscription}
          metadata is 0: {set: {transaction.metadata: 0}}
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Charge"}, example: &event {event: "{event.type}", data: "{transaction}"}}}}

  refund.processed:
    post: &refund
      summary: A refund was paid out. Its amount is text.
      x-hookproof:
        <<: &about-refund {documented: *samples, follows: charge.success, fields: {reference: {at: [data.transaction_reference]}}}
        variants: {in part: {story: refunded-in-part}}
      requestBody: {content: {application/json: {schema: &schema {$ref: "#/components/schemas/Event"}, example: {<<: *event, data: "{refund}"}}}}
  refund.pending:
    post: {<<: *refund, summary: A refund was begun., x-hookproof: *about-refund}
  refund.failed:
    post: {<<: *refund, summary: A refund could not be paid out., x-hookproof: *about-refund}

  charge.dispute.create:
    post: &dispute
      summary: A buyer disputes a payment.
      x-hookproof: &about-dispute
        documented: *samples
        follows: charge.success
        fields: {reference: {at: [data.transaction.reference]}, date: data.updated_at, amount: [data.transaction.amount]}
      requestBody: {content: {application/json: {schema: *schema, example: {<<: *event, data: "{dispute}"}}}}
  charge.dispute.resolve:
    post: {<<: *dispute, summary: A dispute was won or lost., x-hookproof: {<<: *about-dispute, follows: charge.dispute.create, variants: {won: {story: dispute-won}}}}

  subscription.create:
    post: &subscription
      summary: A subscription has begun.
      x-hookproof: &about-subscription {documented: *samples, fields: {reference: {at: [data.subscription_code]}, date: data.created_at}}
      requestBody: {content: {application/json: {schema: *schema, example: {<<: *event, data: "{subscription}"}}}}
  subscription.not_renew:
    post: &later {<<: *subscription, summary: A subscription will end with its period., x-hookproof: {<<: *about-subscription, follows: subscription.create}}
  subscription.disable:
    post: {<<: *later, summary: A subscription has ended.}
  invoice.update:
    post: &invoice
      summary: A renewal was paid.
      x-hookproof: {documented: *samples, follows: subscription.create, fields: {reference: {at: [data.subscription.subscription_code]}, date: data.created_at}}
      requestBody: {content: {application/json: {schema: *schema, example: {<<: *event, data: "{invoice}"}}}}
  invoice.payment_failed:
    post: {<<: *invoice, summary: A renewal has failed.}

paths:
  /transaction/initialize:
    post:
      operationId: initializeTransaction
      summary: Starts a checkout.
      x-hookproof:
        create: transaction
        checkout: true
        require: [email, amount]
        use: {order: "{request.reference}"}
        set:
          amount: "{request.amount|number}"
          currency: "{request.currency}"
          buyer.email: "{request.email}"
          metadata: "{request.metadata}"
          success_url: "{request.callback_url}"
        answer: {status: true, message: Authorization URL created, data: {authorization_url: "{checkout_url}", access_code: "{lower:15}", reference: "{order.id}"}}
  /transaction/verify/{reference}:
    get:
      operationId: verifyTransaction
      summary: Reads a transaction by its reference.
      x-hookproof: {read: order, answer: {status: true, message: Verification successful, data: "{transaction}"}}
  /transaction/{id}:
    get: {operationId: getTransaction, summary: Reads a transaction., x-hookproof: {read: transaction, answer: {status: true, message: Transaction retrieved, data: "{transaction}"}}}
  /subscription/{code}:
    get: {operationId: getSubscription, summary: Reads a subscription., x-hookproof: {read: subscription, answer: {status: true, message: Subscription retrieved, data: "{subscription}"}}}
  /customer/{code}:
    get: {operationId: getCustomer, summary: Reads a customer., x-hookproof: {read: customer, answer: {status: true, message: Customer retrieved, data: "{customer}"}}}
  /dispute/{id}:
    get: {operationId: getDispute, summary: Reads a dispute., x-hookproof: {read: dispute, answer: {status: true, message: Dispute retrieved, data: "{dispute}"}}}

components:
  schemas:
    Event: {type: object, required: [event, data], properties: {event: &string {type: string}, data: {type: object}}}
    Charge:
      allOf:
        - $ref: "#/components/schemas/Event"
        - required: [data]
          properties:
            data:
              required: [id, status, reference, amount, currency, ip_address, customer]
              properties:
                reference: *string
                amount: {type: integer}
                ip_address: &maybe {type: [string, "null"]}
                customer: {type: object, required: [email, first_name, last_name], properties: {email: *string, first_name: *maybe, last_name: *maybe}}

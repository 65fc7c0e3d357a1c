openapi: 3.1.0
info:
  title: Mollie
  version: "2026-12"
  description: >-
    Mollie posts a payment's id, unsigned, and the receiver asks the API what has happened. There are no
    event types, so the events here are named after what the API then shows.

x-hookproof:
  version: 1
  name: mollie
  main_event: paid
  failure_event: failed
  method: {value: POST, documented: &page Mollie's webhooks page}
  headers: {value: {Content-Type: application/x-www-form-urlencoded}, documented: *page}
  body: {format: form, id_only: true, documented: *page}
  success: {answers: [{status: 200}], documented: *page}
  deadline: {value: 15s, documented: *page}
  redirects: {follow: [307, 308], max: 5, documented: "Mollie's webhooks page, by which a 301 or 302 loses the body; the limit is assumed"}
  retries: {after: [1m, 2m, 4m, 8m, 16m, 29m, 1h, 2h, 22h], documented: *page}
  addresses: {value: [], assumed: "the page lists none, so give them with --option addresses"}
  fields:
    reference: {at: [id], new: &payment-id "tr_{alnum:21}"}

  money: {amount: 24, currency: EUR, unit: major, decimals: 2, fixed: true}
  dates: 2006-01-02T15:04:05-07:00
  values:
    api: "{api_url or 'https://api.mollie.example'}/v2"
    mode: "{live|pick:live,test}"
    price: {value: "{amount|text}", currency: "{currency}"}
    back: "{amount}"
    order_number: "{digits:9}"
    documentation: {href: "https://docs.mollie.com/reference", type: text/html}
  objects:
    payment:
      id: *payment-id
      value:
        resource: payment
        id: "{payment.id}"
        mode: "{mode}"
        createdAt: "{now}"
        amount: "{price}"
        description: Walnut desk lamp
        method: null
        metadata: {order_id: "{order_number}"}
        status: open
        isCancelable: false
        expiresAt: "{now + 15m}"
        locale: en_US
        countryCode: NL
        profileId: pfl_Vq7Rn2KxT4
        sequenceType: oneoff
        redirectUrl: https://shop.example/thanks
        webhookUrl: https://shop.example/hooks/mollie
        _links:
          self: &payment-link {href: "{api}/payments/{payment.id}", type: &hal application/hal+json}
          checkout: {href: "{checkout_url}", type: text/html}
          dashboard: {href: "https://dashboard.example/{payment.id}", type: text/html}
          documentation: "{documentation}"
    refund:
      id: "re_{alnum:21}"
      value:
        resource: refund
        id: "{refund.id}"
        mode: "{mode}"
        description: Arrived broken
        amount: {value: "{back|text}", currency: "{currency}"}
        metadata: null
        status: refunded
        paymentId: "{payment.id}"
        createdAt: "{now}"
        _links: {self: {href: "{api}/payments/{payment.id}/refunds/{refund.id}", type: *hal}, payment: *payment-link, documentation: "{documentation}"}
    chargeback:
      id: "chb_{alnum:21}"
      value:
        resource: chargeback
        id: "{chargeback.id}"
        amount: "{price}"
        reason: null
        paymentId: "{payment.id}"
        createdAt: "{now}"
        reversedAt: null
        _links: {self: {href: "{api}/payments/{payment.id}/chargebacks/{chargeback.id}", type: *hal}, payment: *payment-link, documentation: "{documentation}"}
    customer:
      id: "cst_{alnum:10}"
      of: buyer
      value:
        resource: customer
        id: "{customer.id}"
        mode: "{mode}"
        name: "{buyer.name}"
        email: "{buyer.email}"
        locale: null
        metadata: null
        createdAt: "{now}"
        _links:
          self: &customer-link {href: "{api}/customers/{customer.id}", type: *hal}
          dashboard: {href: "https://dashboard.example/{customer.id}", type: text/html}
          documentation: "{documentation}"
    mandate: {id: "mdt_{alnum:10}"}
    subscription:
      id: "sub_{alnum:10}"
      value:
        resource: subscription
        id: "{subscription.id}"
        mode: "{mode}"
        status: active
        amount: "{price}"
        times: null
        timesRemaining: null
        interval: 1 month
        startDate: "{now:date}"
        nextPaymentDate: "{now + 1mo:date}"
        description: Lantern Studio
        method: null
        metadata: null
        webhookUrl: https://shop.example/hooks/mollie
        customerId: "{customer.id}"
        mandateId: "{mandate.id}"
        createdAt: "{now}"
        _links:
          self: {href: "{api}/customers/{customer.id}/subscriptions/{subscription.id}", type: *hal}
          customer: *customer-link
          profile: {href: "{api}/profiles/me", type: *hal}
          documentation: "{documentation}"

  stories:
    card:
      kind: paid
      summary: The buyer pays by card.
      documented: *page
      steps:
        - &pays
          means: paid
          set: &paid
            payment.method: "{payment.method or 'creditcard'}"
            payment.status: paid
            payment.paidAt: "{now}"
            payment.amountRefunded: {value: "0.00", currency: "{currency}"}
            payment.amountRemaining: "{price}"
            payment.details: {cardNumber: "4444", cardHolder: "{buyer.name}", cardLabel: Mastercard, cardAudience: consumer, cardCountryCode: NL, cardSecurity: 3dsecure}
          remove: &closed [payment.expiresAt, payment.isCancelable, payment._links.checkout]
          send: [paid]
    failed:
      kind: declined
      summary: The card is declined.
      documented: *page
      steps:
        - means: declined
          set: {payment.method: creditcard, payment.status: failed, payment.failedAt: "{now}", payment.details: {failureReason: insufficient_funds, failureMessage: The card has too little credit.}}
          remove: *closed
          send: [failed]
    canceled:
      kind: declined
      summary: The buyer cancels at the checkout.
      documented: *page
      steps: [&canceled {means: declined, set: {payment.status: canceled, payment.canceledAt: "{now}"}, remove: *closed, send: [canceled]}]
    expired:
      kind: declined
      summary: The buyer leaves, and the payment expires.
      documented: *page
      steps: [{means: declined, set: {payment.status: expired, payment.expiredAt: "{now}"}, remove: *closed, send: [expired]}]
    captured:
      kind: delayed
      summary: The payment is authorised, and captured later. Both webhooks have the same body.
      documented: *page
      steps:
        - &authorised
          means: authorised
          set: {payment.method: creditcard, payment.captureMode: manual, payment.status: authorized, payment.authorizedAt: "{now}", payment.captureBefore: "{now + 7d}"}
          remove: *closed
          send: [authorized]
        - {<<: *pays, set: {<<: *paid, payment.amountCaptured: "{price}"}}
    voided:
      kind: voided
      summary: An authorisation is released before its capture.
      documented: *page
      steps: [*authorised, {<<: *canceled, means: voided}]
    refunded:
      kind: refunded
      summary: The whole payment is refunded. Its status stays paid.
      documented: *page
      steps:
        - *pays
        - &refunded
          means: refunded
          new: [refund]
          set: &returned
            payment.amountRefunded.value: "{payment.amountRefunded.value + refund.amount.value|text}"
            payment.amountRemaining.value: "{amount - payment.amountRefunded.value|text}"
            payment._links.refunds: {href: "{api}/payments/{payment.id}/refunds", type: *hal}
          send: [refunded]
    refunded-in-part:
      kind: refunded-in-part
      summary: A quarter is refunded.
      documented: *page
      steps: [*pays, &quarter {<<: *refunded, means: refunded-in-part, set: {back: "{amount / 4}", <<: *returned}}]
    refunded-in-parts:
      kind: refunded-in-parts
      summary: Two refunds of a quarter each.
      documented: *page
      steps: [*pays, *quarter, *quarter]
    charged-back:
      kind: dispute-lost
      summary: The buyer's bank takes the payment back. Its status stays paid.
      documented: *page
      steps:
        - *pays
        - means: dispute-lost
          set:
            payment.amountChargedBack: "{chargeback.amount}"
            payment._links.chargebacks: {href: "{api}/payments/{payment.id}/chargebacks", type: *hal}
          send: [charged_back]
    subscription:
      kind: subscription
      summary: A first payment gives a mandate, and a subscription makes two more, whose ids the shop has never seen.
      documented: *page
      steps:
        - means: started
          set: {<<: [*paid, &mandated {payment.customerId: "{customer.id}", payment.mandateId: "{mandate.id}"}], payment.sequenceType: first}
          remove: *closed
          send: [paid]
        - &renews
          means: renewed
          new: [payment]
          set: {<<: [*paid, *mandated], payment.sequenceType: recurring, payment.subscriptionId: "{subscription.id}", payment.metadata: "{subscription.metadata}", payment.redirectUrl: null}
          remove: *closed
          send: [paid]
        - *renews

  api:
    documented: Mollie's OpenAPI description
    auth: {in: [bearer]}
    error: {status: "{status}", title: Error, detail: "{message}", _links: {documentation: {href: "https://docs.mollie.com/reference/handling-errors", type: text/html}}}
    errors: {invalid: {status: 422}}

webhooks:
  paid:
    post: &call
      summary: A payment was paid.
      x-hookproof: {documented: *page}
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: {type: object, required: [id], properties: {id: {type: string}}}
            example: {id: "{payment.id}"}
  authorized:
    post: {<<: *call, summary: "A payment was authorised, and is not captured yet."}
  failed:
    post: {<<: *call, summary: A payment has failed.}
  canceled:
    post: {<<: *call, summary: A payment was canceled.}
  expired:
    post: {<<: *call, summary: A payment was not finished in time.}
  refunded:
    post: {<<: *call, summary: "A payment was refunded, in whole or in part."}
  charged_back:
    post: {<<: *call, summary: The buyer's bank has taken a payment back.}

paths:
  /v2/payments:
    post:
      operationId: createPayment
      summary: Starts a checkout.
      x-hookproof:
        create: payment
        checkout: true
        require: [amount, description]
        status: 201
        set:
          amount: "{request.amount.value|number}"
          currency: "{request.amount.currency}"
          webhook_url: "{request.webhookUrl}"
          success_url: "{request.redirectUrl}"
          cancel_url: "{request.cancelUrl or request.redirectUrl}"
          payment.metadata: "{request.metadata or null}"
        copy: [description, redirectUrl, cancelUrl, webhookUrl, locale, sequenceType, customerId]
  /v2/payments/{id}:
    get: {operationId: getPayment, summary: Reads a payment., x-hookproof: {read: payment}}
  /v2/payments/{id}/refunds:
    get:
      operationId: listRefunds
      summary: Lists a payment's refunds.
      x-hookproof:
        list: refund
        where: {paymentId: "{path.id}"}
        answer: {count: "{items.#}", _embedded: {refunds: "{items}"}, _links: &pages {self: {href: "{api_url}{url}", type: *hal}, previous: null, next: null}}
  /v2/payments/{payment}/refunds/{id}:
    get: {operationId: getRefund, summary: Reads a refund., x-hookproof: {read: refund}}
  /v2/payments/{id}/chargebacks:
    get:
      operationId: listChargebacks
      summary: Lists a payment's chargebacks.
      x-hookproof: {list: chargeback, where: {paymentId: "{path.id}"}, answer: {count: "{items.#}", _embedded: {chargebacks: "{items}"}, _links: *pages}}
  /v2/customers/{id}:
    get: {operationId: getCustomer, summary: Reads a customer., x-hookproof: {read: customer}}
  /v2/customers/{customer}/subscriptions/{id}:
    get: {operationId: getSubscription, summary: Reads a subscription., x-hookproof: {read: subscription}}

openapi: 3.1.0
info:
  title: PayPal
  version: "2026-12"
  description: >-
    PayPal's orders, captures, refunds, disputes and subscriptions. The secret is the webhook's id. A receiver
    checks the signature with the certificate that the request points to, or has the API check it.

x-hookproof:
  version: 1
  name: paypal
  main_event: PAYMENT.CAPTURE.COMPLETED
  failure_event: PAYMENT.CAPTURE.DENIED
  method: {value: POST, documented: &page PayPal's page on integrating webhooks}
  headers:
    value: {Content-Type: application/json, PAYPAL-AUTH-ALGO: SHA256withRSA, PAYPAL-AUTH-VERSION: v2, PAYPAL-TRANSMISSION-ID: "{uuid:transmission}"}
    documented: *page
  body: {format: json, documented: *page}
  signature:
    text: "{header:PAYPAL-TRANSMISSION-ID}|{timestamp}|{secret}|{body|crc32}"
    algorithm: rsa-sha256
    encoding: base64
    header: PAYPAL-TRANSMISSION-SIG
    timestamp: {header: PAYPAL-TRANSMISSION-TIME, format: rfc3339-s}
    public_key:
      url: {header: PAYPAL-CERT-URL}
      route: GET /v1/notifications/certs/CERT-{key_id}
      certificate: {name: messageverificationcerts.sandbox.paypal.com}
    sample_secrets: [WEBHOOK_ID]
    documented: *page
  success: {answers: [{status: 2xx}], documented: *page}
  deadline: {value: 30s, assumed: the page gives no figure}
  redirects: {follow: [], assumed: the page counts any answer but a 2xx as a failure}
  retries:
    after: [1m, 2m, 4m, 8m, 15m, 30m, 1h, 2h, 4h]
    until: 72h
    assumed: the page promises up to 25 in three days, and does not list the gaps
  addresses: {value: [], assumed: "the page lists none, so give them with --option addresses"}
  fields:
    id: {at: [id], new: "WH-{upper:17}-{upper:17}"}
    reference: {at: [resource.supplementary_data.related_ids.order_id], new: &id "{upper:17}"}
    type: event_type
    date: create_time
    amount: [resource.amount.value]
    currency: [resource.amount.currency_code]

  money: {amount: 24, currency: USD, unit: major, decimals: 2, fixed: true}
  values:
    api: "{api_url or 'https://api.paypal.example'}"
    price: {currency_code: "{currency}", value: "{amount|text}"}
    fee: "{amount * 0.04}"
    back: "{amount}"
    returned: "{back}"
    intent: CAPTURE
    # What the shop put on its order, which every later resource repeats.
    unit: {reference_id: default, description: Walnut desk lamp, custom_id: "cart-{digits:9}", invoice_id: "INV-{digits:9}"}
    payee: {email_address: merchant@example.com, merchant_id: W6RT3NK8QZ2HC}
    payer:
      name: {given_name: "{buyer.first_name}", surname: "{buyer.last_name}"}
      email_address: "{buyer.email}"
      payer_id: "{upper:13}"
      address: {country_code: US}
  objects:
    order:
      id: *id
      value:
        id: "{order.id}"
        intent: "{intent}"
        status: CREATED
        purchase_units:
          - reference_id: "{unit.reference_id or 'default'}"
            amount: "{price}"
            payee: "{payee}"
            description: "{unit.description}"
            <<: &marks {custom_id: "{unit.custom_id}", invoice_id: "{unit.invoice_id}"}
        create_time: "{now}"
        links:
          - {href: &order-url "{api}/v2/checkout/orders/{order.id}", rel: self, method: GET}
          - {href: "{checkout_url}", rel: approve, method: GET}
          - {href: "{api}/v2/checkout/orders/{order.id}/capture", rel: capture, method: POST}
    capture:
      id: *id
      value:
        id: "{capture.id}"
        status: COMPLETED
        <<:
          - &payment
            amount: "{price}"
            <<: *marks
            payee: "{payee}"
            seller_protection: {status: ELIGIBLE, dispute_categories: [ITEM_NOT_RECEIVED, UNAUTHORIZED_TRANSACTION]}
            supplementary_data: {related_ids: {order_id: "{order.id}"}}
          - &made {create_time: "{now}", update_time: "{now}"}
        final_capture: true
        disbursement_mode: INSTANT
        seller_receivable_breakdown:
          gross_amount: "{price}"
          paypal_fee: {currency_code: "{currency}", value: "{fee|text}"}
          net_amount: {currency_code: "{currency}", value: "{amount - fee|text}"}
        links:
          - {href: &capture-url "{api}/v2/payments/captures/{capture.id}", rel: self, method: GET}
          - {href: "{api}/v2/payments/captures/{capture.id}/refund", rel: refund, method: POST}
          - &up {href: *order-url, rel: up, method: GET}
    authorization:
      id: *id
      value:
        id: "{authorization.id}"
        status: CREATED
        <<: [*payment, *made]
        expiration_time: "{now + 29d}"
        links: [{href: "{api}/v2/payments/authorizations/{authorization.id}", rel: self, method: GET}, *up]
    refund:
      id: *id
      value:
        id: "{refund.id}"
        status: COMPLETED
        amount: &back {currency_code: "{currency}", value: "{back|text}"}
        <<: [*marks, *made]
        note_to_payer: Arrived broken
        payer: "{payee}"
        seller_payable_breakdown:
          gross_amount: *back
          paypal_fee: {currency_code: "{currency}", value: "0.00"}
          net_amount: *back
          total_refunded_amount: {currency_code: "{currency}", value: "{returned|text}"}
        links: [{href: "{api}/v2/payments/refunds/{refund.id}", rel: self, method: GET}, {href: *capture-url, rel: up, method: GET}]
    dispute:
      id: "PP-D-{digits:9}"
      value:
        dispute_id: "{dispute.id}"
        <<: *made
        disputed_transactions:
          - seller_transaction_id: "{capture.id}"
            create_time: "{capture.create_time}"
            transaction_status: HELD
            gross_amount: "{price}"
            invoice_number: "{unit.invoice_id}"
            custom: "{unit.custom_id}"
            buyer: {name: "{buyer.name}"}
            seller: {email: "{payee.email_address}", merchant_id: "{payee.merchant_id}", name: Lantern}
            items: []
        reason: MERCHANDISE_OR_SERVICE_NOT_RECEIVED
        status: WAITING_FOR_SELLER_RESPONSE
        dispute_amount: "{price}"
        dispute_life_cycle_stage: CHARGEBACK
        dispute_channel: INTERNAL
        seller_response_due_date: "{now + 10d}"
        links: [{href: "{api}/v1/customer/disputes/{dispute.id}", rel: self, method: GET}]
    subscription:
      id: "I-{upper:12}"
      value:
        id: "{subscription.id}"
        plan_id: P-4KX82651RT903712WNQ5LH7A
        status: ACTIVE
        status_update_time: "{now}"
        start_time: "{now}"
        quantity: "1"
        custom_id: "{unit.custom_id}"
        plan_overridden: false
        shipping_amount: &zero {currency_code: "{currency}", value: "0.0"}
        subscriber: {name: "{payer.name}", email_address: "{payer.email_address}", payer_id: "{payer.payer_id}"}
        billing_info:
          outstanding_balance: *zero
          cycle_executions: [{tenure_type: REGULAR, sequence: 1, cycles_completed: 1, cycles_remaining: 0, total_cycles: 0}]
          last_payment: &last {amount: "{price}", time: "{now}"}
          next_billing_time: "{now + 1mo}"
          failed_payments_count: 0
        <<: *made
        links: [{href: "{api}/v1/billing/subscriptions/{subscription.id}", rel: self, method: GET}]
    # A subscription's payments have the shape of the older Payments API.
    sale:
      id: *id
      value:
        id: "{sale.id}"
        state: completed
        amount: {total: "{amount|text}", currency: "{currency}", details: {subtotal: "{amount|text}"}}
        billing_agreement_id: "{subscription.id}"
        custom: "{unit.custom_id}"
        invoice_number: ""
        payment_mode: INSTANT_TRANSFER
        protection_eligibility: ELIGIBLE
        protection_eligibility_type: ITEM_NOT_RECEIVED_ELIGIBLE,UNAUTHORIZED_PAYMENT_ELIGIBLE
        transaction_fee: {value: "{fee|text}", currency: "{currency}"}
        <<: *made
        links: [{href: "{api}/v1/payments/sale/{sale.id}", rel: self, method: GET}]

  stories:
    wallet:
      kind: paid
      summary: The buyer approves an order, and the shop captures it.
      documented: &api PayPal's OpenAPI descriptions
      steps:
        - &approves {means: authorised, set: &approved {order.status: APPROVED, order.payer: "{payer}"}, send: [CHECKOUT.ORDER.APPROVED]}
        - &pays
          means: paid
          set: &captured {<<: *approved, order.status: COMPLETED, order.update_time: "{now}", order.purchase_units.0.payments: {captures: ["{capture}"]}}
          send: [PAYMENT.CAPTURE.COMPLETED]
    approved:
      kind: pending
      summary: The buyer approves an order, and nobody captures it, so no money moves.
      documented: *api
      steps: [*approves]
    denied:
      kind: declined
      summary: The capture is denied.
      documented: *api
      steps: [&denied {means: declined, set: {capture.status: DECLINED, capture.update_time: "{now}", <<: *captured}, send: [PAYMENT.CAPTURE.DENIED]}]
    echeck:
      kind: delayed
      summary: The capture waits for the buyer's bank, and completes days later.
      documented: *api
      steps:
        - &pending {means: pending, set: {capture.status: PENDING, capture.status_details: {reason: ECHECK}, <<: *captured}, send: [PAYMENT.CAPTURE.PENDING]}
        - {<<: *pays, set: {capture.status: COMPLETED, capture.update_time: "{now}", <<: *captured}, remove: &reason [capture.status_details, order.purchase_units.0.payments.captures.0.status_details]}
    echeck-denied:
      kind: delayed-then-failed
      summary: The capture waits for the buyer's bank, which refuses.
      documented: *api
      steps: [*pending, {<<: *denied, remove: *reason}]
    voided:
      kind: voided
      summary: An authorisation is voided before its capture.
      documented: *api
      steps:
        - means: authorised
          set: {intent: AUTHORIZE, <<: &held {<<: *approved, order.status: COMPLETED, order.purchase_units.0.payments: {authorizations: ["{authorization}"]}}}
          send: [PAYMENT.AUTHORIZATION.CREATED]
        - {means: voided, set: {authorization.status: VOIDED, authorization.update_time: "{now}", <<: *held}, send: [PAYMENT.AUTHORIZATION.VOIDED]}
    refunded:
      kind: refunded
      summary: The whole capture is refunded.
      documented: *api
      steps:
        - *pays
        - &refunded
          means: refunded
          new: [refund]
          set: &given-back
            capture.status: "{returned == amount|pick:REFUNDED,PARTIALLY_REFUNDED}"
            capture.update_time: "{now}"
            order.purchase_units.0.payments.captures: ["{capture}"]
            order.purchase_units.0.payments.refunds: ["{refund}"]
          send: [PAYMENT.CAPTURE.REFUNDED]
    refunded-in-part:
      kind: refunded-in-part
      summary: A quarter is refunded. The type is the same as for a whole refund.
      documented: *api
      steps: [*pays, &quarter {<<: *refunded, means: refunded-in-part, set: {back: "{amount / 4}", <<: *given-back}}]
    refunded-in-parts:
      kind: refunded-in-parts
      summary: Two refunds of a quarter each.
      documented: *api
      steps:
        - *pays
        - *quarter
        - {<<: *quarter, set: {returned: "{back * 2}", order.purchase_units.0.payments.refunds: ["{order.purchase_units.0.payments.refunds.0}", "{refund}"]}}
    dispute-won:
      kind: dispute-won
      summary: The seller wins a dispute.
      documented: *api
      steps:
        - *pays
        - &disputed {means: disputed, send: [CUSTOMER.DISPUTE.CREATED]}
        - means: dispute-won
          set:
            <<: &resolved {dispute.status: RESOLVED, dispute.update_time: "{now}"}
            dispute.dispute_outcome: {outcome_code: RESOLVED_SELLER_FAVOUR}
            dispute.disputed_transactions.0.transaction_status: COMPLETED
          send: [CUSTOMER.DISPUTE.RESOLVED]
    dispute-lost:
      kind: dispute-lost
      summary: The seller loses a dispute, and PayPal reverses the capture.
      assumed: &order the descriptions give the resources, and not the order of their events
      steps:
        - *pays
        - *disputed
        - means: dispute-lost
          set:
            <<: [*resolved, *given-back]
            dispute.dispute_outcome: {outcome_code: RESOLVED_BUYER_FAVOUR, amount_refunded: "{price}"}
            dispute.disputed_transactions.0.transaction_status: REVERSED
          send: [CUSTOMER.DISPUTE.RESOLVED, PAYMENT.CAPTURE.REVERSED]
    subscription:
      kind: subscription
      summary: A subscription starts, is renewed twice, and is cancelled.
      assumed: *order
      steps:
        - &subscribes {means: started, send: [BILLING.SUBSCRIPTION.ACTIVATED, PAYMENT.SALE.COMPLETED]}
        - &renews
          means: renewed
          new: [sale]
          set: &renewed
            subscription.billing_info.last_payment: *last
            subscription.billing_info.next_billing_time: "{subscription.billing_info.next_billing_time + 1mo}"
          send: [PAYMENT.SALE.COMPLETED]
        - *renews
        - means: ended
          set: {subscription.status: CANCELLED, <<: &touched {subscription.status_update_time: "{now}", subscription.update_time: "{now}"}}
          send: [BILLING.SUBSCRIPTION.CANCELLED]
    renewal-recovered:
      kind: subscription-change
      summary: A renewal fails, the subscription is suspended, and a payment revives it.
      assumed: *order
      steps:
        - *subscribes
        - means: changed
          set:
            subscription.status: SUSPENDED
            subscription.billing_info.failed_payments_count: 1
            subscription.billing_info.outstanding_balance: "{price}"
            subscription.billing_info.last_failed_payment: {<<: *last, reason_code: PAYMENT_DENIED}
            <<: *touched
          send: [BILLING.SUBSCRIPTION.PAYMENT.FAILED, BILLING.SUBSCRIPTION.SUSPENDED]
        - <<: *subscribes
          means: changed
          new: [sale]
          set: {subscription.status: ACTIVE, subscription.billing_info.failed_payments_count: 0, subscription.billing_info.outstanding_balance: *zero, <<: [*renewed, *touched]}

  api:
    documented: *api
    auth: {in: [bearer, basic]}
    idempotency: PayPal-Request-Id
    error: &error {name: INVALID_REQUEST, message: "{message}", debug_id: "{hex:13}", details: []}
    errors:
      unauthorized: {body: {<<: *error, name: AUTHENTICATION_FAILURE}}
      not_found: {body: {<<: *error, name: RESOURCE_NOT_FOUND, details: [{issue: INVALID_RESOURCE_ID, value: "{id}"}]}}
      unavailable: {body: {<<: *error, name: SERVICE_UNAVAILABLE}}

webhooks:
  PAYMENT.CAPTURE.COMPLETED:
    post: &capture
      summary: A capture has completed, so the money is there.
      x-hookproof: {documented: *api}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CaptureEvent"}
            example: &event
              id: "{event.id}"
              event_version: "1.0"
              create_time: "{now:iso_ms}"
              resource_type: capture
              resource_version: "2.0"
              event_type: "{event.type}"
              summary: "A capture of {amount} {currency} is {capture.status|lower}"
              resource: "{capture}"
              links:
                - {href: "{api}/v1/notifications/webhooks-events/{event.id}", rel: self, method: GET}
                - {href: "{api}/v1/notifications/webhooks-events/{event.id}/resend", rel: resend, method: POST}
  PAYMENT.CAPTURE.PENDING:
    post: {<<: *capture, summary: A capture is waiting for the money.}
  PAYMENT.CAPTURE.DENIED:
    post: {<<: *capture, summary: A capture was denied.}

  CHECKOUT.ORDER.APPROVED:
    post:
      summary: A buyer has approved an order. No money moves until the shop captures it.
      x-hookproof:
        documented: *api
        fields:
          reference: {at: [resource.id]}
          amount: [resource.purchase_units.0.amount.value]
          currency: [resource.purchase_units.0.amount.currency_code]
          text: resource.purchase_units.0.description
      requestBody:
        content:
          application/json:
            schema: &schema {$ref: "#/components/schemas/Event"}
            example: {<<: *event, resource_type: checkout-order, summary: The buyer has approved an order, resource: "{order}"}

  PAYMENT.AUTHORIZATION.CREATED:
    post: &authorization
      summary: "A payment was authorised, and is not captured yet."
      x-hookproof: {documented: *api}
      requestBody:
        content:
          application/json:
            schema: *schema
            example: {<<: *event, resource_type: authorization, summary: "An authorization is {authorization.status|lower}", resource: "{authorization}"}
  PAYMENT.AUTHORIZATION.VOIDED:
    post: {<<: *authorization, summary: An authorisation was voided., x-hookproof: {documented: *api, follows: PAYMENT.AUTHORIZATION.CREATED}}

  PAYMENT.CAPTURE.REFUNDED:
    post: &refund
      summary: A capture was refunded, in whole or in part. The resource is the refund, which names no order.
      x-hookproof:
        <<: &about-refund {documented: *api, fields: {reference: {at: [resource.id]}, text: resource.note_to_payer}}
        variants: {in part: {story: refunded-in-part}}
      requestBody:
        content:
          application/json:
            schema: *schema
            example: {<<: *event, resource_type: refund, summary: "{back} {currency} of a capture went back", resource: "{refund}"}
  PAYMENT.CAPTURE.REVERSED:
    post: {<<: *refund, summary: PayPal has taken a capture back., x-hookproof: *about-refund}

  CUSTOMER.DISPUTE.CREATED:
    post: &dispute
      summary: A buyer disputes a payment.
      x-hookproof: &about-dispute
        documented: *api
        fields: {reference: {at: [resource.dispute_id]}, amount: [resource.dispute_amount.value], currency: [resource.dispute_amount.currency_code]}
      requestBody:
        content:
          application/json:
            schema: *schema
            example: {<<: *event, resource_type: dispute, resource_version: "1.0", summary: "News of the dispute {dispute.id}", resource: "{dispute}"}
  CUSTOMER.DISPUTE.RESOLVED:
    post:
      <<: *dispute
      summary: A dispute was won or lost.
      x-hookproof: {<<: *about-dispute, follows: CUSTOMER.DISPUTE.CREATED, variants: {lost: {story: dispute-lost}}}

  BILLING.SUBSCRIPTION.ACTIVATED:
    post: &subscription
      summary: A subscription has become active.
      x-hookproof: &about-subscription {documented: *api, fields: {reference: {at: [resource.id]}}}
      requestBody:
        content:
          application/json:
            schema: *schema
            example: {<<: *event, resource_type: subscription, summary: "A subscription is {subscription.status|lower}", resource: "{subscription}"}
  BILLING.SUBSCRIPTION.CANCELLED:
    post: &later {<<: *subscription, summary: A subscription was cancelled., x-hookproof: {<<: *about-subscription, follows: BILLING.SUBSCRIPTION.ACTIVATED}}
  BILLING.SUBSCRIPTION.SUSPENDED:
    post: {<<: *later, summary: A subscription was suspended.}
  BILLING.SUBSCRIPTION.PAYMENT.FAILED:
    post: {<<: *later, summary: A renewal has failed.}
  PAYMENT.SALE.COMPLETED:
    post:
      summary: A period of a subscription was paid.
      x-hookproof: {documented: *api, fields: {reference: {at: [resource.billing_agreement_id]}, amount: [resource.amount.total], currency: [resource.amount.currency]}}
      requestBody:
        content:
          application/json:
            schema: *schema
            example: {<<: *event, resource_type: sale, resource_version: "1.0", summary: "A sale of {amount} {currency} is completed", resource: "{sale}"}

paths:
  /v1/oauth2/token:
    post:
      operationId: createToken
      summary: Trades a client's id and secret for a token.
      x-hookproof:
        auth: {in: [basic]}
        answer: {scope: "https://uri.paypal.com/services/payments/payment", access_token: "A21AA{alnum:92}", token_type: Bearer, app_id: APP-7KD41862WT503918R, expires_in: 32400, nonce: "{alnum:43}"}
  /v1/notifications/verify-webhook-signature:
    post:
      operationId: verifyWebhookSignature
      summary: Says whether a webhook is genuine. The status is 200 either way.
      x-hookproof:
        require: [auth_algo, cert_url, transmission_id, transmission_sig, transmission_time, webhook_id, webhook_event]
        verify:
          event: "{request.webhook_event}"
          secret: "{request.webhook_id}"
          headers:
            PAYPAL-AUTH-ALGO: "{request.auth_algo}"
            PAYPAL-CERT-URL: "{request.cert_url}"
            PAYPAL-TRANSMISSION-ID: "{request.transmission_id}"
            PAYPAL-TRANSMISSION-SIG: "{request.transmission_sig}"
            PAYPAL-TRANSMISSION-TIME: "{request.transmission_time}"
        answer: {verification_status: "{verified|pick:SUCCESS,FAILURE}"}
  /v1/notifications/webhooks-events/{id}:
    get: {operationId: getEvent, summary: Reads an event., x-hookproof: {read: event}}
  /v2/checkout/orders:
    post:
      operationId: createOrder
      summary: Starts a checkout.
      x-hookproof:
        create: order
        checkout: true
        require: [intent, purchase_units]
        status: 201
        set:
          amount: "{request.purchase_units.0.amount.value|number}"
          currency: "{request.purchase_units.0.amount.currency_code}"
          intent: "{request.intent}"
          unit: "{request.purchase_units.0}"
          success_url: "{request.payment_source.paypal.experience_context.return_url or request.application_context.return_url}"
          cancel_url: "{request.payment_source.paypal.experience_context.cancel_url or request.application_context.cancel_url}"
  /v2/checkout/orders/{id}:
    get: {operationId: getOrder, summary: Reads an order., x-hookproof: {read: order}}
  /v2/checkout/orders/{id}/capture:
    post: {operationId: captureOrder, summary: Captures an approved order., x-hookproof: {update: order, status: 201, set: *captured}}
  /v2/payments/captures/{id}:
    get: {operationId: getCapture, summary: Reads a capture., x-hookproof: {read: capture}}
  /v2/payments/authorizations/{id}:
    get: {operationId: getAuthorization, summary: Reads an authorisation., x-hookproof: {read: authorization}}
  /v2/payments/refunds/{id}:
    get: {operationId: getRefund, summary: Reads a refund., x-hookproof: {read: refund}}
  /v1/customer/disputes/{id}:
    get: {operationId: getDispute, summary: Reads a dispute., x-hookproof: {read: dispute}}
  /v1/billing/subscriptions/{id}:
    get: {operationId: getSubscription, summary: Reads a subscription., x-hookproof: {read: subscription}}
  /v1/payments/sale/{id}:
    get: {operationId: getSale, summary: Reads a subscription's payment., x-hookproof: {read: sale}}

components:
  schemas:
    Event:
      type: object
      required: [id, create_time, resource_type, event_type, resource]
      properties: {id: &string {type: string}, create_time: {type: string, format: date-time}, event_type: *string, resource: {type: object}}
    CaptureEvent:
      allOf:
        - $ref: "#/components/schemas/Event"
        - required: [resource]
          properties:
            resource:
              required: [id, status, amount]
              properties: {id: *string, status: *string, amount: {type: object, required: [currency_code, value]}}

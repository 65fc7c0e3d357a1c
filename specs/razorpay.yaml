openapi: 3.1.0
info:
  title: Razorpay
  version: "2026-12"
  description: Razorpay's payments, orders, refunds, disputes and subscriptions. The event's id is in a header, which is not signed.

x-hookproof:
  version: 1
  name: razorpay
  main_event: payment.captured
  failure_event: payment.failed
  method: {value: POST, documented: &docs Razorpay's webhook docs}
  headers: {value: {Content-Type: application/json, X-Razorpay-Event-Id: "{id}"}, documented: *docs}
  body: {format: json, documented: *docs}
  signature: {text: "{body}", algorithm: hmac-sha256, encoding: hex, header: X-Razorpay-Signature, documented: *docs}
  success: {answers: [{status: 2xx}], documented: *docs}
  deadline: {value: 5s, documented: *docs}
  redirects: {follow: [], assumed: the docs count any answer but a 2xx as a failure}
  retries: {after: [1m, 2m, 4m, 8m, 16m, 32m, 1h, 2h, 4h, 8h], until: 24h, assumed: "the docs promise growing gaps for 24 hours, and do not list them"}
  addresses:
    value:
      [52.66.75.174, 52.66.76.63, 52.66.151.218, 35.154.217.40, 35.154.22.73, 35.154.143.15, 13.126.199.247, 13.126.238.192, 13.232.194.134, 18.96.225.0/26, 18.99.161.0/26]
    documented: Razorpay's list of addresses
  fields:
    id: {new: "{alnum:14}"}
    reference: {at: [payload.payment.entity.order_id, payload.order.entity.id], new: &order-id "order_{alnum:14}"}
    type: event
    date: created_at
    amount: [payload.payment.entity.amount]
    currency: [payload.payment.entity.currency]
    text: payload.payment.entity.description

  money: {amount: 240000, currency: INR, unit: minor}
  dates: unix
  values:
    # Notes are an object once the shop has set some, and an empty array before.
    notes: []
    method: card
    back: "{amount}"
    fee: "{amount * 0.0236}"
  objects:
    order:
      id: *order-id
      value:
        id: "{order.id}"
        entity: order
        amount: "{amount}"
        amount_paid: 0
        amount_due: "{amount}"
        currency: "{currency}"
        receipt: "receipt-{digits:9}"
        offer_id: null
        status: created
        attempts: 0
        notes: "{notes}"
        created_at: "{now}"
    payment:
      id: "pay_{alnum:14}"
      value:
        id: "{payment.id}"
        entity: payment
        amount: "{amount}"
        currency: "{currency}"
        status: authorized
        order_id: "{order.id}"
        invoice_id: null
        international: false
        method: "{method}"
        amount_refunded: 0
        amount_transferred: 0
        refund_status: null
        captured: false
        description: Walnut desk lamp
        card_id: {$if: &by-card "{method == 'card'}", $then: "{card.id}", $else: null}
        card: {$if: *by-card, $then: "{card}"}
        bank: {$if: "{method == 'netbanking'}", $then: HDFC, $else: null}
        wallet: null
        vpa: {$if: &by-upi "{method == 'upi'}", $then: &vpa buyer@exampleupi, $else: null}
        upi: {$if: *by-upi, $then: {payer_account_type: bank_account, vpa: *vpa}}
        email: "{buyer.email}"
        contact: &phone "+919000000142"
        notes: "{notes}"
        fee: null
        tax: null
        error_code: null
        error_description: null
        error_source: null
        error_step: null
        error_reason: null
        acquirer_data: {$if: *by-card, $then: {auth_code: "{digits:6}", rrn: "{digits:12}"}, $else: {$if: *by-upi, $then: {rrn: "{digits:12}"}, $else: {bank_transaction_id: "{digits:10}"}}}
        created_at: "{now}"
    card:
      id: "card_{alnum:14}"
      value:
        {id: "{card.id}", entity: card, name: "{buyer.name}", last4: "1007", network: Visa, type: debit, sub_type: consumer, issuer: null, international: false, emi: false, iin: "999999"}
    refund:
      id: "rfnd_{alnum:14}"
      value:
        id: "{refund.id}"
        entity: refund
        amount: "{back}"
        currency: "{currency}"
        payment_id: "{payment.id}"
        notes: []
        receipt: null
        acquirer_data: {arn: null}
        created_at: "{now}"
        batch_id: null
        status: processed
        speed_processed: normal
        speed_requested: normal
    dispute:
      id: "disp_{alnum:14}"
      value:
        id: "{dispute.id}"
        entity: dispute
        payment_id: "{payment.id}"
        amount: "{amount}"
        currency: "{currency}"
        amount_deducted: 0
        reason_code: goods_or_services_not_received
        respond_by: "{now + 7d}"
        status: open
        phase: chargeback
        evidence:
          amount: "{amount}"
          summary: null
          shipping_proof: null
          billing_proof: null
          cancellation_proof: null
          customer_communication: null
          proof_of_service: null
          explanation_letter: null
          refund_confirmation: null
          access_activity_log: null
          refund_cancellation_policy: null
          term_and_conditions: null
          others: null
          submitted_at: null
        created_at: "{now}"
    customer:
      id: "cust_{alnum:14}"
      of: buyer
      value: {id: "{customer.id}", entity: customer, name: "{buyer.name}", email: "{buyer.email}", contact: *phone, gstin: null, notes: [], created_at: "{now}"}
    subscription:
      id: "sub_{alnum:14}"
      value:
        id: "{subscription.id}"
        entity: subscription
        plan_id: plan_Lq4Vn8TzR2cWx7
        customer_id: "{customer.id}"
        status: created
        type: 2
        current_start: null
        current_end: null
        ended_at: null
        quantity: 1
        notes: "{notes}"
        charge_at: "{now}"
        start_at: "{now}"
        end_at: "{now + 11mo}"
        auth_attempts: 0
        total_count: 12
        paid_count: 0
        remaining_count: 12
        customer_notify: true
        created_at: "{now}"
        expire_by: null
        short_url: "{checkout_url}"
        has_scheduled_changes: false
        change_scheduled_at: null
        source: api
        offer_id: null

  stories:
    card:
      kind: paid
      summary: The card is authorised, and the payment captured.
      documented: *docs
      steps:
        - &authorised {means: authorised, set: &tried {order.status: attempted, order.attempts: "{order.attempts + 1}"}, send: [payment.authorized]}
        - &pays
          means: paid
          set: &captured
            payment.status: captured
            payment.captured: true
            payment.fee: "{fee}"
            payment.tax: "{amount * 0.0036}"
            order.status: paid
            order.amount_paid: "{amount}"
            order.amount_due: 0
          send: [payment.captured, order.paid]
    upi:
      summary: The buyer pays by UPI, so the payment has no card.
      documented: *docs
      steps: [{set: {method: upi}}, *authorised, *pays]
    netbanking:
      summary: The buyer pays at their bank, so the payment has no card.
      documented: *docs
      steps: [{set: {method: netbanking}}, *authorised, *pays]
    declined:
      kind: declined
      summary: The payment fails, and the buyer leaves.
      documented: *docs
      steps:
        - &declined
          means: declined
          set:
            <<: *tried
            payment.status: failed
            payment.error_code: BAD_REQUEST_ERROR
            payment.error_description: The bank declined the payment.
            payment.error_source: bank
            payment.error_step: payment_authorization
            payment.error_reason: payment_failed
          send: [payment.failed]
    declined-then-paid:
      kind: declined-then-paid
      summary: A second payment pays the same order.
      documented: *docs
      steps: [*declined, {<<: *authorised, new: [card, payment]}, *pays]
    late-authorisation:
      kind: delayed
      summary: The bank answers late, so the very payment that failed is authorised and captured.
      documented: *docs
      steps:
        - *declined
        - <<: *authorised
          set:
            {payment.status: authorized, payment.error_code: null, payment.error_description: null, payment.error_source: null, payment.error_step: null, payment.error_reason: null}
        - *pays
    never-captured:
      kind: pending
      summary: The payment is authorised, and nobody captures it.
      documented: *docs
      steps: [*authorised]
    refunded:
      kind: refunded
      summary: The whole payment is refunded.
      documented: *docs
      steps:
        - *authorised
        - *pays
        - &refunded
          means: refunded
          new: [refund]
          set: {payment.status: refunded, payment.refund_status: full, payment.amount_refunded: "{amount}"}
          send: [refund.created, refund.processed]
    refunded-in-part:
      kind: refunded-in-part
      summary: A quarter is refunded, and the payment stays captured.
      documented: *docs
      steps:
        - *authorised
        - *pays
        - &quarter
          <<: *refunded
          means: refunded-in-part
          set: {back: "{amount / 4}", payment.refund_status: partial, payment.amount_refunded: "{payment.amount_refunded + back}"}
    refunded-in-parts:
      kind: refunded-in-parts
      summary: Two refunds of a quarter each.
      documented: *docs
      steps: [*authorised, *pays, *quarter, *quarter]
    refund-failed:
      summary: A refund fails, so the payment stands.
      documented: *docs
      steps: [*authorised, *pays, {set: {refund.status: failed}, send: [refund.failed]}]
    dispute-won:
      kind: dispute-won
      summary: The merchant wins a dispute.
      documented: *docs
      steps:
        - *authorised
        - *pays
        - &disputed {means: disputed, send: [payment.dispute.created]}
        - {means: dispute-won, set: {dispute.status: won, dispute.evidence.submitted_at: "{now}"}, send: [payment.dispute.won]}
    dispute-lost:
      kind: dispute-lost
      summary: The merchant loses a dispute.
      documented: *docs
      steps: [*authorised, *pays, *disputed, {means: dispute-lost, set: {dispute.status: lost, dispute.amount_deducted: "{amount}"}, send: [payment.dispute.lost]}]
    subscription:
      kind: subscription
      summary: A subscription starts, is charged twice more, and is cancelled.
      documented: *docs
      steps:
        - &subscribes
          means: started
          set: &charged
            <<: *captured
            payment.invoice_id: "inv_{alnum:14}"
            payment.customer_id: "{customer.id}"
            subscription.status: active
            subscription.current_start: "{subscription.current_end or now}"
            subscription.current_end: "{subscription.current_start + 1mo}"
            subscription.charge_at: "{subscription.current_end}"
            subscription.auth_attempts: 0
            subscription.paid_count: "{subscription.paid_count + 1}"
            subscription.remaining_count: "{subscription.remaining_count - 1}"
          send: [subscription.activated, subscription.charged, payment.captured]
        - &renews {means: renewed, new: [order, payment], set: *charged, send: [subscription.charged, payment.captured]}
        - *renews
        - {means: ended, set: {subscription.status: cancelled, subscription.ended_at: "{now}", subscription.charge_at: null}, send: [subscription.cancelled]}
    renewal-recovered:
      kind: subscription-change
      summary: A renewal fails until the subscription is halted, and a new card revives it.
      documented: *docs
      steps:
        - *subscribes
        - {means: changed, set: {subscription.status: pending, subscription.auth_attempts: 1}, send: [subscription.pending]}
        - {means: changed, set: {subscription.status: halted, subscription.auth_attempts: 4}, send: [subscription.halted]}
        - {<<: *subscribes, means: changed, new: [order, card, payment]}

  api:
    documented: Razorpay's API reference
    auth: {in: [basic]}
    list: {limit: count, default: 10, answer: {entity: collection, count: "{items.#}", items: "{items}"}}
    error: {error: {code: BAD_REQUEST_ERROR, description: "{message}", source: NA, step: NA, reason: NA, metadata: {}}}
    errors: {not_found: {status: 400}}

webhooks:
  payment.captured:
    post: &payment
      summary: A payment was captured.
      x-hookproof: {documented: *docs, variants: {by UPI: {story: upi}, by netbanking: {story: netbanking}, of a subscription: {story: subscription}}}
      requestBody:
        content:
          application/json:
            schema: &schema {$ref: "#/components/schemas/PaymentEvent"}
            example: &event
              entity: event
              account_id: acc_Hk5Rw2NpX8dLq3
              event: "{event.type}"
              contains: [payment]
              payload: &with-payment {payment: {entity: "{payment}"}}
              created_at: "{now}"
  payment.authorized:
    post: &plain {<<: *payment, summary: "A payment was authorised, and is not captured yet.", x-hookproof: {documented: *docs}}
  payment.failed:
    post: {<<: *plain, summary: A payment has failed.}
  order.paid:
    post:
      <<: *plain
      summary: An order was paid. It repeats payment.captured, with the order.
      requestBody: {content: {application/json: {schema: *schema, example: {<<: *event, contains: [payment, order], payload: {<<: *with-payment, order: {entity: "{order}"}}}}}}

  refund.processed:
    post: &refund
      summary: A refund was paid out.
      x-hookproof: {<<: &after {documented: *docs, follows: payment.captured}, variants: {in part: {story: refunded-in-part}}}
      requestBody: {content: {application/json: {schema: *schema, example: {<<: *event, contains: [refund, payment], payload: {refund: {entity: "{refund}"}, <<: *with-payment}}}}}
  refund.created:
    post: {<<: *refund, summary: A refund was made., x-hookproof: *after}
  refund.failed:
    post: {<<: *refund, summary: A refund could not be paid out., x-hookproof: *after}

  payment.dispute.created:
    post: &dispute
      summary: A buyer disputes a payment.
      x-hookproof: *after
      requestBody: {content: {application/json: {schema: *schema, example: {<<: *event, contains: [payment, dispute], payload: {<<: *with-payment, dispute: {entity: "{dispute}"}}}}}}
  payment.dispute.won:
    post: &decided {<<: *dispute, summary: The merchant has won a dispute., x-hookproof: {documented: *docs, follows: payment.dispute.created}}
  payment.dispute.lost:
    post: {<<: *decided, summary: The merchant has lost a dispute.}

  subscription.activated:
    post: &charge
      summary: A subscription has become active.
      x-hookproof: &about-subscription {documented: *docs, fields: {reference: {at: [payload.subscription.entity.id]}}}
      requestBody:
        content:
          application/json:
            schema: *schema
            example: {<<: *event, contains: [subscription, payment], payload: {<<: [&with-subscription {subscription: {entity: "{subscription}"}}, *with-payment]}}
  subscription.charged:
    post: {<<: *charge, summary: A period of a subscription was paid.}
  subscription.cancelled:
    post: &subscription
      summary: A subscription was cancelled.
      x-hookproof: {<<: *about-subscription, follows: subscription.activated}
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Event"}, example: {<<: *event, contains: [subscription], payload: *with-subscription}}}}
  subscription.pending:
    post: {<<: *subscription, summary: "A renewal has failed, and will be tried again."}
  subscription.halted:
    post: {<<: *subscription, summary: Every try at a renewal has failed.}

paths:
  /v1/orders:
    post:
      operationId: createOrder
      summary: Starts a checkout.
      x-hookproof:
        create: order
        checkout: true
        require: [amount, currency]
        set: {amount: "{request.amount|number}", currency: "{request.currency}", notes: "{request.notes}", order.receipt: "{request.receipt or null}"}
  /v1/orders/{id}:
    get: {operationId: getOrder, summary: Reads an order., x-hookproof: {read: order}}
  /v1/orders/{id}/payments:
    get: {operationId: listOrderPayments, summary: Lists an order's payments., x-hookproof: {list: payment, where: {order_id: "{path.id}"}}}
  /v1/payments/{id}:
    get: {operationId: getPayment, summary: Reads a payment., x-hookproof: {read: payment}}
  /v1/payments/{id}/capture:
    post: {operationId: capturePayment, summary: Captures a payment., x-hookproof: {update: payment, require: [amount], set: *captured}}
  /v1/payments/{id}/refunds:
    get: {operationId: listPaymentRefunds, summary: Lists a payment's refunds., x-hookproof: {list: refund, where: {payment_id: "{path.id}"}}}
  /v1/refunds/{id}:
    get: {operationId: getRefund, summary: Reads a refund., x-hookproof: {read: refund}}
  /v1/disputes/{id}:
    get: {operationId: getDispute, summary: Reads a dispute., x-hookproof: {read: dispute}}
  /v1/subscriptions/{id}:
    get: {operationId: getSubscription, summary: Reads a subscription., x-hookproof: {read: subscription}}
  /v1/customers/{id}:
    get: {operationId: getCustomer, summary: Reads a customer., x-hookproof: {read: customer}}

components:
  schemas:
    Event:
      type: object
      required: [entity, account_id, event, contains, payload, created_at]
      properties:
        event: &string {type: string}
        contains: {type: array, items: *string}
        created_at: &integer {type: integer}
        payload: {type: object}
    PaymentEvent:
      allOf:
        - $ref: "#/components/schemas/Event"
        - required: [payload]
          properties:
            payload:
              required: [payment]
              properties:
                payment:
                  required: [entity]
                  properties:
                    entity:
                      type: object
                      required: [id, amount, currency, status, order_id, description, notes]
                      properties: {id: *string, amount: *integer, status: *string, description: {type: [string, "null"]}, notes: {type: [object, array]}}

openapi: 3.1.0
info:
  title: Square
  version: "2026-12"
  description: A Square seller's payments, refunds, disputes, subscriptions, orders and customers. The notification URL is signed with the body.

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
    reference: {at: [data.id, data.object.payment.id], new: &id "{alnum:29}"}
    type: type
    date: created_at
    amount: [data.object.payment.amount_money.amount, data.object.payment.total_money.amount, data.object.payment.approved_money.amount]
    currency: [data.object.payment.amount_money.currency, data.object.payment.total_money.currency, data.object.payment.approved_money.currency]
    text: data.object.payment.note
    fresh:
      order: {at: [data.object.payment.order_id, data.object.refund.order_id, data.object.invoice.order_id], new: *id}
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

  money: {amount: 2400, currency: USD, unit: minor}
  dates: iso_ms
  values:
    location: L9F5RZ3KD6NVA
    title: Walnut desk lamp
    cart: "{digits:9}"
    by_card: true
    back: "{amount}"
    price: {amount: "{amount}", currency: "{currency}"}
    lines: [{name: "{title}", quantity: "1", each: "{amount}", sum: "{amount}"}]
    zero: {amount: 0, currency: "{currency}"}
  objects:
    customer:
      id: "{upper:26}"
      of: buyer
      value:
        id: "{customer.id}"
        <<: &made {created_at: "{now}", updated_at: "{now}"}
        given_name: "{buyer.first_name}"
        family_name: "{buyer.last_name}"
        email_address: "{buyer.email}"
        preferences: {email_unsubscribed: false}
        creation_source: THIRD_PARTY
        version: 0
    order:
      id: *id
      value:
        id: "{order.id}"
        location_id: "{location}"
        reference_id: "{cart}"
        source: {name: Lantern}
        line_items:
          $each: "{lines}"
          $as:
            uid: "{alnum:22}"
            name: "{item.name}"
            quantity: "{item.quantity}"
            item_type: ITEM
            base_price_money: {amount: "{item.each}", currency: "{currency}"}
            variation_total_price_money: &sum {amount: "{item.sum}", currency: "{currency}"}
            gross_sales_money: *sum
            total_money: *sum
            <<: &totals {total_tax_money: "{zero}", total_discount_money: "{zero}", total_service_charge_money: "{zero}"}
        net_amounts: {total_money: "{price}", tax_money: "{zero}", discount_money: "{zero}", tip_money: "{zero}", service_charge_money: "{zero}"}
        <<: [*made, *totals]
        total_money: "{price}"
        state: OPEN
        version: 1
        total_tip_money: "{zero}"
        net_amount_due_money: "{price}"
    link:
      id: "{upper:16}"
      value: {id: "{link.id}", version: 1, order_id: "{order.id}", url: "{checkout_url}", long_url: "{checkout_url}", created_at: "{now}"}
    payment:
      id: *id
      value:
        id: "{payment.id}"
        <<: *made
        amount_money: "{price}"
        total_money: "{price}"
        approved_money: "{price}"
        status: "{by_card|pick:APPROVED,PENDING}"
        delay_duration: PT168H
        delay_action: CANCEL
        delayed_until: "{now + 7d}"
        source_type: "{by_card|pick:CARD,BANK_ACCOUNT}"
        card_details:
          $if: "{by_card}"
          $then:
            status: AUTHORIZED
            card: {card_brand: VISA, last_4: "1111", exp_month: 4, exp_year: 2034, fingerprint: "sq-1-{alnum:66}", card_type: CREDIT, prepaid_type: NOT_PREPAID, bin: "411111"}
            entry_method: KEYED
            cvv_status: CVV_ACCEPTED
            avs_status: AVS_ACCEPTED
            statement_description: SQ *LANTERN
            card_payment_timeline: {authorized_at: "{now}"}
        bank_account_details:
          {$if: "{by_card}", $else: {bank_name: Example Bank, transfer_type: ACH, account_ownership_type: INDIVIDUAL, country: US}}
        location_id: "{location}"
        order_id: "{order.id}"
        customer_id: "{customer.id}"
        reference_id: "{cart}"
        note: "{title}"
        buyer_email_address: "{buyer.email}"
        risk_evaluation: {created_at: "{now}", risk_level: NORMAL}
        receipt_number: "{alnum:4}"
        version: 1
    refund:
      id: "{alnum:29}_{alnum:43}"
      value:
        id: "{refund.id}"
        <<: *made
        amount_money: {amount: "{back}", currency: "{currency}"}
        status: PENDING
        location_id: "{location}"
        order_id: "{order.id}"
        payment_id: "{payment.id}"
        reason: Arrived broken
        version: 1
    dispute:
      id: "{alnum:20}"
      value:
        id: "{dispute.id}"
        amount_money: "{price}"
        reason: NOT_RECEIVED
        state: EVIDENCE_REQUIRED
        due_at: "{now + 14d}"
        disputed_payment: {payment_id: "{payment.id}"}
        card_brand: VISA
        brand_dispute_id: "{alnum:22}"
        reported_at: "{now}"
        <<: *made
        location_id: "{location}"
        version: 1
    invoice:
      id: "inv:0-{alnum:32}"
      value:
        id: "{invoice.id}"
        version: 1
        location_id: "{location}"
        order_id: "{order.id}"
        subscription_id: "{subscription.id}"
        invoice_number: "{digits:8}"
        title: "{title}"
        status: UNPAID
        delivery_method: EMAIL
        timezone: &zone America/Los_Angeles
        primary_recipient: {customer_id: "{customer.id}", given_name: "{buyer.first_name}", family_name: "{buyer.last_name}", email_address: "{buyer.email}"}
        payment_requests:
          - uid: "{uuid}"
            request_type: BALANCE
            due_date: "{now:date}"
            tipping_enabled: false
            automatic_payment_source: CARD_ON_FILE
            computed_amount_money: "{price}"
            total_completed_amount_money: "{zero}"
        accepted_payment_methods: {card: true, square_gift_card: false, bank_account: false, buy_now_pay_later: false, cash_app_pay: false}
        store_payment_method_enabled: false
        <<: *made
    subscription:
      id: "{uuid}"
      value:
        id: "{subscription.id}"
        location_id: "{location}"
        plan_variation_id: T5WQ2ZK7NH4RBX3MDC6YJFGA
        customer_id: "{customer.id}"
        start_date: "{now:date}"
        charged_through_date: "{now + 1mo:date}"
        status: ACTIVE
        timezone: *zone
        created_at: "{now}"
        version: 1

  stories:
    card:
      kind: paid
      summary: The card is authorised, and the payment completed. Square announces it again once it knows its fee.
      documented: &reference Square's API reference
      steps:
        - {send: [order.created]}
        - &approved {means: authorised, send: [payment.created]}
        - &pays
          means: paid
          set: &captured
            <<: &settled
              payment.status: COMPLETED
              payment.receipt_url: "https://receipts.example/{payment.id}"
              <<: &touched {payment.updated_at: "{now}", payment.version: "{payment.version + 1}"}
              order.state: COMPLETED
              order.tenders:
                - {id: "{payment.id}", payment_id: "{payment.id}", type: "{payment.source_type}", amount_money: "{price}", location_id: "{location}", created_at: "{now}"}
              order.net_amount_due_money: "{zero}"
              order.updated_at: "{now}"
              order.version: 2
            payment.card_details.status: CAPTURED
            payment.card_details.card_payment_timeline.captured_at: "{now}"
          send: [payment.updated, order.updated]
        - means: settled
          set:
            payment.processing_fee: [{type: INITIAL, effective_at: "{now}", amount_money: {amount: "{amount * 0.029}", currency: "{currency}"}}]
            <<: *touched
          send: [payment.updated]
    declined:
      kind: declined
      summary: The card is declined. The types are the same as for a payment, and the status is FAILED.
      documented: *reference
      steps:
        - &declined
          means: declined
          set:
            payment.status: FAILED
            payment.approved_money: "{zero}"
            payment.card_details.status: FAILED
            payment.card_details.errors: [{category: PAYMENT_METHOD_ERROR, code: GENERIC_DECLINE, detail: The card was declined.}]
          send: [payment.created, payment.updated]
    declined-then-paid:
      kind: declined-then-paid
      summary: A second payment, with its own id, pays the same order.
      documented: *reference
      steps: [*declined, {<<: *approved, new: [payment]}, *pays]
    bank-transfer:
      kind: delayed
      summary: A bank transfer is pending, and completes days later.
      documented: *reference
      steps:
        - &pending {means: pending, set: {by_card: false}, send: [payment.created]}
        - {<<: *pays, set: *settled}
    bank-transfer-failed:
      kind: delayed-then-failed
      summary: A bank transfer is pending, and fails.
      documented: *reference
      steps: [*pending, {means: declined, set: {payment.status: FAILED, <<: *touched}, send: [payment.updated]}]
    canceled:
      kind: voided
      summary: An authorisation is canceled before its capture.
      documented: *reference
      steps:
        - *approved
        - means: voided
          set: {payment.status: CANCELED, payment.card_details.status: VOIDED, payment.card_details.card_payment_timeline.voided_at: "{now}", <<: *touched}
          send: [payment.updated]
    refunded:
      kind: refunded
      summary: The whole payment is refunded. Its status stays COMPLETED.
      documented: *reference
      steps:
        - *approved
        - *pays
        - &asked {new: [refund], send: [refund.created]}
        - &returned
          means: refunded
          set:
            <<: &done {refund.status: COMPLETED, refund.updated_at: "{now}", refund.version: 2, <<: *touched}
            payment.refunded_money: "{refund.amount_money}"
            payment.refund_ids: ["{refund.id}"]
          send: [refund.updated, payment.updated]
    refunded-in-part:
      kind: refunded-in-part
      summary: A quarter is refunded.
      documented: *reference
      steps: [*approved, *pays, &quarter {<<: *asked, set: {back: "{amount / 4}"}}, &granted {<<: *returned, means: refunded-in-part}]
    refunded-in-parts:
      kind: refunded-in-parts
      summary: Two refunds of a quarter each.
      documented: *reference
      steps:
        - *approved
        - *pays
        - *quarter
        - *granted
        - *quarter
        - {<<: *granted, set: {<<: *done, payment.refunded_money.amount: "{back * 2}", payment.refund_ids.-1: "{refund.id}"}}
    dispute-won:
      kind: dispute-won
      summary: The seller wins a dispute.
      documented: *reference
      steps:
        - *approved
        - *pays
        - &disputed {means: disputed, send: [dispute.created]}
        - {means: dispute-won, set: {dispute.state: WON, dispute.updated_at: "{now}", dispute.version: 2}, send: [dispute.state.updated]}
    dispute-lost:
      kind: dispute-lost
      summary: The seller loses a dispute.
      documented: *reference
      steps:
        - *approved
        - *pays
        - *disputed
        - {means: dispute-lost, set: {dispute.state: LOST, dispute.updated_at: "{now}", dispute.version: 2}, send: [dispute.state.updated]}
    subscription:
      kind: subscription
      summary: A subscription starts, is renewed twice, and is canceled.
      assumed: &order the reference gives the types and their objects, and not their order
      steps:
        - &subscribes
          means: started
          set: &invoiced {<<: *captured, invoice.status: PAID, invoice.payment_requests.0.total_completed_amount_money: "{price}", invoice.version: 2}
          send: [subscription.created, payment.updated, invoice.payment_made]
        - &renews
          means: renewed
          new: [cart, order, payment, invoice]
          set: {<<: *invoiced, subscription.charged_through_date: "{subscription.charged_through_date + 1mo:date}", subscription.version: "{subscription.version + 1}"}
          send: [payment.updated, invoice.payment_made, subscription.updated]
        - *renews
        - means: ended
          set: {subscription.status: CANCELED, subscription.canceled_date: "{now:date}", subscription.version: "{subscription.version + 1}"}
          send: [subscription.updated]
    renewal-recovered:
      kind: subscription-change
      summary: The card on file is declined at a renewal, and the invoice is paid later.
      assumed: *order
      steps:
        - *subscribes
        - {means: changed, new: [cart, order, invoice], send: [invoice.scheduled_charge_failed]}
        - {<<: *renews, means: changed, new: [payment]}

  api:
    documented: *reference
    auth: {in: [bearer]}
    error: {errors: [{category: INVALID_REQUEST_ERROR, code: BAD_REQUEST, detail: "{message}"}]}
    errors:
      unauthorized: {body: {errors: [{category: AUTHENTICATION_ERROR, code: UNAUTHORIZED, detail: "{message}"}]}}
      not_found: &missing {body: {errors: [{category: INVALID_REQUEST_ERROR, code: NOT_FOUND, detail: "{message}"}]}}
      unknown_route: *missing

webhooks:
  payment.updated:
    post: &payment
      summary: A payment has changed. Only its status says whether it is paid.
      x-hookproof:
        documented: *reference
        variants: {failed: {story: declined}, canceled: {story: canceled}, by bank transfer: {story: bank-transfer}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PaymentEvent"}
            example: &event
              merchant_id: ML4T8C2WQ7HXB
              type: "{event.type}"
              event_id: "{event.id}"
              created_at: "{now}"
              data: {type: payment, id: "{payment.id}", object: {payment: "{payment}"}}
  payment.created:
    post:
      <<: *payment
      summary: A payment was begun.
      x-hookproof: {documented: *reference, variants: {failed: {story: declined}, pending: {story: bank-transfer}}}

  refund.created:
    post: &refund
      summary: A refund has begun.
      x-hookproof: &about-refund
        documented: *reference
        follows: payment.updated
        fields: {reference: {at: [data.object.refund.payment_id]}, amount: [data.object.refund.amount_money.amount], text: data.object.refund.reason}
        variants: {in part: {story: refunded-in-part}}
      requestBody:
        content:
          application/json:
            schema: &event-schema {$ref: "#/components/schemas/Event"}
            example: {<<: *event, data: {type: refund, id: "{refund.id}", object: {refund: "{refund}"}}}
  refund.updated:
    post: {<<: *refund, summary: A refund has completed., x-hookproof: {<<: *about-refund, follows: refund.created}}

  dispute.created:
    post: &dispute
      summary: A buyer disputes a payment.
      x-hookproof: &about-dispute
        documented: *reference
        payload: {assumed: "the reference's example puts the dispute under dispute, and its schema under object"}
        follows: payment.updated
        fields: {reference: {at: [data.object.dispute.disputed_payment.payment_id]}, amount: [data.object.dispute.amount_money.amount]}
      requestBody:
        content:
          application/json:
            schema: *event-schema
            example: {<<: *event, location_id: "{location}", data: {type: dispute, id: "{dispute.id}", object: {dispute: "{dispute}"}}}
  dispute.state.updated:
    post:
      <<: *dispute
      summary: A dispute was won or lost.
      x-hookproof: {<<: *about-dispute, follows: dispute.created, variants: {lost: {story: dispute-lost}}}

  invoice.payment_made:
    post: &invoice
      summary: An invoice was paid.
      x-hookproof:
        documented: *reference
        fields:
          reference: {at: [data.id, data.object.invoice.id]}
          amount: [data.object.invoice.payment_requests.0.computed_amount_money.amount]
          text: data.object.invoice.title
      requestBody:
        content:
          application/json:
            schema: *event-schema
            example: {<<: *event, location_id: "{location}", data: {type: invoice, id: "{invoice.id}", object: {invoice: "{invoice}"}}}
  invoice.scheduled_charge_failed:
    post: {<<: *invoice, summary: The card on file did not pay an invoice.}

  subscription.created:
    post: &subscription
      summary: A subscription has begun.
      x-hookproof: &about-subscription {documented: *reference, fields: {reference: {at: [data.id, data.object.subscription.id]}}}
      requestBody:
        content:
          application/json:
            schema: *event-schema
            example: {<<: *event, data: {type: subscription, id: "{subscription.id}", object: {subscription: "{subscription}"}}}
  subscription.updated:
    post: {<<: *subscription, summary: A subscription was renewed or has ended., x-hookproof: {<<: *about-subscription, follows: subscription.created}}

  order.created:
    post:
      summary: An order was opened.
      x-hookproof: {documented: *reference, fields: {reference: {at: [data.id, data.object.order_created.order_id]}}}
      requestBody:
        content:
          application/json:
            schema: *event-schema
            example:
              <<: *event
              data:
                type: order_created
                id: "{order.id}"
                object: {order_created: &brief {created_at: "{order.created_at}", location_id: "{location}", order_id: "{order.id}", state: "{order.state}", version: "{order.version}"}}
  order.updated:
    post:
      summary: An order has changed.
      x-hookproof: {documented: *reference, follows: order.created, fields: {reference: {at: [data.id, data.object.order_updated.order_id]}}}
      requestBody:
        content:
          application/json:
            schema: *event-schema
            example: {<<: *event, data: {type: order_updated, id: "{order.id}", object: {order_updated: {<<: *brief, updated_at: "{order.updated_at}"}}}}

  customer.created:
    post:
      summary: A customer was added.
      x-hookproof: {documented: *reference, fields: {reference: {at: [data.id, data.object.customer.id]}, text: data.object.customer.given_name}}
      requestBody:
        content:
          application/json:
            schema: *event-schema
            example: {<<: *event, data: {type: customer, id: "{customer.id}", object: {customer: "{customer}"}}}

paths:
  /v2/online-checkout/payment-links:
    post:
      operationId: createPaymentLink
      summary: Starts a checkout, for a quick payment or for an order.
      x-hookproof:
        create: link
        checkout: true
        set:
          lines:
            $if: "{request.quick_pay}"
            $then: [{name: "{request.quick_pay.name}", quantity: "1", each: &quick "{request.quick_pay.price_money.amount}", sum: *quick}]
            $else:
              $each: "{request.order.line_items}"
              $as:
                name: "{item.name or title}"
                quantity: "{item.quantity or 1|text}"
                # A line from the catalog names no price.
                each: "{item.base_price_money.amount or amount}"
                sum: "{item.base_price_money.amount * item.quantity or amount}"
          amount: "{lines.#.sum|sum}"
          currency: "{request.quick_pay.price_money.currency or request.order.line_items.0.base_price_money.currency}"
          location: "{request.quick_pay.location_id or request.order.location_id}"
          title: "{request.payment_note or request.quick_pay.name or request.order.line_items.0.name}"
          cart: "{request.order.reference_id}"
          buyer.email: "{request.pre_populated_data.buyer_email}"
          success_url: "{request.checkout_options.redirect_url}"
          order.metadata: "{request.order.metadata}"
        answer: {payment_link: "{link}", related_resources: {orders: ["{order}"]}}
  /v2/payments/{id}:
    get: {operationId: getPayment, summary: Reads a payment., x-hookproof: {read: payment, answer: {payment: "{payment}"}}}
  /v2/orders/{id}:
    get: {operationId: getOrder, summary: Reads an order., x-hookproof: {read: order, answer: {order: "{order}"}}}
  /v2/refunds/{id}:
    get: {operationId: getRefund, summary: Reads a refund., x-hookproof: {read: refund, answer: {refund: "{refund}"}}}
  /v2/disputes/{id}:
    get: {operationId: getDispute, summary: Reads a dispute., x-hookproof: {read: dispute, answer: {dispute: "{dispute}"}}}
  /v2/invoices/{id}:
    get: {operationId: getInvoice, summary: Reads an invoice., x-hookproof: {read: invoice, answer: {invoice: "{invoice}"}}}
  /v2/subscriptions/{id}:
    get: {operationId: getSubscription, summary: Reads a subscription., x-hookproof: {read: subscription, answer: {subscription: "{subscription}"}}}
  /v2/customers/{id}:
    get: {operationId: getCustomer, summary: Reads a customer., x-hookproof: {read: customer, answer: {customer: "{customer}"}}}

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
        - $ref: "#/components/schemas/Event"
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

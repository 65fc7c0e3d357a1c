openapi: 3.1.0
info:
  title: Xsolla
  version: "2026-12"
  description: A game's orders, payments, refunds and subscriptions. The signature is a plain hash of the body and the secret, and an event has no id.

x-hookproof:
  version: 1
  name: xsolla
  main_event: order_paid
  method: {value: POST, documented: &docs Xsolla's webhook docs}
  headers: {value: {Content-Type: application/json, Accept: application/json}, documented: *docs}
  body: {format: json, documented: *docs}
  signature: {text: "{body}{secret}", algorithm: sha1, encoding: hex, header: Authorization, format: "Signature {signature}", documented: &sdk Xsolla's PHP SDK}
  success: {answers: [{status: 200}, {status: 201}, {status: 204}], documented: &guide Xsolla's guide to webhook handlers}
  rejection: {answers: [{status: 4xx, json: error.code, equals: INVALID_SIGNATURE}], documented: *guide}
  deadline: {value: 10s, assumed: the guide advises an answer within about three seconds and gives no limit}
  redirects: {follow: [], assumed: none is known to be followed}
  retries:
    after: [5m, 5m, 15m, 15m, 15m, 15m, 15m, 15m, 15m, 1h, 1h, 1h, 1h, 1h, 1h, 1h, 1h, 1h, 1h]
    stop_status: [400]
    documented: Xsolla's guide to webhook handlers, for an order's webhooks
  addresses:
    value: [185.30.20.0/24, 185.30.21.0/24, 185.30.22.0/24, 185.30.23.0/24, 34.102.38.178, 34.94.43.207, 35.236.73.234, 34.94.69.44, 34.102.22.197]
    documented: *sdk
  fields:
    reference: {at: [order.id], new: "{digits:9}"}
    type: notification_type
    date: billing.transaction.payment_date
    amount: [order.amount]
    currency: [order.currency]
  options:
    delivery:
      description: A project registered by 22 January 2025 gets payment and refund as webhooks of their own, and no billing in an order's.
      default: combined
      values:
        combined: {}
        separate:
          fields: {date: null}
          stories:
            card: {steps: [&paid-apart {means: paid, send: [payment, order_paid]}]}
            refunded: {steps: [*paid-apart, {means: refunded, set: &canceled {order.status: canceled}, send: [refund, order_canceled]}]}

  money: {amount: 24, currency: USD, unit: major, decimals: 2}
  dates: 2006-01-02T15:04:05-07:00
  values:
    settings: {project_id: 274051, merchant_id: 618342}
    price: &price {currency: "{currency}", amount: "{amount}"}
    zero: {currency: "{currency}", amount: 0}
    no_tax: {currency: "{currency}", amount: 0, percent: 0}
    fee: "{amount * 0.05}"
    back: "{amount}"
    purchase: {checkout: *price, total: *price}
    items: [{sku: walnut_lantern, type: virtual_good, is_pre_order: false, quantity: 1, amount: "{amount|text}", promotions: []}]
    details:
      payment: "{price}"
      payment_method_sum: "{price}"
      xsolla_balance_sum: "{zero}"
      payout: {currency: "{currency}", amount: "{amount - fee * 2}"}
      xsolla_fee: &fee {currency: "{currency}", amount: "{fee}"}
      payment_method_fee: *fee
      vat: "{no_tax}"
      sales_tax: "{no_tax}"
      direct_wht: "{no_tax}"
      country_wht: "{no_tax}"
      user_acquisition_fee: "{no_tax}"
      repatriation_commission: "{zero}"
      payout_currency_rate: "1"
    why: {code: 9, reason: Cancellation by the user request, author: support@example.com}
    # What the shop's own checkout adds.
    checkout: {}
  objects:
    user:
      id: "player-{digits:9}"
      of: buyer
      value: {id: "{user.id}", name: "{buyer.name}", email: "{buyer.email}", ip: 198.51.100.24, country: US}
    order:
      id: "{digits:9|number}"
      value:
        id: "{order.id}"
        mode: "{live|pick:default,sandbox}"
        currency_type: real
        currency: "{currency}"
        amount: "{amount|text}"
        status: paid
        platform: xsolla
        comment: null
        invoice_id: "{transaction.id|text}"
        promotions: []
    transaction:
      id: "{digits:10|number}"
      value:
        id: "{transaction.id}"
        external_id: &external {$if: "{checkout.external_id}", $then: "{checkout.external_id}"}
        payment_date: "{now}"
        payment_method: 1380
        payment_method_name: Bank card
        payment_method_order_id: "{digits:18}"
        dry_run: &dry-run {$if: "{test}", $then: 1}
        agreement: 417305
    subscription:
      id: "{digits:9|number}"
      value: {plan_id: studio_monthly, subscription_id: "{subscription.id}", product_id: studio, date_create: "{now}", date_next_charge: "{now + 1mo}"}

  stories:
    card:
      kind: paid
      summary: The buyer pays for an order.
      documented: *guide
      steps: [&pays {means: paid, send: [order_paid]}]
    declined:
      kind: declined
      summary: The payment system declines the payment.
      assumed: &optional the guide names the type, which is sent on request, and not its fields
      steps: [&declined {means: declined, set: {why: {code: 8, reason: Cancellation by the PS request, author: support@example.com}}, send: [ps_declined]}]
    declined-then-paid:
      kind: declined-then-paid
      summary: A second transaction pays.
      assumed: *optional
      steps: [*declined, {<<: *pays, new: [transaction]}]
    refunded:
      kind: refunded
      summary: The payment is refunded, and the order canceled.
      documented: *guide
      steps: [*pays, {means: refunded, set: *canceled, send: [order_canceled]}]
    refunded-in-part:
      kind: refunded-in-part
      summary: A quarter is refunded, and the order stands.
      documented: *sdk
      steps: [*pays, {means: refunded-in-part, set: {back: "{amount / 4}"}, send: [partial_refund]}]
    charged-back:
      kind: dispute-lost
      summary: The buyer's bank takes the payment back. It is a refund with the code 2.
      documented: *guide
      steps: [*pays, {means: dispute-lost, set: {<<: *canceled, why: {code: 2, reason: Chargeback, author: support@example.com}}, send: [order_canceled]}]
    subscription:
      kind: subscription
      summary: A subscription starts, is renewed twice, and is canceled.
      documented: *guide
      steps:
        - means: started
          set: {purchase: {subscription: {<<: *price, plan_id: studio_monthly, subscription_id: "{subscription.id}", product_id: studio, date_create: "{now}"}, total: *price}}
          send: [payment, create_subscription]
        - &renews
          means: renewed
          new: [transaction]
          set: {subscription.date_next_charge: "{subscription.date_next_charge + 1mo}"}
          send: [payment, update_subscription]
        - *renews
        - {means: ended, send: [cancel_subscription]}

  api:
    documented: *sdk
    auth: {in: [basic]}
    error: {http_status_code: "{status}", message: "{message}", extended_message: null, request_id: "{hex:7}"}
    errors: {invalid: {status: 422}}

webhooks:
  order_paid:
    post:
      summary: An order was paid, so its items are due.
      x-hookproof: {documented: *guide}
      requestBody:
        content:
          application/json:
            schema: &order-schema {$ref: "#/components/schemas/Order"}
            example: &order-event
              notification_type: "{event.type}"
              items: "{items}"
              order: "{order}"
              user: {external_id: "{user.id}", email: "{user.email}", country: US}
              custom_parameters: &custom {$if: "{checkout.custom}", $then: "{checkout.custom}"}
              billing:
                $if: &combined "{option.delivery == 'combined'}"
                $then: &billing {notification_type: payment, settings: "{settings}", purchase: "{purchase}", transaction: "{transaction}", payment_details: "{details}"}
  order_canceled:
    post:
      summary: An order was refunded or charged back, so its items are to be taken away.
      x-hookproof: {documented: *guide, follows: order_paid, variants: {a chargeback: {story: charged-back}}}
      requestBody:
        content:
          application/json:
            schema: *order-schema
            example: {<<: *order-event, billing: {$if: *combined, $then: {<<: *billing, notification_type: refund, refund_details: "{why}"}}}

  payment:
    post:
      summary: A payment was made. If it pays an order, order_paid comes too.
      x-hookproof: &about-payment
        documented: *sdk
        fields: {reference: {at: [transaction.id]}, date: transaction.payment_date, amount: [purchase.total.amount], currency: [purchase.total.currency], text: user.name}
      requestBody:
        content:
          application/json:
            schema: &payment-schema {$ref: "#/components/schemas/Payment"}
            example: &payment {<<: *billing, notification_type: "{event.type}", user: "{user}", custom_parameters: *custom}
  refund:
    post:
      summary: A payment was refunded or charged back.
      x-hookproof: {<<: *about-payment, follows: payment}
      requestBody: {content: {application/json: {schema: *payment-schema, example: &refund {<<: *payment, refund_details: "{why}"}}}}
  partial_refund:
    post:
      summary: A part of a payment was refunded.
      x-hookproof: *about-payment
      requestBody: {content: {application/json: {schema: *payment-schema, example: {<<: *refund, purchase: {checkout: *price, total: {currency: "{currency}", amount: "{back}"}}}}}}
  ps_declined:
    post:
      summary: The payment system has declined a payment.
      x-hookproof: {assumed: *optional, fields: {reference: {at: [transaction.id]}, text: user.name}}
      requestBody:
        content:
          application/json:
            schema: &schema {$ref: "#/components/schemas/Notification"}
            example:
              <<: &about-user {notification_type: "{event.type}", settings: "{settings}", user: "{user}"}
              transaction: {id: "{transaction.id}", dry_run: *dry-run, external_id: *external, payment_method: 1380}
              refund_details: "{why}"

  user_validation:
    post:
      summary: Xsolla asks whether a player exists, before it takes their money.
      x-hookproof:
        documented: *guide
        fields: {reference: {at: [user.id]}, text: user.name}
        # The player is made up, so a receiver is right not to know them.
        success: {answers: [{status: 200}, {status: 201}, {status: 204}, {status: 400, json: error.code, equals: INVALID_USER}], documented: *guide}
      requestBody: {content: {application/json: {schema: *schema, example: *about-user}}}

  create_subscription:
    post: &subscription
      summary: A subscription has begun.
      x-hookproof: &about-subscription {documented: *guide, fields: {reference: {at: [subscription.subscription_id]}, text: user.name}}
      requestBody:
        content:
          application/json:
            schema: *schema
            example: &subscribed {<<: *about-user, user: {id: "{user.id}", name: "{user.name}"}, subscription: "{subscription}"}
  update_subscription:
    post: {<<: *subscription, summary: A subscription was renewed or changed., x-hookproof: &later {<<: *about-subscription, follows: create_subscription}}
  cancel_subscription:
    post:
      summary: A subscription has ended.
      x-hookproof: *later
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              <<: *subscribed
              subscription: {plan_id: studio_monthly, subscription_id: "{subscription.id}", product_id: studio, date_create: "{subscription.date_create}", date_end: "{now}"}

# A receiver needs no call, since a webhook holds all that it has to know.
paths:
  /merchant/v2/merchants/{merchant}/token:
    post:
      operationId: createToken
      summary: Starts a checkout.
      x-hookproof:
        create: order
        checkout: true
        require: [user, settings]
        use: {user: "{request.user.id.value}"}
        set:
          amount: "{request.purchase.checkout.amount|number}"
          currency: "{request.purchase.checkout.currency}"
          success_url: "{request.settings.return_url}"
          settings: {project_id: "{request.settings.project_id|number}", merchant_id: "{path.merchant|number}"}
          checkout: {external_id: "{request.settings.external_id}", custom: "{request.custom_parameters}"}
        answer: {token: "{alnum:32}"}

components:
  schemas:
    Notification:
      type: object
      required: [notification_type, user]
      properties: {notification_type: &string {type: string}, user: {type: object}}
    Order:
      allOf:
        - &notification {$ref: "#/components/schemas/Notification"}
        - required: [items, order, user]
          properties:
            order: {type: object, required: [id, mode, currency, amount, status, invoice_id], properties: {id: {type: integer}, amount: *string}}
            user: {required: [external_id, email], properties: {external_id: *string, email: *string, country: *string}}
    Payment:
      allOf:
        - *notification
        - required: [transaction, payment_details, user]
          properties:
            user: {required: [id], properties: {id: *string, name: *string, email: *string, ip: *string}}

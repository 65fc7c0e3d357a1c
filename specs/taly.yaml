openapi: 3.1.0
info:
  title: Taly
  version: "2026-12"
  description: Changes to the status of a Taly order, sent to the order's own postBackUrl.

x-hookproof:
  version: 1
  name: taly
  main_event: CONFIRMED
  failure_event: FAILED
  method: {value: POST, documented: &page Taly's webhook page}
  headers: {value: {Content-Type: application/json}, assumed: the page names only the signature header}
  body: {format: json, assumed: "valid, compact JSON, although the page prints the keys without quotes"}
  signature:
    text: "{values:&}"
    algorithm: hmac-sha256
    encoding: hex
    header: Taly-Signature
    documented: *page
  success: {answers: [{status: 2xx}], assumed: Taly states no rule}
  deadline: {value: 10s, assumed: Taly states none}
  redirects: {follow: [], assumed: none is known to be followed}
  retries: {after: [], assumed: Taly mentions none}
  addresses: {value: [], assumed: "the page lists none, so give them with --option addresses"}
  fields:
    reference: {at: [merchantOrderId], new: "{digits:12}"}
    type: orderStatus
    example_date: 2026-01-05T10:00:01Z
    amount: [amount]
    currency: [currency]
    decimals: 3
    fresh:
      token: {at: [orderToken], new: "{uuid}"}
  options:
    key_order:
      description: The order in which the values are joined for the signature.
      default: sorted
      ambiguous: Taly's page says to sort the keys, but its worked example is unsorted
      values:
        sorted: {}
        example:
          signature:
            text: "{field:amount}&{field:orderToken}&{field:currency}&{field:orderStatus}&{field:merchantOrderId}&{field:orderDate}"
          not_applicable:
            payload/extra-field: the worked example does not show where a seventh value would be signed
  money: {amount: 12.345, currency: KWD, unit: major, decimals: 3, fixed: true}
  objects:
    order: {id: "{digits:12}"}
    taly_order: {id: "{digits:7|number}"}
    payment:
      id: "{uuid}"
      value:
        amount: "{amount}"
        orderToken: "{payment.id}"
        currency: "{currency}"
        orderStatus: INITIATED
        merchantOrderId: "{order.id}"
        orderDate: "{created:2006-01-02T15:04:05.000000}"
  stories:
    paid:
      kind: paid
      summary: The customer completes the order.
      documented: *page
      steps: [&confirm {means: paid, send: [CONFIRMED]}]
    declined:
      kind: declined
      summary: The payment fails.
      documented: *page
      steps: [&fail {means: declined, send: [FAILED]}]
    rejected:
      kind: declined
      summary: Taly turns the customer down.
      assumed: &observed seen in third-party code
      steps: [{means: declined, send: [REJECTED]}]
    cancelled:
      kind: voided
      summary: The order is cancelled before it is paid.
      documented: *page
      steps: [{means: voided, send: [CANCELLED]}]
    declined-then-paid:
      kind: declined-then-paid
      summary: The payment fails, and the customer's second try succeeds.
      documented: Taly's webhook page, by which every change of an order's status is sent
      steps: [*fail, *confirm]
    refunded:
      kind: refunded
      summary: A paid order is refunded.
      assumed: *observed
      steps: [*confirm, {means: refunded, send: [REFUNDED]}]
  api: {assumed: "the routes are seen in third-party code, and their full shapes are unknown"}

paths:
  /uaa/oauth/token:
    post:
      operationId: talyGetToken
      summary: Log in. The other routes take any token, or none.
      x-hookproof:
        answer: {access_token: "{alnum:48}", token_type: bearer, refresh_token: "{alnum:48}", expires_in: 86399, scope: ui}
  /accounts/payment/v2/initiate:
    post:
      operationId: talyInitiateOrder
      summary: Start an order, and name the URL for its webhooks.
      x-hookproof:
        create: payment
        checkout: true
        require: [merchantOrderId, postBackUrl]
        use: {order: "{request.merchantOrderId}"}
        set:
          amount: "{request.totalAmount or request.amount}"
          currency: "{request.currency}"
          webhook_url: "{request.postBackUrl|text}"
          success_url: "{request.merchantRedirectUrl|text}"
          cancel_url: "{request.merchantRedirectUrl|text}"
        answer: &info
          talyOrderId: "{taly_order.id}"
          orderToken: "{payment.id}"
          merchantOrderId: "{payment.merchantOrderId}"
          orderStatus: "{payment.orderStatus}"
          totalAmount: "{payment.amount}"
          currency: "{payment.currency}"
          postBackUrl: {$if: "{webhook_url}", $then: "{webhook_url}"}
          secureCheckoutUrl: "{checkout_url}"
  /accounts/payment/info/{orderToken}:
    get:
      operationId: talyGetOrder
      summary: Look an order up by its token.
      x-hookproof: {read: payment, answer: *info}
  /accounts/merchant/orders:
    get:
      operationId: talyFindOrder
      summary: Look an order up by the merchant's id.
      x-hookproof: {read: payment, require: [merchantOrderId], where: {merchantOrderId: "{request.merchantOrderId}"}, answer: *info}
  /accounts/payment/cancel/{orderToken}:
    post:
      operationId: talyCancelOrder
      summary: Cancel an order.
      x-hookproof: {update: payment, set: {payment.orderStatus: CANCELLED}, answer: *info}

webhooks:
  CONFIRMED:
    post:
      summary: The customer has completed the order.
      x-hookproof: {documented: *page, set: {payment.orderStatus: CONFIRMED}}
      requestBody: &order
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Order"}
            example: "{payment}"

  REFUNDED:
    post:
      summary: The order was refunded.
      x-hookproof: {assumed: *observed, follows: CONFIRMED, set: {payment.orderStatus: REFUNDED}}
      requestBody: *order

  CANCELLED:
    post:
      summary: The order was cancelled.
      x-hookproof:
        documented: *page
        payload: &word {assumed: the page names the event but not its status word}
        set: {payment.orderStatus: CANCELLED}
      requestBody: *order

  FAILED:
    post:
      summary: The payment failed.
      x-hookproof: {documented: *page, payload: *word, set: {payment.orderStatus: FAILED}}
      requestBody: *order

  REJECTED:
    post:
      summary: Taly turned the customer down.
      x-hookproof: {assumed: *observed, set: {payment.orderStatus: REJECTED}}
      requestBody: *order

components:
  schemas:
    Order:
      type: object
      required: [amount, orderToken, currency, orderStatus, merchantOrderId, orderDate]
      properties:
        amount: {type: number, description: Written with three decimals.}
        orderToken: {type: string}
        currency: {type: string}
        orderStatus: {type: string}
        merchantOrderId: {type: string}
        orderDate: {type: string, description: With microseconds and no time zone.}

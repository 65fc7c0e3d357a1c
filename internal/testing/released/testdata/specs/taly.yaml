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

paths:
  /accounts/payment/v2/initiate:
    post:
      operationId: talyInitiateOrder
      summary: Start an order, and name the URL for its webhooks.
      description: The route is observed in third-party code. Its full shape is assumed.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [merchantOrderId, postBackUrl]
              properties:
                merchantOrderId: {type: [string, integer]}
                postBackUrl: {type: string}
                totalAmount: {type: number}
                currency: {type: string}
      responses:
        "200":
          description: The new order.
          content: &order-info {application/json: {schema: {$ref: "#/components/schemas/OrderInfo"}}}
        "400": {description: A field is missing or refused.}
  /accounts/payment/info/{orderToken}:
    get:
      operationId: talyGetOrder
      summary: Look an order up.
      description: The route is observed in third-party code. Its full shape is assumed.
      parameters:
        - {name: orderToken, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: The order, with the status of its latest webhook.
          content: *order-info
        "404": {description: There is no such order.}

webhooks:
  CONFIRMED:
    post:
      summary: The customer has completed the order.
      x-hookproof: {documented: *page}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Order"}
            example: &order
              amount: 12.345
              orderToken: 5e81c2d7-0b94-4a3f-86d1-c47f29a0e6b5
              currency: KWD
              orderStatus: CONFIRMED
              merchantOrderId: "6104273"
              orderDate: "2026-01-05T10:00:00.318204"

  REFUNDED:
    post:
      summary: The order was refunded.
      x-hookproof: {assumed: &observed seen in third-party code, follows: CONFIRMED}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Order"}
            example: {<<: *order, orderStatus: REFUNDED}

  CANCELLED:
    post:
      summary: The order was cancelled.
      x-hookproof: {documented: *page, payload: &word {assumed: the page names the event but not its status word}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Order"}
            example: {<<: *order, orderStatus: CANCELLED}

  FAILED:
    post:
      summary: The payment failed.
      x-hookproof: {documented: *page, payload: *word}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Order"}
            example: {<<: *order, orderStatus: FAILED}

  REJECTED:
    post:
      summary: Taly turned the customer down.
      x-hookproof: {assumed: *observed}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Order"}
            example: {<<: *order, orderStatus: REJECTED}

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
    OrderInfo:
      type: object
      required: [orderToken, merchantOrderId, orderStatus]
      properties:
        orderToken: {type: string}
        merchantOrderId: {type: string}
        orderStatus: {type: string}

openapi: 3.1.0
info:
  title: Nexio
  version: "2026-12"
  description: Nexio's legacy webhooks, for transactions and saved payment methods.

x-hookproof:
  version: 1
  name: nexio
  main_event: TRANSACTION_CAPTURED
  method: {value: POST, documented: &page Nexio's page on receiving legacy webhooks}
  headers: {value: {Content-Type: application/json}, assumed: the page names only the signature header}
  body: {format: json, assumed: compact JSON}
  # The page's steps say s=, but its example header and Nexio's plugins use v1=.
  signature:
    text: "{timestamp}.{body}"
    algorithm: hmac-sha256
    encoding: hex
    header: Nexio-signature
    format: "t={timestamp},v1={signature}"
    documented: *page
  success: {answers: [{status: 2xx}], assumed: Nexio states no rule}
  deadline: {value: 10s, assumed: Nexio states none}
  redirects: {follow: [], assumed: none is known to be followed}
  retries: {after: [1m, 1m], documented: "Nexio's legacy webhook docs, which leave open whether a retry is signed afresh"}
  addresses: {value: [], assumed: "Nexio's list changes, so give it with --option addresses"}
  fields:
    reference: {at: [data.id, data.data.customer.orderNumber], new: "eyJ{alnum:29}"}
    type: eventType
    date: data.transactionDate
    amount: [data.amount, data.data.amount, data.data.cart.items.0.price]
    text: data.data.customer.firstName
    object: data.data.customFields
    fresh:
      gateway: {at: [data.gatewayResponse.refNumber], new: "3{digits:9}"}
      authorization: {at: [data.authCode], new: "{digits:6}"}
      token: {at: [data.token.token], new: "{uuid}"}
  options:
    signed:
      description: Nexio signs only once the merchant has a secret.
      default: "true"
      values:
        "true": {}
        "false": {signature: null}

paths:
  /webhook/v3/secret/{merchantId}:
    get:
      operationId: nexioGetSecret
      summary: Fetch the merchant's secret.
      description: The route and its answer are documented. The simulator takes any HTTP Basic credentials.
      parameters:
        - {name: merchantId, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: The secret.
          content:
            application/json:
              schema: {type: object, required: [secret], properties: {secret: {type: string}}}
        "401": {description: The request has no credentials.}
        "404": {description: The merchant has no secret.}

webhooks:
  TRANSACTION_CAPTURED:
    post:
      summary: The money of a transaction was captured.
      x-hookproof: {documented: &types Nexio's list of legacy event types}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TransactionEvent"}
            example:
              eventType: TRANSACTION_CAPTURED
              data: &sale
                id: eyJuYW1lIjoiZXhhbXBsZSIsInJlZk51bWJlciI6IjMxMDc4ODU4MDkifQ
                shouldUpdateCard: true
                merchantId: "100039"
                transactionDate: "2026-01-05T10:00:00.000Z"
                authCode: "704118"
                transactionStatus: pending
                amount: 24.95
                transactionType: sale
                currency: USD
                gatewayResponse: {result: Approved, batchRef: "402816", refNumber: "3107885809", gatewayName: usaepay}
                data:
                  amount: 24.95
                  currency: USD
                  settlementCurrency: USD
                  customFields: {channel: web}
                  customer:
                    orderNumber: eyJuYW1lIjoiZXhhbXBsZSIsInJlZk51bWJlciI6IjMxMDc4ODU4MDkifQ
                    firstName: Dana
                    lastName: Whitfield
                    email: dana.whitfield@example.com
                  cart:
                    items: [{item: SKU-1180, description: Trail map set, quantity: 1, price: 24.95, type: sale}]
                  lodging: {noShow: false}
                card: &card {cardNumber: "411111******1111", cardType: visa, expirationMonth: "12", expirationYear: "31", cardHolderName: Dana Whitfield}
                kountResponse: {status: success}
                token: &token {token: 3c1f6b0e-8a42-4d17-b95e-70d2c4a9f618, firstSix: "411111", lastFour: "1111"}

  TRANSACTION_REFUNDED:
    post:
      summary: A transaction was refunded.
      x-hookproof: {documented: *types, follows: TRANSACTION_CAPTURED}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TransactionEvent"}
            example:
              eventType: TRANSACTION_REFUNDED
              data: {<<: *sale, transactionType: refund}

  TRANSACTION_SETTLED:
    post:
      summary: A transaction was settled.
      x-hookproof: {documented: *types, follows: TRANSACTION_CAPTURED}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TransactionEvent"}
            example:
              eventType: TRANSACTION_SETTLED
              data: {<<: *sale, transactionStatus: settled}

  TRANSACTION_AUTHORIZED:
    post:
      summary: A transaction was authorized.
      x-hookproof: {documented: *types}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TransactionEvent"}
            example:
              eventType: TRANSACTION_AUTHORIZED
              data: *sale

  TRANSACTION_PENDING:
    post:
      summary: A transaction awaits a decision.
      x-hookproof: {documented: *types}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TransactionEvent"}
            example:
              eventType: TRANSACTION_PENDING
              data: {<<: *sale, kountResponse: {status: review}}

  TRANSACTION_VOIDED:
    post:
      summary: An authorized transaction was voided.
      x-hookproof: {documented: *types, follows: TRANSACTION_AUTHORIZED}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TransactionEvent"}
            example:
              eventType: TRANSACTION_VOIDED
              data: {<<: *sale, transactionStatus: voided}

  CARD_SAVED:
    post:
      summary: A card was saved.
      x-hookproof: {documented: *types, payload: &guessed {assumed: no example was found}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example:
              eventType: CARD_SAVED
              data: &saved {id: 9d27e4b1-63c5-4f0a-8e19-2b7a5c3d6f84, merchantId: "100039", card: *card, token: *token}

  CARD_DATA_UPDATED:
    post:
      summary: A saved card's details changed.
      x-hookproof: {documented: *types, payload: *guessed}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example:
              eventType: CARD_DATA_UPDATED
              data: *saved

  ECHECK_SAVED:
    post:
      summary: A bank account was saved.
      x-hookproof: {documented: *types, payload: *guessed}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example:
              eventType: ECHECK_SAVED
              data: {id: 9d27e4b1-63c5-4f0a-8e19-2b7a5c3d6f84, merchantId: "100039", bank: {accountHolderName: Dana Whitfield, lastFour: "6789"}}

  ACCOUNT_UPDATER_ACCOUNT_CLOSED:
    post:
      summary: A saved card's account was closed.
      x-hookproof: {documented: *types, payload: *guessed}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example:
              eventType: ACCOUNT_UPDATER_ACCOUNT_CLOSED
              data: *saved

  ACCOUNT_UPDATER_CONTACT_CARDHOLDER:
    post:
      summary: The cardholder should be asked for new details.
      x-hookproof: {documented: *types, payload: *guessed}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example:
              eventType: ACCOUNT_UPDATER_CONTACT_CARDHOLDER
              data: *saved

  SUBSCRIPTION_DETAILS:
    post:
      summary: A subscription changed.
      x-hookproof: {documented: *types, payload: *guessed}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example:
              eventType: SUBSCRIPTION_DETAILS
              data: {id: 9d27e4b1-63c5-4f0a-8e19-2b7a5c3d6f84, merchantId: "100039", active: true, schedule: {interval: month, intervalCount: 1}}

  PAYOUT:
    post:
      summary: A payout changed status.
      x-hookproof: {documented: *types, payload: *guessed}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example:
              eventType: PAYOUT
              data: &payout {id: 9d27e4b1-63c5-4f0a-8e19-2b7a5c3d6f84, merchantId: "100039", amount: 24.95, currency: USD}

  SPENDBACK:
    post:
      summary: A recipient spent from a payout balance.
      x-hookproof: {documented: *types, payload: *guessed}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example:
              eventType: SPENDBACK
              data: *payout

components:
  schemas:
    Envelope:
      type: object
      required: [eventType, data]
      properties: {eventType: {type: string}, data: {type: object}}
    TransactionEvent:
      allOf:
        - $ref: "#/components/schemas/Envelope"
        - properties: {data: {$ref: "#/components/schemas/Transaction"}}
    Transaction:
      description: The page leaves the inner objects out. Their fields are those that Nexio's plugins read, and assumed ones.
      type: object
      required:
        [id, shouldUpdateCard, merchantId, transactionDate, authCode, transactionStatus, amount, transactionType,
         currency, gatewayResponse, data, card, kountResponse, token]
      properties:
        id: {type: string}
        shouldUpdateCard: {type: boolean}
        merchantId: {type: string}
        transactionDate: {type: string, format: date-time}
        authCode: {type: string}
        transactionStatus: {type: string}
        amount: {type: number}
        transactionType: {type: string}
        currency: {type: string}
        gatewayResponse: {type: object}
        data:
          type: object
          required: [amount, currency, settlementCurrency, customFields, customer, cart, lodging]
          properties:
            amount: {type: number}
            currency: {type: string}
            settlementCurrency: {type: string}
            customFields: {type: object}
            customer: {type: object}
            cart: {type: object}
            lodging: {type: object}
        card: {type: object}
        kountResponse: {type: object}
        token: {type: object}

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
    # These are two ids. A reference that the user or the shop's setup gives goes to both.
    reference: {at: [data.id, data.data.customer.orderNumber], new: "eyJ{alnum:29}"}
    type: eventType
    date: data.transactionDate
    amount: [data.amount, data.data.amount, data.data.cart.items.0.price]
    currency: [data.currency, data.data.currency]
    text: data.data.customer.firstName
    object: data.data.customFields
    # Only a spec that extends this one with webhooks of its own uses these.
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
    reference:
      description: The id by which the probe finds an order.
      default: id
      values:
        id: {}
        order_number: {fields: {reference: {at: [data.data.customer.orderNumber]}}}
  money: {amount: 24.95, currency: USD, unit: major}
  dates: iso_ms
  values:
    merchant: "100039"
    card: {cardNumber: "411111******1111", cardType: visa, expirationMonth: "12", expirationYear: "31", cardHolderName: "{buyer.name}"}
    customer: {orderNumber: "{order.id}", firstName: "{buyer.first_name}", lastName: "{buyer.last_name}", email: "{buyer.email}"}
  objects:
    order: {id: "{digits:9}"}
    token: {id: "{uuid}", of: buyer, value: {token: "{token.id}", firstSix: "411111", lastFour: "1111"}}
    transaction:
      id: "eyJ{alnum:101}"
      value:
        id: "{transaction.id}"
        shouldUpdateCard: true
        merchantId: "{merchant}"
        transactionDate: "{created}"
        authCode: "{digits:6}"
        transactionStatus: pending
        amount: "{amount}"
        transactionType: sale
        currency: "{currency}"
        gatewayResponse: {result: Approved, batchRef: "402816", refNumber: "3{digits:9}", gatewayName: usaepay}
        data:
          amount: "{amount}"
          currency: "{currency}"
          settlementCurrency: "{currency}"
          customFields: {channel: web}
          customer: "{customer}"
          cart:
            items: [{item: SKU-1180, description: Trail map set, quantity: 1, price: "{amount}", type: sale}]
          lodging: {noShow: false}
        card: "{card}"
        kountResponse: {status: success}
        token: "{token}"
    subscription: {id: "{uuid}"}
    payout: {id: "{digits:7|number}"}
    recipient: {id: "{digits:6|number}", of: buyer}
  stories:
    paid:
      kind: paid
      summary: A card is authorized, the money is captured, and later it settles.
      documented: &types Nexio's list of legacy event types
      steps:
        - &authorize {means: authorised, send: [TRANSACTION_AUTHORIZED]}
        - &capture {means: paid, set: {transaction.kountResponse.status: success}, send: [TRANSACTION_CAPTURED]}
        - &settle {means: settled, send: [TRANSACTION_SETTLED]}
    voided:
      kind: voided
      summary: A card is authorized, and the transaction is voided.
      documented: *types
      steps: [*authorize, &void {means: voided, send: [TRANSACTION_VOIDED]}]
    held:
      kind: pending
      summary: A transaction is held for a fraud review.
      assumed: &pending the page says only that a transaction is marked as pending
      steps: [&hold {means: pending, send: [TRANSACTION_PENDING]}]
    held-then-paid:
      kind: delayed
      summary: A transaction passes its review, and is captured.
      assumed: *pending
      steps: [*hold, *capture]
    held-then-voided:
      kind: delayed-then-failed
      summary: A transaction fails its review, and is voided.
      assumed: *pending
      steps: [*hold, *void]
    refunded:
      kind: refunded
      summary: A settled transaction is refunded whole.
      documented: *types
      steps: [*authorize, *capture, *settle, {means: refunded, send: [TRANSACTION_REFUNDED]}]
    refunded-in-part:
      kind: refunded-in-part
      summary: A quarter of a settled transaction is refunded.
      assumed: &parts the page does not show the amount or the id of a refund
      steps:
        - *authorize
        - *capture
        - *settle
        - &quarter
          means: refunded-in-part
          # A refund is a transaction of its own at the gateway.
          set: &part {transaction.amount: "{amount / 4}", transaction.gatewayResponse.refNumber: "3{digits:9}"}
          send: [TRANSACTION_REFUNDED]
    refunded-in-parts:
      kind: refunded-in-parts
      summary: A quarter is refunded, and later a fifth.
      assumed: *parts
      steps: [*authorize, *capture, *settle, *quarter, {<<: *quarter, set: {<<: *part, transaction.amount: "{amount / 5}"}}]
  api:
    documented: Nexio's API reference; the simulator takes any HTTP Basic credentials
    auth: {in: [basic]}
    errors: {unauthorized: {headers: {WWW-Authenticate: Basic realm="Nexio"}}}

paths:
  /webhook/v3/secret/{merchantId}:
    get:
      operationId: nexioGetSecret
      summary: Fetch the merchant's secret.
      x-hookproof: &secret {answer: {secret: "{secret}"}}
  /webhook/v3/secret:
    get:
      operationId: nexioGetOwnSecret
      summary: Fetch the secret of the user's own merchant, as Nexio's plugins do.
      x-hookproof: *secret
    post:
      operationId: nexioCreateSecret
      summary: Ask for a secret. The simulator answers with the one that it has.
      x-hookproof: *secret
  /pay/v3/token:
    post:
      operationId: nexioCreateToken
      summary: Start a checkout, and get the one-time token for its card form.
      x-hookproof:
        <<: &checkout
          create: transaction
          checkout: true
          use: {order: "{request.data.customer.orderNumber}"}
          set:
            amount: "{request.data.amount}"
            currency: "{request.data.currency}"
            buyer.email: "{request.data.customer.email|text}"
          copy: [data.customer, data.customFields, data.cart, data.description]
        answer: {expiration: "{now + 1h}", token: "{uuid}", fraudUrl: "{checkout_url}"}
  /pay/v3/process:
    post:
      operationId: nexioRunTransaction
      summary: Charge a saved card.
      x-hookproof: {<<: *checkout, require: [data.amount]}
  /transaction/v3/paymentId/{id}:
    get:
      operationId: nexioGetTransaction
      summary: Fetch a transaction. It is served in the shape of its webhooks, which is assumed.
      x-hookproof: {read: transaction}

webhooks:
  TRANSACTION_CAPTURED:
    post:
      summary: The money of a transaction was captured.
      x-hookproof:
        documented: *types
        set: {transaction.transactionDate: "{now}", transaction.transactionStatus: pending}
      requestBody: &transaction
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TransactionEvent"}
            example: {eventType: "{event.type}", data: "{transaction}"}

  TRANSACTION_REFUNDED:
    post:
      summary: A transaction was refunded.
      x-hookproof:
        documented: *types
        follows: TRANSACTION_CAPTURED
        set: {transaction.transactionDate: "{now}", transaction.transactionStatus: pending, transaction.transactionType: refund}
      requestBody: *transaction

  TRANSACTION_SETTLED:
    post:
      summary: A transaction was settled.
      x-hookproof:
        documented: *types
        follows: TRANSACTION_CAPTURED
        set: {transaction.transactionDate: "{now}", transaction.transactionStatus: settled}
      requestBody: *transaction

  TRANSACTION_AUTHORIZED:
    post:
      summary: A transaction was authorized.
      x-hookproof:
        documented: *types
        set: {transaction.transactionDate: "{now}", transaction.transactionStatus: pending}
      requestBody: *transaction

  TRANSACTION_PENDING:
    post:
      summary: A transaction awaits a decision.
      x-hookproof:
        documented: *types
        set: {transaction.transactionDate: "{now}", transaction.transactionStatus: pending, transaction.kountResponse.status: review}
      requestBody: *transaction

  TRANSACTION_VOIDED:
    post:
      summary: An authorized transaction was voided.
      x-hookproof:
        documented: *types
        follows: TRANSACTION_AUTHORIZED
        set: {transaction.transactionDate: "{now}", transaction.transactionStatus: voided}
      requestBody: *transaction

  CARD_SAVED:
    post:
      summary: A card was saved.
      x-hookproof:
        documented: *types
        payload: &as-api {assumed: the shape is that of the API's answer for the same object}
        fields: {reference: {at: [data.token.token]}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example:
              eventType: "{event.type}"
              data:
                token: "{token}"
                card: "{card}"
                data: {currency: "{currency}", customer: "{customer}", customFields: {}}
                cardType: visa
                shouldUpdateCard: true
                merchantId: "{merchant}"
                kountResponse: {status: success}

  ACCOUNT_UPDATER_ACCOUNT_CLOSED:
    post:
      summary: A saved card's account was closed.
      x-hookproof:
        documented: *types
        payload: &updater {assumed: the fields are those at the start of the page's example of a closed account}
        fields: {reference: {at: [data.tokenex.token]}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example:
              eventType: "{event.type}"
              data: &update
                updateCode: "203"
                reportDate: "{now}"
                merchantId: "{merchant}"
                originalCard: {lastFour: "1111", firstSix: "411111"}
                tokenex: "{token}"
                card: {expirationYear: "31", expirationMonth: "12"}
                cardNumber: "{card.cardNumber}"

  ACCOUNT_UPDATER_CONTACT_CARDHOLDER:
    post:
      summary: The cardholder should be asked for new details.
      x-hookproof:
        documented: *types
        payload: *updater
        fields: {reference: {at: [data.tokenex.token]}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example: {eventType: "{event.type}", data: {<<: *update, updateCode: "204"}}

  CARD_DATA_UPDATED:
    post:
      summary: A saved card's details changed.
      x-hookproof:
        documented: *types
        payload: *updater
        fields: {reference: {at: [data.tokenex.token]}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example: {eventType: "{event.type}", data: {<<: *update, updateCode: "202", card: {expirationYear: "34", expirationMonth: "06"}}}

  ECHECK_SAVED:
    post:
      summary: A bank account was saved.
      x-hookproof:
        documented: *types
        payload: *as-api
        fields: {reference: {at: [data.token.token]}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example:
              eventType: "{event.type}"
              data:
                token: {token: "{token.id}", lastFour: "6789"}
                bank: {accountHolderName: "{buyer.name}", routingNumber: "231375151"}
                data: {customer: "{customer}"}
                merchantId: "{merchant}"

  SUBSCRIPTION_DETAILS:
    post:
      summary: A subscription was processed.
      x-hookproof:
        documented: *types
        payload: *as-api
        fields: {reference: {at: [data.id]}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example:
              eventType: "{event.type}"
              data:
                id: "{subscription.id}"
                merchantId: "{merchant}"
                active: true
                dateCreated: "{created}"
                dateLastModified: "{now}"
                payment: {data: {amount: "{amount}", currency: "{currency}", customer: "{customer}"}, tokenex: "{token}"}
                schedule: {interval: month, intervalCount: 1, dateNextRun: "{now + 1mo:date}"}

  PAYOUT:
    post:
      summary: A payout was submitted, or changed status.
      x-hookproof:
        documented: *types
        payload: *as-api
        fields: {reference: {at: [data.id]}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example:
              eventType: "{event.type}"
              data:
                <<: &transfer
                  id: "{payout.id}"
                  recipientId: "{recipient.id}"
                  recipientRef: "R-{recipient.id}"
                  payoutAccountId: 412
                  providerId: 1
                  providerType: 10
                  amount: "{amount}"
                  currency: "{currency}"
                  description: Commission
                  createdAt: "{created}"
                  updatedAt: "{now}"
                payoutRef: "P-{payout.id}"
                payoutStatus: 10
                payoutDate: "{created}"

  SPENDBACK:
    post:
      summary: A recipient spent from a payout balance.
      x-hookproof:
        documented: *types
        payload: *as-api
        fields: {reference: {at: [data.id]}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example:
              eventType: "{event.type}"
              data:
                <<: *transfer
                description: Trail map set
                spendbackRef: "S-{payout.id}"
                providerSpendbackRef: "{alnum:16}"
                spendbackStatus: 10
                spendbackDate: "{created}"
                providerResponse: {}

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

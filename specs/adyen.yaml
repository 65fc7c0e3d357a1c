openapi: 3.1.0
info:
  title: Adyen
  version: "2026-12"
  description: Standard webhooks about payments. The signature sits inside the body, and covers only eight of its values.

x-hookproof:
  version: 1
  name: adyen
  main_event: AUTHORISATION
  method: {value: POST, documented: &pages Adyen's webhook pages}
  headers: {value: {Content-Type: application/json}, documented: *pages}
  body: {format: json, documented: &api Adyen's OpenAPI description of its webhooks}
  signature:
    key: "{secret|unhex}"
    text: "{field:notificationItems.0.NotificationRequestItem.pspReference}\
      :{field:notificationItems.0.NotificationRequestItem.originalReference}\
      :{field:notificationItems.0.NotificationRequestItem.merchantAccountCode}\
      :{field:notificationItems.0.NotificationRequestItem.merchantReference}\
      :{field:notificationItems.0.NotificationRequestItem.amount.value}\
      :{field:notificationItems.0.NotificationRequestItem.amount.currency}\
      :{field:notificationItems.0.NotificationRequestItem.eventCode}\
      :{field:notificationItems.0.NotificationRequestItem.success}"
    algorithm: hmac-sha256
    encoding: base64
    field: notificationItems.0.NotificationRequestItem.additionalData.hmacSignature
    sample_secrets: [44782DEF547AAA06C910C43932B1EB0C71FC68D9D0C057550C48EC2ACF6BA056]
    also:
      - {algorithm: token, key: "{option:basic_auth}", encoding: base64, header: Authorization, format: "Basic {signature}", documented: *pages}
    documented: Adyen's Node and Go libraries
  success: {answers: [{status: 2xx}], documented: *pages}
  deadline: {value: 10s, documented: *pages}
  redirects: {follow: [], documented: *pages}
  retries: {after: [9s, 18s, 27s, 2m, 5m, 10m, 15m, 30m, 1h, 2h, 4h, 8h], until: 720h, documented: *pages}
  addresses: {value: [], assumed: "no list is known, so give those of out.adyen.com with --option addresses"}
  # There is no batch: Adyen is assumed to put one item in a JSON request.
  fields:
    reference: {at: [notificationItems.0.NotificationRequestItem.merchantReference], new: &order-id "order-{digits:10}"}
    type: notificationItems.0.NotificationRequestItem.eventCode
    date: notificationItems.0.NotificationRequestItem.eventDate
    amount: [notificationItems.0.NotificationRequestItem.amount.value]
    currency: [notificationItems.0.NotificationRequestItem.amount.currency]
    text: notificationItems.0.NotificationRequestItem.additionalData.billingAddress\.street
    fresh:
      payment: {at: [notificationItems.0.NotificationRequestItem.pspReference], new: &psp-id "{upper:16}"}
  options:
    basic_auth: {description: "USER:PASSWORD of Basic authentication, if the webhook has it.", default: ""}
    acknowledgement:
      description: A webhook that was set up before 2024 may still need [accepted] in the answer.
      default: status
      values:
        status: {}
        accepted: {success: {answers: [{status: 2xx, matches: '\[accepted\]'}], assumed: seen in third-party notes on Adyen's docs}}

  money: {amount: 2400, currency: EUR, unit: minor}
  dates: 2006-01-02T15:04:05-07:00
  values:
    merchant: LanternECOM
    method: visa
    succeeds: true
    outcome: &approval 048213:1111:04/2034
    details:
      authCode: &code "048213"
      cardSummary: "1111"
      expiryDate: 04/2034
      billingAddress.street: Alder Lane
      shopperEmail: "{buyer.email}"
      <<: &signed {hmacSignature: c2lnbmVkIHdoZW4gaXQgaXMgc2VudA==}
    # What a later event is about: its share of the amount, its reason, and its additional data.
    share: "{amount}"
    why: ""
    case: *signed
  objects:
    order: {id: *order-id}
    payment: {id: *psp-id}
    # A capture, a cancellation, a refund or a dispute.
    change: {id: *psp-id}
    report: {id: "settlement_detail_report_batch_{digits:9}.csv"}
    session:
      id: "CS{upper:16}"
      value:
        id: "{session.id}"
        amount: &amount {currency: "{currency}", value: "{amount}"}
        expiresAt: "{now + 1h}"
        merchantAccount: "{merchant}"
        reference: "{order.id}"
        returnUrl: https://shop.example/thanks
        mode: hosted
        sessionData: "{alnum:96}"
        url: "{checkout_url}"

  stories:
    card:
      kind: paid
      summary: The card is authorised. The capture is automatic, and has no event.
      documented: *api
      steps: [&pays {means: paid, send: [AUTHORISATION]}]
    captured:
      kind: paid
      summary: The merchant captures by hand what was authorised.
      documented: *api
      steps: [*pays, &captured {means: settled, new: [change], send: [CAPTURE]}]
    refused:
      kind: declined
      summary: The card is refused. The type is the same as for a payment, and success is "false".
      documented: *api
      steps: [&refused {means: declined, set: {succeeds: false, outcome: Not enough balance}, remove: [details.authCode], send: [AUTHORISATION]}]
    refused-then-paid:
      kind: declined-then-paid
      summary: A second card pays the same order, under another pspReference.
      documented: *api
      steps: [*refused, {<<: *pays, new: [payment], set: {succeeds: true, outcome: *approval, details.authCode: *code}}]
    bank-transfer:
      kind: delayed
      summary: A transfer is announced, and arrives later.
      assumed: &pending PENDING is sent only to merchants who ask for it, and the description gives no order of events
      steps:
        - &announced
          means: pending
          set: {method: bankTransfer_IBAN, outcome: ""}
          remove: [details.authCode, details.cardSummary, details.expiryDate]
          send: [PENDING]
        - *pays
    offer-closed:
      kind: delayed-then-failed
      summary: A transfer is announced, and never arrives.
      assumed: *pending
      steps: [*announced, {means: declined, send: [OFFER_CLOSED]}]
    cancelled:
      kind: voided
      summary: An authorisation is cancelled before its capture.
      documented: *api
      steps: [{<<: *pays, means: authorised}, {means: voided, new: [change], send: [CANCELLATION]}]
    capture-failed:
      summary: The card scheme rejects a capture that Adyen had accepted.
      documented: *api
      steps: [*pays, *captured, {set: {why: Capture Failed}, send: [CAPTURE_FAILED]}]
    refunded:
      kind: refunded
      summary: The whole payment is refunded.
      documented: *api
      steps: [*pays, &refunded {means: refunded, new: [change], send: [REFUND]}]
    refunded-in-part:
      kind: refunded-in-part
      summary: A quarter is refunded.
      documented: *api
      steps: [*pays, &quarter {<<: *refunded, means: refunded-in-part, set: {share: "{amount / 4}"}}]
    refunded-in-parts:
      kind: refunded-in-parts
      summary: Two refunds of a quarter each.
      documented: *api
      steps: [*pays, *quarter, *quarter]
    refund-refused:
      summary: Adyen refuses a refund, so the payment stands.
      documented: *api
      steps: [*pays, {new: [change], set: {succeeds: false, why: Insufficient balance on payment}, send: [REFUND]}]
    refund-failed:
      summary: The card scheme rejects a refund that Adyen had accepted.
      documented: *api
      steps: [*pays, *refunded, {set: {why: Refund Failed}, send: [REFUND_FAILED]}]
    dispute-won:
      kind: dispute-won
      summary: A chargeback is defended, and reversed.
      documented: *api
      steps:
        - *pays
        - &disputed
          means: disputed
          new: [change]
          set:
            why: Goods not received
            case: {<<: [&ground {chargebackReasonCode: "13.1", chargebackSchemeCode: visa}, *signed], defendable: "true", defensePeriodEndsAt: "{now + 18d}"}
          send: [NOTIFICATION_OF_CHARGEBACK, CHARGEBACK]
        - {means: dispute-won, set: {case: *signed}, send: [CHARGEBACK_REVERSED]}
    dispute-lost:
      kind: dispute-lost
      summary: A chargeback is not defended in time.
      documented: *api
      steps: [*pays, *disputed, {means: dispute-lost, set: {case: {<<: [*ground, *signed], disputeStatus: Lost}}, send: [DISPUTE_DEFENSE_PERIOD_ENDED]}]

  api:
    documented: Adyen's OpenAPI description of its Checkout API
    auth: {in: ["header:X-API-Key", basic]}
    error: {status: "{status}", errorCode: "702", message: "{message}", errorType: validation}
    errors:
      invalid: {status: 422}
      unauthorized: {body: {status: 401, errorCode: "000", message: "{message}", errorType: security}}

webhooks:
  AUTHORISATION:
    post:
      summary: A payment was authorised, or refused if success is "false".
      x-hookproof: {documented: *api, variants: {refused: {story: refused}, by bank transfer: {story: bank-transfer}}}
      requestBody:
        content:
          application/json:
            schema: &schema {$ref: "#/components/schemas/Notification"}
            example:
              live: &live "{live|text}"
              notificationItems:
                - NotificationRequestItem:
                    additionalData: "{details}"
                    amount: *amount
                    <<: &item
                      eventCode: "{event.type}"
                      eventDate: "{now}"
                      merchantAccountCode: "{merchant}"
                      merchantReference: "{order.id}"
                      paymentMethod: "{method}"
                      pspReference: "{payment.id}"
                      reason: "{why}"
                      success: "{succeeds|text}"
                    operations: {$if: "{succeeds}", $then: [CANCEL, CAPTURE, REFUND]}
                    reason: "{outcome}"

  REFUND:
    post: &change
      summary: A payment was refunded, or the refund refused if success is "false".
      x-hookproof:
        <<: &about-change
          documented: *api
          follows: AUTHORISATION
          fields: {text: &reason notificationItems.0.NotificationRequestItem.reason}
        variants: {in part: {story: refunded-in-part}, refused: {story: refund-refused}}
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              live: *live
              notificationItems:
                - NotificationRequestItem:
                    additionalData: "{case}"
                    amount: {currency: "{currency}", value: "{share}"}
                    <<: *item
                    originalReference: "{payment.id}"
                    pspReference: "{change.id}"
  CAPTURE:
    post: &plain {<<: *change, summary: An authorised amount was collected., x-hookproof: *about-change}
  CANCELLATION:
    post: {<<: *plain, summary: An authorisation was cancelled.}
  CHARGEBACK:
    post: {<<: *plain, summary: The shopper's bank has taken a payment back.}
  NOTIFICATION_OF_CHARGEBACK:
    post: {<<: *plain, summary: A dispute was opened.}
  CHARGEBACK_REVERSED:
    post: {<<: *change, summary: A chargeback was defended., x-hookproof: {<<: *about-change, follows: CHARGEBACK}}
  DISPUTE_DEFENSE_PERIOD_ENDED:
    post: {<<: *change, summary: A chargeback was not defended in time., x-hookproof: {<<: *about-change, follows: CHARGEBACK}}
  CAPTURE_FAILED:
    post: {<<: *change, summary: The card scheme rejected a capture., x-hookproof: {<<: *about-change, follows: CAPTURE}}
  REFUND_FAILED:
    post: {<<: *change, summary: The card scheme rejected a refund., x-hookproof: {<<: *about-change, follows: REFUND}}

  PENDING:
    post: &offer
      summary: A payment was begun, and its result will come later.
      x-hookproof: {assumed: the description has no such type, fields: {text: *reason}}
      requestBody:
        content:
          application/json:
            schema: *schema
            example: {live: *live, notificationItems: [{NotificationRequestItem: {additionalData: *signed, amount: *amount, <<: *item}}]}
  OFFER_CLOSED:
    post: {<<: *offer, summary: The shopper did not finish a payment in time., x-hookproof: {documented: *api, fields: {text: *reason}}}

  REPORT_AVAILABLE:
    post:
      summary: A report can be downloaded.
      x-hookproof: {documented: *api, fields: {reference: {at: [notificationItems.0.NotificationRequestItem.pspReference]}, amount: []}}
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              live: *live
              notificationItems:
                - NotificationRequestItem:
                    additionalData: *signed
                    amount: {currency: "{currency}", value: 0}
                    eventCode: "{event.type}"
                    eventDate: "{now}"
                    merchantAccountCode: "{merchant}"
                    merchantReference: ""
                    pspReference: "{report.id}"
                    reason: "https://reports.example/{report.id}"
                    success: "true"

# Adyen has no call that reads a payment back.
paths:
  /{version}/sessions:
    post:
      operationId: createSession
      summary: Starts a checkout.
      x-hookproof:
        create: session
        checkout: true
        require: [amount, merchantAccount, reference, returnUrl]
        status: 201
        use: {order: "{request.reference}"}
        set:
          amount: "{request.amount.value}"
          currency: "{request.amount.currency}"
          merchant: "{request.merchantAccount}"
          buyer.email: "{request.shopperEmail}"
          success_url: "{request.returnUrl}"
          details.checkoutSessionId: "{session.id}"
        copy: [returnUrl, mode, metadata, shopperReference, countryCode]

components:
  schemas:
    Notification:
      type: object
      required: [live, notificationItems]
      properties:
        live: &flag {type: string, enum: ["true", "false"]}
        notificationItems:
          type: array
          items: {type: object, required: [NotificationRequestItem], properties: {NotificationRequestItem: {$ref: "#/components/schemas/Item"}}}
    Item:
      type: object
      required: [additionalData, amount, eventCode, eventDate, merchantAccountCode, merchantReference, pspReference, success]
      properties:
        additionalData:
          description: The merchant's settings decide what else is here.
          type: object
          required: [hmacSignature]
          additionalProperties: &string {type: string}
          properties: {hmacSignature: *string, authCode: *string, cardSummary: *string, expiryDate: *string, shopperEmail: *string}
        amount: {type: object, required: [currency, value], properties: {currency: *string, value: {type: integer}}}
        eventCode: *string
        eventDate: {type: string, format: date-time}
        merchantAccountCode: *string
        merchantReference: *string
        operations: {type: array, items: *string}
        paymentMethod: *string
        pspReference: *string
        success: *flag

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
    documented: Adyen's Node and Go libraries
  success: {answers: [{status: 2xx}], documented: *pages}
  deadline: {value: 10s, documented: *pages}
  redirects: {follow: [], documented: *pages}
  retries: {after: [9s, 18s, 27s, 2m, 5m, 10m, 15m, 30m, 1h, 2h, 4h, 8h], until: 720h, documented: *pages}
  addresses: {value: [], assumed: "no list is known, so give those of out.adyen.com with --option addresses"}
  # There is no batch: Adyen is assumed to put one item in a JSON request.
  fields:
    reference: {at: [notificationItems.0.NotificationRequestItem.merchantReference], new: "order-{digits:10}"}
    type: notificationItems.0.NotificationRequestItem.eventCode
    date: notificationItems.0.NotificationRequestItem.eventDate
    amount: [notificationItems.0.NotificationRequestItem.amount.value]
    text: notificationItems.0.NotificationRequestItem.additionalData.cardHolderName
    fresh:
      payment: {at: [&psp notificationItems.0.NotificationRequestItem.pspReference], new: &psp-id "{upper:16}"}
  options:
    acknowledgement:
      description: A webhook that was set up before 2024 may still need [accepted] in the answer.
      default: status
      values:
        status: {}
        accepted: {success: {answers: [{status: 2xx, matches: '\[accepted\]'}], assumed: seen in third-party notes on Adyen's docs}}

webhooks:
  AUTHORISATION:
    post:
      summary: A payment was authorised.
      x-hookproof: {documented: *api}
      requestBody:
        content:
          application/json:
            schema: &schema {$ref: "#/components/schemas/Notification"}
            example:
              live: "false"
              notificationItems:
                - NotificationRequestItem:
                    <<: &item
                      additionalData: {hmacSignature: &signature c2lnbmVkIHdoZW4gaXQgaXMgc2VudA==}
                      amount: {currency: EUR, value: 2400}
                      eventCode: AUTHORISATION
                      eventDate: "2026-01-05T11:00:00+01:00"
                      merchantAccountCode: LanternECOM
                      merchantReference: order-4820193756
                      pspReference: &payment K7TQ4ZB9XW2MHD65
                      reason: "048213:1111:04/2034"
                      success: "true"
                    additionalData: {authCode: "048213", cardHolderName: Mira Holt, cardSummary: "1111", expiryDate: 04/2034, hmacSignature: *signature}
                    operations: [CANCEL, CAPTURE, REFUND]
                    paymentMethod: visa

  REFUND:
    post:
      summary: A payment was refunded.
      x-hookproof: &change
        documented: *api
        follows: AUTHORISATION
        fields:
          id: {at: [*psp], new: *psp-id}
          text: &reason notificationItems.0.NotificationRequestItem.reason
          fresh: {payment: {at: [notificationItems.0.NotificationRequestItem.originalReference]}}
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              live: "false"
              notificationItems:
                - NotificationRequestItem: &refund
                    {<<: *item, eventCode: REFUND, pspReference: R3NV8CJ5LG6FSP42, reason: "", originalReference: *payment, paymentMethod: visa}

  CAPTURE:
    post:
      summary: An authorised amount was collected.
      x-hookproof: *change
      requestBody:
        content:
          application/json:
            schema: *schema
            example: {live: "false", notificationItems: [{NotificationRequestItem: {<<: *refund, eventCode: CAPTURE}}]}

  CANCELLATION:
    post:
      summary: An authorisation was cancelled.
      x-hookproof: *change
      requestBody:
        content:
          application/json:
            schema: *schema
            example: {live: "false", notificationItems: [{NotificationRequestItem: {<<: *refund, eventCode: CANCELLATION}}]}

  CHARGEBACK:
    post:
      summary: The shopper's bank has taken a payment back.
      x-hookproof: *change
      requestBody:
        content:
          application/json:
            schema: *schema
            example: {live: "false", notificationItems: [{NotificationRequestItem: {<<: *refund, eventCode: CHARGEBACK, reason: Goods not received}}]}

  REPORT_AVAILABLE:
    post:
      summary: A report can be downloaded.
      x-hookproof:
        documented: *api
        fields:
          reference: {at: [*psp], new: "settlement_detail_report_batch_{digits:9}.csv"}
          amount: []
          fresh: {payment: {at: []}, download: {at: [*reason], new: "https://reports.example/{ref}"}}
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              live: "false"
              notificationItems:
                - NotificationRequestItem:
                    <<: *item
                    amount: {currency: EUR, value: 0}
                    eventCode: REPORT_AVAILABLE
                    merchantReference: ""
                    pspReference: settlement_detail_report_batch_87.csv
                    reason: https://reports.example/settlement_detail_report_batch_87.csv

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
          properties: {hmacSignature: *string, authCode: *string, cardHolderName: *string, cardSummary: *string, expiryDate: *string}
        amount: {type: object, required: [currency, value], properties: {currency: *string, value: {type: integer}}}
        eventCode: *string
        eventDate: {type: string, format: date-time}
        merchantAccountCode: *string
        merchantReference: *string
        operations: {type: array, items: *string}
        paymentMethod: *string
        pspReference: *string
        success: *flag

openapi: 3.1.0
info:
  title: Taxamo
  version: "2026-12"
  description: Transactions, refunds and invoices of Taxamo, which is now part of Vertex.

x-hookproof:
  version: 1
  name: taxamo
  aliases: [vertex]
  main_event: transaction.confirmed
  method: {value: PUT, documented: &page Vertex's webhooks page}
  headers: {value: {Content-Type: application/json}, assumed: the page names only the signature header}
  body: {format: json, assumed: "a compact JSON object; the page's sample that decodes it twice is not valid PHP"}
  signature:
    key: "{secret|sha1|hex}"
    text: "{body}"
    algorithm: hmac-sha1
    encoding: hex
    header: X-Taxamo-Signature
    sample_secrets: [PASTE_YOUR_PRIVATE_TEST_TOKEN_HERE, PASTE_YOUR_PRIVATE_LIVE_TOKEN_HERE]
    documented: *page
  modes: {at: app_mode, test: TEST, live: LIVE, test_flags: [transaction.test, refund.test_mode], documented: *page}
  success: {answers: [{status: 200}], documented: *page}
  deadline: {value: 10s, assumed: Vertex states none}
  redirects: {follow: [], assumed: none is known to be followed}
  retries: {after: [1h], until: 72h, documented: *page}
  addresses: {value: [], assumed: none are published}
  fields:
    id: {at: [event_id], new: "ed_{alnum:24}"}
    reference: {at: [transaction.key], new: "T{alnum:27}"}
    type: event_type
    date: created
    amount: [transaction.amount]
    text: transaction.buyer_name
    fresh:
      order: {at: [transaction.custom_id], new: "{digits:10}"}
      invoice: {at: [transaction.invoice_number], new: "FR-{digits:10}"}
      line: {at: [transaction.transaction_lines.0.line_key, refund.line_key], new: "{alnum:16}"}
      credit_note: {at: [refund.refund_note_number], new: "CN-{digits:10}"}

paths:
  /api/v2/webhook_events/{event_id}:
    get:
      operationId: taxamoGetEvent
      summary: Fetch an event, to confirm that Taxamo sent it.
      description: The route, the token and the 200 are documented. The bare body and the errors are assumed.
      parameters:
        - {name: event_id, in: path, required: true, schema: {type: string}}
        - {name: Private-Token, in: header, schema: {type: string}}
        - {name: private_token, in: query, schema: {type: string}}
      responses:
        "200":
          description: The event, as it was sent.
          content: {application/json: {schema: {$ref: "#/components/schemas/Envelope"}}}
        "401":
          description: The token is neither mode's.
          content: &errors {application/json: {schema: {$ref: "#/components/schemas/Errors"}}}
        "404":
          description: The token's mode has no such event.
          content: *errors

webhooks:
  transaction.confirmed:
    put:
      summary: A transaction was paid and confirmed.
      x-hookproof: {documented: &docs Vertex's developer docs}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TransactionEvent"}
            example:
              app_mode: TEST
              created: "2026-01-05T10:00:00Z"
              event_id: ed_4Jq8Zr2LmX7vTb1NcY6wKp3H
              event_type: transaction.confirmed
              transaction: &confirmed
                key: TGUAAEq7Lw2Rk9Xb4Nd8Vs1Hc6Mz
                status: C
                test: true
                custom_id: "10482"
                customer_id: "7731"
                amount: 42.5
                tax_amount: 8.5
                total_amount: 51
                refunded_total_amount: 0
                currency_code: EUR
                billing_country_code: FR
                tax_country_code: FR
                buyer_name: Louis Garnier
                buyer_email: louis.garnier@example.com
                buyer_ip: 198.51.100.61
                create_timestamp: "2026-01-05T09:59:41Z"
                confirm_timestamp: "2026-01-05T09:59:58Z"
                order_date: "2026-01-05"
                invoice_number: FR2026-10482
                custom_fields: [{key: plan, value: annual}]
                transaction_lines:
                  - line_key: Qm4Xv8Tn2Bc6Ld0R
                    custom_id: line1
                    product_type: e-service
                    quantity: 1
                    unit_price: 42.5
                    amount: 42.5
                    tax_rate: 20
                    tax_amount: 8.5
                    total_amount: 51

  transaction.created:
    put:
      summary: A transaction was stored, and is not paid yet.
      x-hookproof: {documented: *docs}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NewTransactionEvent"}
            example:
              app_mode: TEST
              created: "2026-01-05T10:00:00Z"
              event_id: ed_4Jq8Zr2LmX7vTb1NcY6wKp3H
              event_type: transaction.created
              transaction: {<<: *confirmed, status: N, confirm_timestamp: null, invoice_number: null}

  refund.created:
    put:
      summary: A line of a transaction was refunded.
      x-hookproof: {documented: *docs, follows: transaction.confirmed}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RefundEvent"}
            example:
              app_mode: TEST
              created: "2026-01-05T10:00:00Z"
              event_id: ed_4Jq8Zr2LmX7vTb1NcY6wKp3H
              event_type: refund.created
              transaction: &refunded {<<: *confirmed, refunded_total_amount: 51}
              refund:
                refund_reason: Requested by the customer
                test_mode: true
                refund_timestamp: "2026-01-05T10:00:00Z"
                tax_amount: 8.5
                tax_rate: 20
                line_key: Qm4Xv8Tn2Bc6Ld0R
                refund_note_number: CN2026-2291
                total_amount: 51
                currency_code: EUR

  transaction.updated:
    put:
      summary: A transaction's details changed.
      x-hookproof: {documented: *docs, follows: transaction.confirmed}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TransactionEvent"}
            example:
              app_mode: TEST
              created: "2026-01-05T10:00:00Z"
              event_id: ed_4Jq8Zr2LmX7vTb1NcY6wKp3H
              event_type: transaction.updated
              transaction: {<<: *confirmed, buyer_email: l.garnier@example.com}

  invoice.created:
    put:
      summary: An invoice was issued for a transaction.
      x-hookproof: {documented: *docs, follows: transaction.confirmed}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TransactionEvent"}
            example:
              app_mode: TEST
              created: "2026-01-05T10:00:00Z"
              event_id: ed_4Jq8Zr2LmX7vTb1NcY6wKp3H
              event_type: invoice.created
              transaction: *confirmed

  creditnote.created:
    put:
      summary: A credit note was issued for a refund.
      x-hookproof: {documented: *docs, follows: refund.created}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TransactionEvent"}
            example:
              app_mode: TEST
              created: "2026-01-05T10:00:00Z"
              event_id: ed_4Jq8Zr2LmX7vTb1NcY6wKp3H
              event_type: creditnote.created
              transaction: *refunded

  report.complete:
    put:
      summary: A report is ready.
      x-hookproof: {documented: *docs, payload: {assumed: no example was found}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example:
              app_mode: TEST
              created: "2026-01-05T10:00:00Z"
              event_id: ed_4Jq8Zr2LmX7vTb1NcY6wKp3H
              event_type: report.complete
              report: {name: EU settlement, format: csv}

components:
  schemas:
    Envelope:
      type: object
      required: [app_mode, created, event_id, event_type]
      properties:
        app_mode: {type: string, enum: [TEST, LIVE]}
        created: {type: string, format: date-time}
        event_id: {type: string, pattern: "^ed_"}
        event_type: {type: string}
    TransactionEvent:
      allOf:
        - $ref: "#/components/schemas/Envelope"
        - required: [transaction]
          properties:
            transaction:
              allOf:
                - $ref: "#/components/schemas/Transaction"
                - required: [confirm_timestamp, invoice_number]
                  properties: {confirm_timestamp: {type: string, format: date-time}, invoice_number: {type: string}}
    NewTransactionEvent:
      allOf:
        - $ref: "#/components/schemas/Envelope"
        - required: [transaction]
          properties: {transaction: {$ref: "#/components/schemas/Transaction"}}
    RefundEvent:
      allOf:
        - $ref: "#/components/schemas/TransactionEvent"
        - required: [refund]
          properties: {refund: {$ref: "#/components/schemas/Refund"}}
    Transaction:
      type: object
      required:
        [key, status, test, custom_id, customer_id, amount, tax_amount, total_amount, refunded_total_amount,
         currency_code, billing_country_code, tax_country_code, buyer_name, buyer_email, buyer_ip,
         create_timestamp, order_date, transaction_lines]
      properties:
        key: {type: string}
        status: {type: string, enum: [N, C]}
        test: {type: boolean}
        custom_id: {type: string}
        customer_id: {type: string}
        amount: {type: number}
        tax_amount: {type: number}
        total_amount: {type: number}
        refunded_total_amount: {type: number}
        currency_code: {type: string}
        billing_country_code: {type: string}
        tax_country_code: {type: string}
        buyer_name: {type: string}
        buyer_email: {type: string}
        buyer_ip: {type: string}
        create_timestamp: {type: string, format: date-time}
        order_date: {type: string}
        custom_fields:
          type: [array, "null"]
          items:
            type: object
            required: [key, value]
            properties: {key: {type: string}, value: {type: string}}
        transaction_lines: {type: array, items: {$ref: "#/components/schemas/Line"}}
    Line:
      type: object
      required: [line_key, custom_id, product_type, quantity, unit_price, amount, tax_rate, tax_amount, total_amount]
      properties:
        line_key: {type: string}
        custom_id: {type: string}
        product_type: {type: string}
        quantity: {type: number}
        unit_price: {type: number}
        amount: {type: number}
        tax_rate: {type: number}
        tax_amount: {type: number}
        total_amount: {type: number}
    Refund:
      type: object
      required:
        [refund_reason, test_mode, refund_timestamp, tax_amount, tax_rate, line_key, refund_note_number,
         total_amount, currency_code]
      properties:
        refund_reason: {type: string}
        test_mode: {type: boolean}
        refund_timestamp: {type: string, format: date-time}
        tax_amount: {type: number}
        tax_rate: {type: number}
        line_key: {type: string}
        refund_note_number: {type: string}
        total_amount: {type: number}
        currency_code: {type: string}
    Errors:
      type: object
      required: [errors]
      properties: {errors: {type: array, items: {type: string}}}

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
    currency: [transaction.currency_code]
    text: transaction.buyer_name
    # Only a spec that extends this one with webhooks of its own uses these.
    fresh:
      order: {at: [transaction.custom_id], new: "{digits:10}"}
      invoice: {at: [transaction.invoice_number], new: "FR-{digits:10}"}
      line: {at: [transaction.transaction_lines.0.line_key, refund.line_key], new: "{alnum:16}"}
      credit_note: {at: [refund.refund_note_number], new: "CN-{digits:10}"}
  money: {amount: 42.5, currency: EUR, unit: major}
  values:
    # The amount is the price before tax.
    net: "{amount}"
    sold: {custom_id: line1, product_type: e-service, quantity: 1, amount: "{net}"}
    lines: ["{line}"]
    part: "{transaction.total_amount}"
    placeholder: null
  objects:
    order: {id: "{digits:10}"}
    customer: {id: "{digits:8}", of: buyer}
    invoice: {id: "FR-{digits:10}"}
    credit_note: {id: "{digits:7|number}"}
    line:
      id: "{alnum:16}"
      value:
        line_key: "{line.id}"
        custom_id: "{sold.custom_id}"
        product_type: "{sold.product_type}"
        quantity: "{sold.quantity}"
        unit_price: "{sold.amount / sold.quantity}"
        amount: "{sold.amount}"
        tax_rate: 20
        tax_amount: "{sold.amount * 0.2}"
        total_amount: "{sold.amount * 1.2}"
    transaction:
      id: "T{alnum:27}"
      hide: [refunds]
      value:
        key: "{transaction.id}"
        status: N
        test: "{test}"
        custom_id: "{order.id}"
        customer_id: "{customer.id}"
        amount: "{lines.#.amount|sum}"
        tax_amount: "{lines.#.tax_amount|sum}"
        total_amount: "{lines.#.total_amount|sum}"
        refunded_total_amount: 0
        currency_code: "{currency}"
        billing_country_code: FR
        tax_country_code: FR
        buyer_name: "{buyer.name}"
        buyer_email: "{buyer.email}"
        buyer_ip: 198.51.100.61
        create_timestamp: "{created}"
        confirm_timestamp: null
        order_date: "{created:date}"
        invoice_number: null
        custom_fields: [{key: plan, value: annual}]
        transaction_lines: "{lines}"
        refunds: []
    refund:
      id: "{alnum:16}"
      value:
        refund_reason: Requested by the customer
        test_mode: "{test}"
        refund_timestamp: "{now}"
        tax_amount: "{part - part / 1.2}"
        tax_rate: 20
        line_key: "{line.id}"
        refund_note_number: "{credit_note.id}"
        refund_note_subnumber: "{transaction.refunds.# + 1}"
        total_amount: "{part}"
        currency_code: "{currency}"
  stories:
    paid:
      kind: paid
      summary: A transaction is stored, then paid and invoiced.
      documented: &docs Vertex's developer docs
      steps:
        - &store {means: pending, send: [transaction.created]}
        - &confirm
          means: paid
          set: &confirmed
            transaction.status: C
            transaction.confirm_timestamp: "{now}"
            transaction.invoice_number: "{invoice.id}"
            transaction.invoice_image_url: "https://invoice.taxamo.example/api/v1/transactions/{transaction.id}/invoice"
          send: [transaction.confirmed, invoice.created]
    abandoned:
      kind: pending
      summary: A transaction is stored, and never paid.
      documented: *docs
      steps: [*store]
    refunded:
      kind: refunded
      summary: A paid transaction is refunded whole.
      documented: *docs
      steps:
        - *store
        - *confirm
        - means: refunded
          new: [refund]
          set: &refund
            transaction.refunded_total_amount: "{transaction.refunded_total_amount + refund.total_amount}"
            transaction.refunds.-1: "{refund}"
          send: [refund.created, creditnote.created]
    refunded-in-part:
      kind: refunded-in-part
      summary: A quarter of a paid transaction is refunded.
      documented: *docs
      steps:
        - *store
        - *confirm
        - &quarter
          means: refunded-in-part
          new: [refund]
          set: {part: "{transaction.total_amount / 4}", <<: *refund}
          send: [refund.created, creditnote.created]
    refunded-in-parts:
      kind: refunded-in-parts
      summary: A quarter is refunded, and later another.
      documented: *docs
      steps: [*store, *confirm, *quarter, *quarter]
    # These two have no kind: each of their transactions has its own key, so no one reference follows them.
    subscription:
      summary: A placeholder of amount 0 holds the buyer's details, and each period is a sale of its own.
      documented: *docs
      steps:
        - set: {net: 0, transaction.status: C, transaction.confirm_timestamp: "{now}", placeholder: "{transaction.id}"}
          send: [transaction.confirmed]
        - &period
          means: started
          new: [net, sold, line, lines, invoice, transaction]
          set: {<<: *confirmed, transaction.original_transaction_key: "{placeholder}"}
          send: [transaction.confirmed, invoice.created]
        - {<<: *period, means: renewed}
    facilitated:
      summary: A sale through Taxamo is confirmed twice, once as the back-to-back transaction with the merchant.
      documented: *docs
      steps:
        - *confirm
        - {new: [line, lines, invoice, transaction], set: *confirmed, send: [transaction.confirmed]}
  api:
    documented: Vertex's developer docs, which leave the errors and an event's envelope open
    auth: {in: ["header:Private-Token", "query:private_token", "header:Token"], secret: true}

paths:
  /api/v2/webhook_events/{event_id}:
    get:
      operationId: taxamoGetEvent
      summary: Fetch an event, to confirm that Taxamo sent it.
      x-hookproof: {read: event}
  /api/v2/transactions:
    post:
      operationId: taxamoCreateTransaction
      summary: Store a transaction before it is paid.
      x-hookproof:
        create: transaction
        checkout: true
        require: [transaction.currency_code, transaction.transaction_lines.0]
        use: {order: "{request.transaction.custom_id}", customer: "{request.transaction.customer_id}"}
        each:
          in: "{request.transaction.transaction_lines}"
          new: [line]
          set:
            lines: {$if: "{index == 0}", $then: []}
            sold:
              custom_id: "{item.custom_id or 'line1'|text}"
              product_type: "{item.product_type or 'default'|text}"
              quantity: "{item.quantity or 1|number}"
            sold.amount: "{item.amount or item.total_amount / 1.2 or item.unit_price * sold.quantity or 0|number}"
            lines.-1: "{line}"
        set:
          amount: "{lines.#.amount|sum}"
          currency: "{request.transaction.currency_code}"
          buyer.name: "{request.transaction.buyer_name|text}"
          buyer.email: "{request.transaction.buyer_email|text}"
          transaction.custom_fields: "{request.transaction.custom_fields or null}"
          transaction.custom_data: "{request.transaction.custom_data|text}"
          transaction.description: "{request.transaction.description|text}"
          transaction.billing_country_code: "{request.transaction.billing_country_code|text}"
        answer: &transaction {transaction: "{transaction}"}
  /api/v2/transactions/{key}:
    get:
      operationId: taxamoGetTransaction
      summary: Fetch a transaction as it is now.
      x-hookproof: {read: transaction, answer: *transaction}
  /api/v2/transactions/{key}/confirm:
    post:
      operationId: taxamoConfirmTransaction
      summary: Mark a transaction as paid.
      x-hookproof: {update: transaction, set: *confirmed, answer: *transaction}
  /api/v2/transactions/{key}/refunds:
    get:
      operationId: taxamoListRefunds
      summary: List a transaction's refunds.
      x-hookproof: {read: transaction, answer: {refunds: "{transaction.refunds}"}}

webhooks:
  transaction.confirmed:
    put:
      summary: A transaction was paid and confirmed.
      x-hookproof:
        documented: *docs
        variants: {subscription placeholder: {story: subscription}, subscription period: {story: subscription, step: 2}}
      requestBody: &event
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TransactionEvent"}
            example: &envelope
              app_mode: "{live|pick:LIVE,TEST}"
              created: "{now}"
              event_id: "{event.id}"
              event_type: "{event.type}"
              transaction: "{transaction}"

  transaction.created:
    put:
      summary: A transaction was stored, and is not paid yet.
      x-hookproof: {documented: *docs}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NewTransactionEvent"}
            example: *envelope

  refund.created:
    put:
      summary: A line of a transaction was refunded.
      x-hookproof: {documented: *docs, follows: transaction.confirmed, variants: {in part: {story: refunded-in-part}}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RefundEvent"}
            example: {<<: *envelope, refund: "{refund}"}

  transaction.updated:
    put:
      summary: A transaction's details changed.
      x-hookproof: {documented: *docs, follows: transaction.confirmed, set: {transaction.buyer_ip: 198.51.100.62}}
      requestBody: *event

  invoice.created:
    put:
      summary: An invoice was issued for a transaction.
      x-hookproof: {documented: *docs, follows: transaction.confirmed}
      requestBody: *event

  creditnote.created:
    put:
      summary: A credit note was issued for a refund.
      x-hookproof: {documented: *docs, follows: refund.created}
      requestBody: *event

  report.complete:
    put:
      summary: The detailed settlement report is ready.
      x-hookproof: {documented: *docs, payload: {assumed: "the docs say that it carries a transaction, and not which"}, set: *confirmed}
      requestBody: *event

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
                  properties:
                    confirm_timestamp: {type: string, format: date-time}
                    invoice_number: {anyOf: [{type: string}, {type: "null", description: Only a placeholder has none.}]}
                    invoice_image_url: {type: string}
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
        original_transaction_key: {type: string, description: The placeholder of a subscription's period.}
        custom_data: {type: string}
        description: {type: string}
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
         refund_note_subnumber, total_amount, currency_code]
      properties:
        refund_reason: {type: string}
        test_mode: {type: boolean}
        refund_timestamp: {type: string, format: date-time}
        tax_amount: {type: number}
        tax_rate: {type: number}
        line_key: {type: string}
        refund_note_number: {type: integer}
        refund_note_subnumber: {type: integer}
        total_amount: {type: number}
        currency_code: {type: string}

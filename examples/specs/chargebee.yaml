# Basic authentication. Pass --secret USER:PASSWORD.
openapi: 3.1.0
info: {title: Chargebee, version: "1"}
x-hookproof:
  version: 1
  name: chargebee
  method: {value: POST, documented: &sdk Chargebee's Node library}
  headers: {value: {Content-Type: application/json}, documented: *sdk}
  body: {format: json, documented: *sdk}
  signature: {algorithm: token, encoding: base64, header: Authorization, format: "Basic {signature}", documented: *sdk}
  success: {answers: [{status: 2xx}], assumed: &recalled not checked against Chargebee's docs}
  deadline: {value: 20s, assumed: *recalled}
  redirects: {follow: [], assumed: *recalled}
  retries: {after: [2m, 6m, 30m, 1h, 5h, 24h, 48h], assumed: *recalled}
  addresses: {value: [], assumed: *recalled}
  fields:
    id: {at: [id], new: "ev_{alnum:16}"}
    reference: {at: [content.transaction.id], new: "txn_{alnum:16}"}
    type: event_type
    date: occurred_at
    amount: [content.transaction.amount]
    text: content.customer.first_name
webhooks:
  payment_succeeded:
    post:
      x-hookproof: {documented: *sdk}
      requestBody:
        content:
          application/json:
            schema: {type: object}
            example:
              id: ev_Kd72LmQx9TzB41Wc
              occurred_at: 1767607200
              source: scheduled_job
              object: event
              api_version: v2
              event_type: payment_succeeded
              webhook_status: scheduled
              content:
                transaction: {id: txn_Rw58NbVy2HsJ06Pe, customer_id: cus_7Lq2, type: payment, status: success, amount: 2400, currency_code: USD, date: 1767607200}
                customer: {id: cus_7Lq2, first_name: Mira, last_name: Holt, email: mira.holt@example.com}

# A plain hash of three values and the secret, sent in the body. The secret is the server key.
openapi: 3.1.0
info: {title: Midtrans, version: "1"}
x-hookproof:
  version: 1
  name: midtrans
  method: {value: POST, documented: &docs Midtrans's docs}
  headers: {value: {Content-Type: application/json}, documented: *docs}
  body: {format: json, documented: *docs}
  signature:
    text: "{field:order_id}{field:status_code}{field:gross_amount}{secret}"
    algorithm: sha512
    encoding: hex
    field: signature_key
    documented: *docs
  success: {answers: [{status: 2xx}], assumed: &recalled not checked against Midtrans's docs}
  deadline: {value: 15s, assumed: *recalled}
  redirects: {follow: [307, 308], max: 5, assumed: *recalled}
  retries: {after: [2m, 10m, 30m, 90m, 210m], assumed: *recalled}
  addresses: {value: [], assumed: *recalled}
  fields:
    reference: {at: [order_id], new: "order-{digits:10}"}
    fresh: {transaction: {at: [transaction_id]}}
    type: transaction_status
    date: transaction_time
    amount: [gross_amount]
webhooks:
  settlement:
    post:
      x-hookproof: {documented: *docs}
      requestBody:
        content:
          application/json:
            schema: {type: object}
            example:
              transaction_time: "2026-01-05 17:00:00"
              transaction_status: settlement
              transaction_id: 5e2b8c14-90d7-4a63-b1f5-3c7a06d9e428
              status_code: "200"
              signature_key: made when it is sent
              payment_type: gopay
              order_id: order-4820193756
              merchant_id: G418273605
              gross_amount: "275000.00"
              fraud_status: accept
              currency: IDR

# The payment's id is repeated in the query, and signed there. The rest of the body is not signed.
openapi: 3.1.0
info: {title: Mercado Pago, version: "1"}
x-hookproof:
  version: 1
  name: mercado-pago
  method: {value: POST, documented: &sdk Mercado Pago's Python library}
  headers: {value: {Content-Type: application/json, x-request-id: "{uuid:request}"}, documented: *sdk}
  body: {format: json, documented: *sdk}
  signature:
    query: {data.id: "{field:data.id}", type: "{field:type}"}
    text: "id:{query:data.id};request-id:{header:x-request-id};ts:{timestamp};"
    algorithm: hmac-sha256
    encoding: hex
    header: x-signature
    format: "ts={timestamp},v1={signature}"
    documented: *sdk
  success: {answers: [{status: 200-201}], assumed: &recalled not checked against Mercado Pago's docs}
  deadline: {value: 22s, assumed: *recalled}
  redirects: {follow: [], assumed: *recalled}
  retries: {after: [15m, 30m, 6h, 48h, 96h], assumed: *recalled}
  addresses: {value: [], assumed: none are known}
  fields:
    id: {at: [id], new: "{digits:12}"}
    reference: {at: [data.id], new: "{digits:11}"}
    type: action
    date: date_created
webhooks:
  payment.updated:
    post:
      x-hookproof: {documented: *sdk}
      requestBody:
        content:
          application/json:
            schema: {type: object}
            example: {action: payment.updated, api_version: v1, data: {id: "73019482655"}, date_created: "2026-01-05T10:00:00Z",
                      id: 118402739561, live_mode: false, type: payment, user_id: "604182739"}

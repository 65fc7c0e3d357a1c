# A form of two fields: XML in Base64, and its signature. The secret is the private key.
openapi: 3.1.0
info: {title: Braintree, version: "1"}
x-hookproof:
  version: 1
  name: braintree
  method: {value: POST, documented: &sdk Braintree's Python library}
  headers: {value: {Content-Type: application/x-www-form-urlencoded}, documented: *sdk}
  body: {format: form, packed: {bt_payload: [xml, base64]}, documented: *sdk}
  signature:
    key: "{secret|sha1}"
    text: "{field:bt_payload}"
    algorithm: hmac-sha1
    encoding: hex
    field: bt_signature
    format: "{option:public_key}|{signature}"
    documented: *sdk
  success: {answers: [{status: 2xx}], assumed: &recalled not checked against Braintree's docs}
  deadline: {value: 30s, assumed: *recalled}
  redirects: {follow: [], assumed: *recalled}
  retries: {after: [1h], until: 24h, assumed: *recalled}
  addresses: {value: [], assumed: *recalled}
  fields:
    reference: {at: [bt_payload.notification.subject.transaction.id], new: "{lower:8}"}
    type: bt_payload.notification.kind
    date: bt_payload.notification.timestamp.$
    amount: [bt_payload.notification.subject.transaction.amount]
  options:
    public_key: {description: The public key that the receiver's gateway has., default: public_key}
webhooks:
  transaction_settled:
    post:
      x-hookproof: {documented: *sdk}
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: {type: object}
            example:
              bt_signature: made when it is sent
              bt_payload:
                notification:
                  kind: transaction_settled
                  timestamp: {"@type": datetime, $: "2026-01-05T10:00:00Z"}
                  subject:
                    transaction: {id: k7m2xq9d, status: settled, type: sale, currency-iso-code: USD, amount: "24.00", tax-amount: "0.00", merchant-account-id: lantern}

# An MD5 of a form's fields in the order sent, and of the secret, which is the passphrase.
openapi: 3.1.0
info: {title: PayFast, version: "1"}
x-hookproof:
  version: 1
  name: payfast
  method: {value: POST, assumed: &seen as public receivers expect it}
  headers: {value: {Content-Type: application/x-www-form-urlencoded}, assumed: *seen}
  body: {format: form, assumed: *seen}
  signature:
    text: "{pairs}&passphrase={secret|urlencode}"
    pairs: {each: "{name}={value|urlencode}", join: "&", order: sent}
    algorithm: md5
    encoding: hex
    field: signature
    assumed: *seen
  success: {answers: [{status: 200}], assumed: *seen}
  deadline: {value: 10s, assumed: no figure is known}
  redirects: {follow: [], assumed: &recalled not checked against PayFast's docs}
  retries: {after: [1s, 10m, 20m, 40m], assumed: *recalled}
  addresses: {value: [], assumed: *recalled}
  fields:
    id: {at: [pf_payment_id], new: "{digits:9}"}
    reference: {at: [m_payment_id], new: "order-{digits:10}"}
    type: payment_status
    amount: [amount_gross]
    text: item_name
webhooks:
  COMPLETE:
    post:
      x-hookproof: {documented: the status that receivers act on}
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: {type: object}
            example: {m_payment_id: order-4820193756, pf_payment_id: "204817365", payment_status: COMPLETE, item_name: Walnut desk lamp, item_description: "",
                      amount_gross: "450.00", amount_fee: "-10.35", amount_net: "439.65", email_address: mira.holt@example.com, merchant_id: "10048213"}

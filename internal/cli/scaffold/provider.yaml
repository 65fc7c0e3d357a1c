# What Acme sends. Change each fact to what its docs say, then run:
#
#   hookproof providers ./acme.yaml
#   hookproof verify ./acme.yaml http://localhost:8080/webhooks --secret SECRET
#
# A fact is `documented: SOURCE` or `assumed: REASON`. An assumed detail gives only advice.
# docs/spec-format.md in hookproof's repository lists every key.
openapi: 3.1.0
info:
  title: "Acme"
  version: "1"
  description: The orders at Acme.

x-hookproof:
  version: 1
  name: "acme"
  method: {value: POST, documented: &docs Acme's webhook docs}
  headers: {value: {Content-Type: application/json}, documented: *docs}
  body: {format: json, documented: *docs}
  signature:
    text: "{body}" # what is signed; or "{timestamp}.{body}", "{url}{body}", ...
    algorithm: hmac-sha256
    encoding: hex # or base64
    header: Acme-Signature
    format: "{signature}" # the header's value; or "t={timestamp},v1={signature}", ...
    documented: *docs
  success: {answers: [{status: 2xx}], documented: *docs}
  deadline: {value: 10s, assumed: the docs give no figure}
  redirects: {follow: [], assumed: the docs mention none}
  retries: {after: [1m, 10m, 1h], assumed: the docs give no schedule}
  addresses: {value: [], assumed: the docs list none}
  # Where the values that matter sit in a payload.
  fields:
    id: {at: [id], new: "evt_{alnum:16}"} # the same in every retry of one event
    reference: {at: [order.id], new: "ord_{alnum:12}"} # what the event is about; a probe looks it up
    type: type
    date: created_at
    amount: [order.total]
    text: order.note # free text, which the checks fill with awkward characters

# One entry for each event type. The first is the one that most checks use.
webhooks:
  order.paid:
    post:
      summary: An order was paid.
      x-hookproof: {documented: *docs}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/OrderEvent"}
            example: &paid
              id: evt_8Kq2mX7vTb1NcY6w
              type: order.paid
              created_at: "2026-01-05T10:00:00Z"
              order: {id: ord_4Jq8Zr2LmX7v, total: 24.95, currency: EUR, note: Leave it at the door}

  order.refunded:
    post:
      summary: An order was refunded.
      x-hookproof: {documented: *docs, follows: order.paid}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/OrderEvent"}
            example: {<<: *paid, type: order.refunded}

components:
  schemas:
    OrderEvent:
      type: object
      required: [id, type, created_at, order]
      properties:
        id: {type: string}
        type: {type: string}
        created_at: {type: string, format: date-time}
        order:
          type: object
          required: [id, total, currency]
          properties:
            id: {type: string}
            total: {type: number}
            currency: {type: string}
            note: {type: [string, "null"]}

openapi: 3.1.0
info:
  title: Standard Webhooks
  version: "2026-12"
  description: >-
    The open scheme that many senders share. Each sender has its own event types, so give yours
    with --payload, or in a spec that extends this one.

x-hookproof:
  version: 1
  name: standard-webhooks
  main_event: invoice.paid
  method: {value: POST, documented: &spec the Standard Webhooks specification}
  headers: {value: {Content-Type: application/json, webhook-id: "{id}"}, documented: *spec}
  body: {format: json, documented: *spec}
  signature:
    key: "{secret|trim:whsec_|unbase64}"
    text: "{header:webhook-id}.{timestamp}.{body}"
    algorithm: hmac-sha256
    encoding: base64
    header: webhook-signature
    format: "v1,{signature}"
    timestamp: {header: webhook-timestamp}
    tolerance: {value: 5m, documented: the specification's libraries}
    rotation: {value: " v1,", documented: *spec}
    sample_secrets: [whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw]
    documented: *spec
  success: {answers: [{status: 2xx}], documented: *spec}
  deadline: {value: 15s, assumed: "the specification advises 15 to 30 seconds, and each sender chooses"}
  redirects: {follow: [], documented: *spec}
  retries:
    after: [5s, 5m, 30m, 2h, 5h, 10h, 14h, 20h, 24h]
    stop_status: [410]
    assumed: the specification's example, which a sender need not follow
  addresses: {value: [], assumed: "each sender has its own, so give them with --option addresses"}
  fields:
    id: {new: "msg_{alnum:27}"}
    reference: {at: [data.id], new: "{uuid}"}
    type: type
    date: timestamp
    amount: [data.amount]
    text: data.name
    object: data.metadata

webhooks:
  invoice.paid:
    post:
      summary: An invoice was paid.
      x-hookproof: &sample {documented: an example in the specification, payload: {assumed: "the envelope is only advised, and the data is the sender's own"}}
      requestBody:
        content:
          application/json:
            schema: &schema {$ref: "#/components/schemas/Event"}
            example: &event
              type: invoice.paid
              timestamp: "2026-01-05T10:00:00.271903Z"
              data: {id: &id 9a4d7e20-3c61-4b8f-a5d2-08e6f1b7c394, name: Mira Holt, amount: 24.5, currency: USD, metadata: {}}

  user.created:
    post:
      summary: A user has signed up.
      x-hookproof: *sample
      requestBody:
        content:
          application/json:
            schema: *schema
            example: {<<: *event, type: user.created, data: &person {id: *id, name: Mira Holt, email: mira.holt@example.com, metadata: {}}}

  contact.created:
    post:
      summary: A contact was added.
      x-hookproof: *sample
      requestBody:
        content:
          application/json:
            schema: *schema
            example: {<<: *event, type: contact.created, data: *person}

  example.event:
    post:
      summary: An event that stands for any other.
      x-hookproof: *sample
      requestBody:
        content:
          application/json:
            schema: *schema
            example: {<<: *event, type: example.event, data: {id: *id, name: Walnut desk lamp}}

components:
  schemas:
    Event:
      description: The envelope that the specification advises. What is in data is up to the sender.
      type: object
      required: [type, timestamp, data]
      properties:
        type: {type: string}
        timestamp: {type: string, format: date-time}
        data: {type: object}

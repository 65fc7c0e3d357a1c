openapi: 3.1.0
info:
  title: SendGrid
  version: "2026-12"
  description: The Event Webhook, which reports on sent email in batches. Receivers verify it with a public key.

x-hookproof:
  version: 1
  name: sendgrid
  main_event: delivered
  method: {value: POST, documented: &docs SendGrid's docs of 2021}
  headers: {value: {Content-Type: application/json}, documented: *docs}
  body: {format: json, style: {suffix: "\r\n"}, max_bytes: 768000, documented: "SendGrid's docs of 2021, and sendgrid-go for the closing CR LF"}
  signature:
    text: "{timestamp}{body}"
    algorithm: ecdsa-p256-sha256
    encoding: base64
    header: X-Twilio-Email-Event-Webhook-Signature
    timestamp: {header: X-Twilio-Email-Event-Webhook-Timestamp}
    documented: "sendgrid-go, which does not check the age"
  success: {answers: [{status: 2xx}], documented: *docs}
  deadline: {value: 10s, assumed: the docs give no figure}
  redirects: {follow: [], documented: *docs}
  retries:
    after: [1m, 5m, 15m, 30m, 1h, 2h, 4h]
    until: 24h
    assumed: the docs promise growing gaps for 24 hours, and do not list them
  addresses: {value: [], documented: "SendGrid's docs of 2021, by which they change often"}
  fields:
    id: {at: [0.sg_event_id], new: "{alnum:22}"}
    reference: {at: [0.sg_message_id], new: "{alnum:22}.recvd-{hex:10}-{lower:5}-1-{upper:8}-0.0"}
    type: 0.event
    date: 0.timestamp
    text: 0.response
    batch: "@this"
    fresh:
      smtp: {at: [0.smtp-id], new: "<{alnum:22}@mail.shop.example>"}

webhooks:
  delivered:
    post:
      summary: The recipient's server has taken a message.
      requestBody:
        content:
          application/json:
            schema: &batch {$ref: "#/components/schemas/Batch"}
            example:
              - &delivered
                <<: &event
                  email: mira.holt@example.com
                  timestamp: 1767607200
                  event: delivered
                  category: [receipts]
                  sg_event_id: Zk4Rt8WqB1mXc6LvN3yHsA
                  sg_message_id: Pd7Jn2GeU9aTk5YwC0xQfM.recvd-6b8f41c7d9-x2kqp-1-695B8BA0-0.0
                smtp-id: &smtp <Pd7Jn2GeU9aTk5YwC0xQfM@mail.shop.example>
                response: 250 2.0.0 OK
                ip: &server 192.0.2.25
                tls: 1
      x-hookproof:
        documented: *docs
        variants:
          one category: {example: [{<<: *delivered, category: receipts}]}

  processed:
    post:
      summary: SendGrid has taken a message.
      x-hookproof: {documented: *docs}
      requestBody:
        content:
          application/json:
            schema: *batch
            example: [{<<: *event, event: processed, smtp-id: *smtp}]

  deferred:
    post:
      summary: The recipient's server has put a message off, and SendGrid will try again.
      x-hookproof: {documented: *docs}
      requestBody:
        content:
          application/json:
            schema:
              description: There is no address where SendGrid made no attempt.
              type: array
              minItems: 1
              items: {allOf: [&one {$ref: "#/components/schemas/Event"}, {required: [sg_message_id], properties: {ip: &string {type: string}}}]}
            example: [{<<: *event, event: deferred, smtp-id: *smtp, ip: *server, response: 451 4.7.1 Come back later, attempt: "1"}]

  bounce:
    post:
      summary: The recipient's server has refused a message.
      x-hookproof: &refusal {documented: *docs, fields: {text: 0.reason}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Bounces"}
            example: [{<<: *event, event: bounce, smtp-id: *smtp, ip: *server, tls: 1, reason: 550 5.1.1 No such mailbox, status: 5.1.1, type: bounce}]

  dropped:
    post:
      summary: SendGrid did not try to send a message.
      x-hookproof: *refusal
      requestBody:
        content:
          application/json:
            schema: *batch
            example: [{<<: *event, event: dropped, smtp-id: *smtp, reason: Bounced Address, status: 5.0.0}]

  open:
    post:
      summary: The recipient opened a message.
      x-hookproof: {documented: *docs, follows: delivered, fields: &visit {text: 0.useragent}}
      requestBody:
        content:
          application/json:
            schema: *batch
            example: [&open {<<: *event, event: open, useragent: Mozilla/5.0 (X11; Linux x86_64), ip: 198.51.100.24}]

  click:
    post:
      summary: The recipient followed a link.
      x-hookproof: {documented: *docs, follows: open, fields: *visit}
      requestBody:
        content:
          application/json:
            schema: *batch
            example: [{<<: *open, event: click, url: https://shop.example/lamps, url_offset: {index: 0, type: html}}]

  spamreport:
    post:
      summary: The recipient marked a message as spam.
      x-hookproof: &complaint {documented: *docs, follows: delivered}
      requestBody:
        content:
          application/json:
            schema: *batch
            example: [{<<: *event, event: spamreport}]

  unsubscribe:
    post:
      summary: The recipient wants no more mail at all.
      x-hookproof: *complaint
      requestBody:
        content:
          application/json:
            schema: *batch
            example: [{<<: *event, event: unsubscribe}]

  group_unsubscribe:
    post:
      summary: The recipient has left one group of mail.
      x-hookproof: {documented: *docs, follows: delivered, fields: *visit}
      requestBody:
        content:
          application/json:
            schema: *batch
            example: [{<<: *open, event: group_unsubscribe, asm_group_id: 24817}]

  group_resubscribe:
    post:
      summary: The recipient has joined a group again.
      x-hookproof: {documented: *docs, follows: group_unsubscribe, fields: *visit}
      requestBody:
        content:
          application/json:
            schema: *batch
            example: [{<<: *open, event: group_resubscribe, asm_group_id: 24817}]

components:
  schemas:
    Event:
      description: A message's custom arguments come back as further fields.
      type: object
      required: [email, timestamp, event, sg_event_id]
      additionalProperties: true
      properties:
        email: *string
        timestamp: {type: integer}
        event: *string
        category: {type: [string, array], items: *string}
        sg_event_id: *string
    Batch:
      type: array
      minItems: 1
      items: {allOf: [*one, {required: [sg_message_id], properties: {sg_message_id: *string}}]}
    Bounces:
      description: A bounce that comes late names no message, and there is no address where SendGrid made no attempt.
      type: array
      minItems: 1
      items: {allOf: [*one, {properties: {sg_message_id: *string, ip: *string}}]}

openapi: 3.1.0
info:
  title: Mailgun
  version: "2026-12"
  description: >-
    What became of a message. The signature sits in the body and covers a timestamp and a random
    token, but nothing of the event.

x-hookproof:
  version: 1
  name: mailgun
  main_event: delivered
  method: {value: POST, documented: &retries Mailgun's page on webhook retries}
  headers: {value: {Content-Type: application/json}, documented: &sdk Mailgun's Go library}
  body: {format: json, documented: *sdk}
  signature:
    text: "{timestamp}{nonce}"
    algorithm: hmac-sha256
    encoding: hex
    field: signature.signature
    timestamp: {field: signature.timestamp}
    nonce: {field: signature.token, length: 50}
    documented: *sdk
  success: {answers: [{status: 200}], documented: *retries}
  deadline: {value: 10s, assumed: no figure was found}
  redirects: {follow: [], documented: "Mailgun's page on webhook retries, where any status but 200 and 406 is retried"}
  retries: {after: [5m, 10m, 15m, 1h, 2h, 4h], stop_status: [406], documented: *retries}
  addresses: {value: [], assumed: "no list is known, so give yours with --option addresses"}
  fields:
    id: {at: [event-data.id], new: "{alnum:22}"}
    reference: {at: [event-data.message.headers.message-id], new: "{digits:14}.{hex:16}@mg.example.com"}
    type: event-data.event
    date: event-data.timestamp
    text: event-data.message.headers.subject
    object: event-data.user-variables

webhooks:
  delivered:
    post:
      summary: The recipient's server took the message.
      x-hookproof: &documented {documented: *sdk}
      requestBody:
        content:
          application/json:
            schema: &schema {$ref: "#/components/schemas/Webhook"}
            example:
              signature: &signature {timestamp: "1767607200", token: made when it is sent, signature: made when it is sent}
              event-data: &delivered
                <<: &sending
                  <<: &event
                    id: Vq3mXz7LT0e9kRw2nHdY4g
                    event: delivered
                    timestamp: 1767607200.482913
                    log-level: info
                    recipient: mira.holt@example.com
                    recipient-domain: example.com
                    tags: [receipt]
                    campaigns: []
                    user-variables: {order: "4820193756"}
                  message:
                    headers: {to: Mira Holt <mira.holt@example.com>, message-id: &id 20260105095958.5f1c08d2a7b94e63@mg.example.com, from: Lantern <shop@mg.example.com>, subject: Your receipt}
                    attachments: []
                    size: 4817
                  envelope: {transport: smtp, sender: shop@mg.example.com, sending-ip: 192.0.2.41, targets: mira.holt@example.com}
                  flags: {is-routed: false, is-authenticated: true, is-system-test: false, is-test-mode: false}
                  storage: {key: BAABAQd3m7Xk2Lw9, url: "https://storage.example.com/v3/domains/mg.example.com/messages/BAABAQd3m7Xk2Lw9", region: us-east4, env: production}
                recipient-provider: Other
                delivery-status: &status
                  code: 250
                  attempt-no: 1
                  message: OK
                  description: ""
                  enhanced-code: ""
                  session-seconds: 0.612
                  mx-host: mx.example.com
                  tls: true
                  certificate-verified: true
                  utf8: true

  accepted:
    post:
      summary: Mailgun has queued the message.
      x-hookproof: *documented
      requestBody:
        content:
          application/json:
            schema: *schema
            example: {signature: *signature, event-data: {<<: *sending, event: accepted, method: HTTP, originating-ip: 198.51.100.17, api-key-id: 3f7a91c2-5d08be64}}

  permanent_fail:
    post:
      summary: The message bounced, and is not tried again.
      x-hookproof: *documented
      requestBody:
        content:
          application/json:
            schema: {allOf: [*schema], properties: {event-data: {required: [severity], additionalProperties: true, properties: {severity: {enum: [permanent]}}}}}
            example:
              signature: *signature
              event-data:
                <<: *delivered
                event: failed
                log-level: error
                severity: permanent
                reason: bounce
                delivery-status: {<<: *status, code: 550, message: 5.1.1 No such mailbox, enhanced-code: 5.1.1, bounce-type: hard}

  temporary_fail:
    post:
      summary: The message was deferred, and is tried again.
      x-hookproof: *documented
      requestBody:
        content:
          application/json:
            schema: {allOf: [*schema], properties: {event-data: {required: [severity], additionalProperties: true, properties: {severity: {enum: [temporary]}}}}}
            example:
              signature: *signature
              event-data:
                <<: *delivered
                event: failed
                log-level: warn
                severity: temporary
                reason: generic
                delivery-status: {<<: *status, code: 452, message: 4.2.2 The mailbox is full, enhanced-code: 4.2.2, retry-seconds: 600}

  opened:
    post:
      summary: The recipient opened the message.
      x-hookproof: &later {documented: *sdk, follows: delivered}
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              signature: *signature
              event-data: &opened
                <<: *event
                event: opened
                message: {headers: {message-id: *id}}
                ip: 203.0.113.58
                geolocation: {country: "NO", region: "46", city: Bergen}
                client-info: {client-name: Firefox, client-os: Linux, client-type: browser, device-type: desktop, bot: "", user-agent: "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0"}

  clicked:
    post:
      summary: The recipient followed a link.
      x-hookproof: *later
      requestBody:
        content:
          application/json:
            schema: *schema
            example: {signature: *signature, event-data: {<<: *opened, event: clicked, url: "https://shop.example.com/orders/4820193756"}}

  unsubscribed:
    post:
      summary: The recipient unsubscribed.
      x-hookproof: *later
      requestBody:
        content:
          application/json:
            schema: *schema
            example: {signature: *signature, event-data: {<<: *opened, event: unsubscribed}}

  complained:
    post:
      summary: The recipient reported the message as spam.
      x-hookproof: *later
      requestBody:
        content:
          application/json:
            schema: *schema
            example: {signature: *signature, event-data: {<<: *sending, event: complained, log-level: warn}}

components:
  schemas:
    Webhook:
      type: object
      required: [signature, event-data]
      properties:
        signature:
          type: object
          required: [timestamp, token, signature]
          properties: {timestamp: {type: string}, token: {type: string}, signature: {type: string}}
        event-data:
          type: object
          required: [id, event, timestamp, log-level, recipient, message, tags, user-variables]
          additionalProperties: true
          properties:
            id: {type: string}
            event: {type: string}
            timestamp: {type: number}
            recipient: {type: string}
            user-variables: {type: object}

openapi: 3.1.0
info:
  title: Meta
  version: "2026-12"
  description: >-
    Webhooks of the Graph API, with the events of WhatsApp's Cloud API. The secret is the app's.
    Messenger and Instagram sign alike, so give their events with --payload.

x-hookproof:
  version: 1
  name: meta
  aliases: [whatsapp, facebook]
  main_event: messages
  method: {value: POST, documented: &sdk Meta's WhatsApp library for Node}
  headers: {value: {Content-Type: application/json, User-Agent: facebookexternalua}, assumed: the User-Agent is recalled from captures}
  body: {format: json, style: {escape_slashes: true, escape_unicode: true}, max_bytes: 3145728, assumed: "it is JSON, and third parties report the escapes and the size"}
  signature:
    text: "{body}"
    algorithm: hmac-sha256
    encoding: hex
    header: X-Hub-Signature-256
    format: "sha256={signature}"
    also: [{text: "{body}", algorithm: hmac-sha1, encoding: hex, header: X-Hub-Signature, format: "sha1={signature}", assumed: older receivers still read it}]
    documented: *sdk
  handshake:
    event: verification
    required: true
    method: GET
    signature: {algorithm: token, key: "{option:verify_token}", field: hub\.verify_token, documented: *sdk}
    documented: *sdk
  success: {answers: [{status: 200}], assumed: "its library answers 200, and third parties report that nothing else counts"}
  deadline: {value: 20s, assumed: third parties report it}
  redirects: {follow: [], assumed: none are known to be followed}
  retries: {after: [15s, 1m, 5m, 15m, 1h, 3h, 6h], until: 168h, assumed: "third parties report growing gaps for seven days, and no schedule"}
  addresses: {value: [], assumed: "they are those of AS32934 and change, so give them with --option addresses"}
  fields:
    reference: {at: [entry.0.changes.0.value.messages.0.id, entry.0.changes.0.value.statuses.0.id], new: "wamid.HBgL{alnum:50}"}
    fresh: {challenge: {at: [hub\.challenge], new: "{digits:9}", per_event: true}}
    type: entry.0.changes.0.value.messages.0.type
    date: entry.0.changes.0.value.messages.0.timestamp
    text: entry.0.changes.0.value.messages.0.text.body
    batch: entry
  options:
    verify_token:
      description: The verify token that you entered at Meta. Without it, the handshake is not sent.
      default: ""

webhooks:
  messages:
    post:
      summary: A customer sent a text.
      x-hookproof: &documented {documented: *sdk}
      requestBody:
        content:
          application/json:
            schema: &schema {$ref: "#/components/schemas/Notification"}
            example:
              object: &object whatsapp_business_account
              entry:
                - id: &account "318604729155083"
                  changes:
                    - value:
                        <<: &incoming
                          <<: &number {messaging_product: whatsapp, metadata: {display_phone_number: "15550100142", phone_number_id: "274918360527441"}}
                          contacts: [{profile: {name: Mira Holt}, wa_id: &customer "15550100187"}]
                        messages:
                          - <<: &message {from: *customer, id: &id wamid.HBgLMTU1NTAxMDAxODcVAgASGBQzQTdDMjkxRjA0RDhCNkU1, timestamp: &now "1767607200"}
                            text: {body: "Is the walnut lamp in stock?"}
                            type: text
                      field: messages

  messages.image:
    post:
      summary: A customer sent a picture, so the message has no text.
      x-hookproof: *documented
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              object: *object
              entry:
                - id: *account
                  changes:
                    - value:
                        <<: *incoming
                        messages: [{<<: *message, type: image, image: {caption: This one, mime_type: image/jpeg, sha256: k3Jd8Qx1Vb7Nz0Lw5Rt2Yc9Hs4Mf6Pa8Ge1Ui3Ko7A0=, id: "902716483055219"}}]
                      field: messages

  messages.interactive:
    post:
      summary: A customer pressed a reply button.
      x-hookproof: *documented
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              object: *object
              entry:
                - id: *account
                  changes:
                    - value:
                        <<: *incoming
                        messages:
                          - <<: *message
                            context: {from: "15550100142", id: wamid.HBgLMTU1NTAxMDAxODcVAgARGBI1RTA4QzdBMjRGOTFEM0I2}
                            type: interactive
                            interactive: {type: button_reply, button_reply: {id: reserve, title: Reserve it}}
                      field: messages

  statuses.sent:
    post:
      summary: Your message has left Meta. A status has no `messages` and no `contacts`.
      x-hookproof:
        documented: *sdk
        fields: &of-status {type: entry.0.changes.0.value.statuses.0.status, date: entry.0.changes.0.value.statuses.0.timestamp}
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              object: *object
              entry:
                - id: *account
                  changes:
                    - value:
                        <<: *number
                        statuses:
                          - <<: &status {id: *id, status: sent, timestamp: *now, recipient_id: *customer}
                            conversation: {<<: &conversation {id: 7c1e5a90d24b4f68a3e7b05c9d12f846, origin: {type: service}}, expiration_timestamp: "1767693600"}
                            pricing: &pricing {billable: true, pricing_model: CBP, category: service}
                      field: messages

  statuses.delivered:
    post:
      summary: Your message has reached the phone.
      x-hookproof: {documented: *sdk, follows: statuses.sent, fields: *of-status}
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              object: *object
              entry: [{id: *account, changes: [{value: {<<: *number, statuses: [{<<: *status, status: delivered, conversation: *conversation, pricing: *pricing}]}, field: messages}]}]

  statuses.read:
    post:
      summary: Your message was read.
      x-hookproof: {documented: *sdk, follows: statuses.delivered, fields: *of-status}
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              object: *object
              entry: [{id: *account, changes: [{value: {<<: *number, statuses: [{<<: *status, status: read}]}, field: messages}]}]

  statuses.failed:
    post:
      summary: Your message could not be delivered.
      x-hookproof: {documented: *sdk, fields: *of-status}
      requestBody:
        content:
          application/json:
            schema: *schema
            example:
              object: *object
              entry:
                - id: *account
                  changes:
                    - value:
                        <<: *number
                        statuses: [{<<: *status, status: failed, errors: [{code: 131026, title: Message undeliverable, message: Message undeliverable, error_data: {details: The number cannot be reached.}}]}]
                      field: messages

  verification:
    get:
      summary: Meta tests the endpoint, which checks the verify token and answers with the challenge.
      x-hookproof:
        documented: *sdk
        fields: {type: hub\.mode}
        success: {answers: [{status: 200, equals: '{field:hub\.challenge}'}], documented: *sdk}
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [hub.mode, hub.challenge]}
            example: {hub.mode: subscribe, hub.challenge: "604918273"}

components:
  schemas:
    Notification:
      type: object
      required: [object, entry]
      properties:
        object: {type: string}
        entry:
          type: array
          items:
            type: object
            required: [id, changes]
            properties:
              id: {type: string}
              changes:
                type: array
                items:
                  type: object
                  required: [value, field]
                  properties:
                    field: {type: string}
                    value: {type: object, required: [messaging_product, metadata], additionalProperties: true}

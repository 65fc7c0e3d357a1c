openapi: 3.1.0
info:
  title: Twilio
  version: "2026-12"
  description: >-
    Incoming messages and calls, and the status of messages sent. Twilio has no event types, so the
    events here are named after their status. The URL is signed with the fields.

x-hookproof:
  version: 1
  name: twilio
  main_event: received
  method: {value: POST, documented: &pages Twilio's webhook pages}
  headers:
    value: {Content-Type: application/x-www-form-urlencoded, I-Twilio-Idempotency-Token: "{id}"}
    assumed: the pages name both, but do not say that the token stays the same in a retry
  body: {format: form, documented: *pages}
  signature:
    text: "{url}{form}"
    algorithm: hmac-sha1
    encoding: base64
    header: X-Twilio-Signature
    sample_secrets: ["12345"]
    documented: &sdks twilio-node and twilio-go
  success: {answers: [{status: 2xx}], documented: *pages}
  deadline: {value: 15s, documented: &overrides Twilio's page on connection overrides}
  redirects: {follow: [301, 302, 303, 307], max: 10, documented: "Twilio's webhook pages, except for the limit, which is assumed"}
  retries: {after: [0s], only: [connection, tls], documented: *overrides}
  addresses: {value: [], documented: "Twilio's security page, by which there is no fixed range"}
  fields:
    id: {new: "{uuid}"}
    reference: {at: [MessageSid, SmsSid, SmsMessageSid], new: "SM{hex:32}"}
    type: SmsStatus
    text: Body
  not_applicable:
    delivery/large-body: Twilio sends one short message in a request
  options:
    content_type:
      description: Some Twilio products send JSON. The URL then gains the body's hash, and only the URL is signed.
      default: form
      values:
        form: {}
        json:
          headers: {value: {Content-Type: application/json}}
          body: {format: json}
          signature: {text: "{url}", query: {bodySHA256: "{body|sha256|hex}"}}
    signing:
      description: What signs the request. With a shared key, --secret is that key's secret.
      default: auth-token
      values:
        auth-token: {}
        shared-key:
          headers: {value: {X-Twilio-Webhooks-Signature-Settings: "key={option:key_id},algorithm=HMAC_SHA256"}}
          signature: {algorithm: hmac-sha256, documented: twilio-node}
    key_id: {description: The id of the shared key., default: example-key}

webhooks:
  received:
    post:
      summary: A message has come in.
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              required: [MessageSid, SmsSid, SmsMessageSid, AccountSid, From, To, Body, NumMedia, NumSegments]
              additionalProperties: &string {type: string}
              properties: &places
                {FromCity: *string, FromState: *string, FromZip: *string, FromCountry: *string, ToCity: *string, ToState: *string, ToZip: *string, ToCountry: *string}
            example: &incoming
              ToCountry: US
              ToState: OR
              ToCity: SALEM
              ToZip: "97301"
              SmsMessageSid: &message SM3f9a61c07e2d48b5a1c6e90d7b4f2358
              NumMedia: "0"
              FromZip: "97205"
              SmsSid: *message
              FromState: OR
              SmsStatus: received
              FromCity: PORTLAND
              Body: Is the lamp in stock?
              FromCountry: US
              To: &ours "+15005550006"
              NumSegments: "1"
              MessageSid: *message
              AccountSid: &account AC00000000000000000000000000000000
              From: &theirs "+15035550142"
              ApiVersion: &version "2010-04-01"
      x-hookproof:
        documented: *pages
        success:
          answers:
            - {status: 2xx, matches: '<Response[\s/>]'}
            - {status: 2xx, content_type: text/plain}
            - {status: 2xx, matches: '^\s*$'}
          documented: Twilio's webhook pages ask for TwiML; plain text and an empty body are assumed to pass too
        variants:
          with a picture:
            example:
              <<: *incoming
              Body: ""
              NumMedia: "1"
              MediaContentType0: image/jpeg
              MediaUrl0: https://media.example/ME7d1c40a9e2b6483f95c0d8a3b7e1f624

  queued:
    post:
      summary: A message waits to be sent.
      x-hookproof: &status
        documented: twilio-node
        payload: {assumed: the fields of a status callback are seen in third-party notes}
        fields: {type: MessageStatus}
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: &callback {type: object, required: [MessageSid, AccountSid, MessageStatus], additionalProperties: *string}
            example: &queued
              SmsSid: *message
              SmsStatus: queued
              MessageStatus: queued
              To: *theirs
              MessageSid: *message
              AccountSid: *account
              From: *ours
              ApiVersion: *version

  sent:
    post:
      summary: A carrier has taken a message.
      x-hookproof: *status
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: *callback
            example: {<<: *queued, SmsStatus: sent, MessageStatus: sent}

  delivered:
    post:
      summary: A message has reached the phone.
      x-hookproof: {<<: *status, follows: sent}
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: *callback
            example: {<<: *queued, SmsStatus: delivered, MessageStatus: delivered}

  undelivered:
    post:
      summary: The carrier could not deliver a message.
      x-hookproof: {<<: *status, follows: sent}
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: *callback
            example: {<<: *queued, SmsStatus: undelivered, MessageStatus: undelivered, ErrorCode: "30003"}

  failed:
    post:
      summary: A message could not be sent.
      x-hookproof: *status
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: *callback
            example: {<<: *queued, SmsStatus: failed, MessageStatus: failed, ErrorCode: "30008"}

  ringing:
    post:
      summary: A call is coming in.
      x-hookproof: &about-call
        documented: *pages
        payload: {assumed: the pages show only some of a call's fields}
        fields: {reference: {at: [CallSid], new: "CA{hex:32}"}, type: CallStatus}
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: &call-schema {type: object, required: [CallSid, AccountSid, From, To, CallStatus, ApiVersion, Direction], additionalProperties: *string, properties: *places}
            example: &call
              Called: *ours
              CallSid: CA8b27d4e1f6a0493c5d7e2b9a0c1f6483
              To: *ours
              Direction: inbound
              Caller: *theirs
              CallStatus: ringing
              AccountSid: *account
              From: *theirs
              ApiVersion: *version
              FromCity: PORTLAND
              FromState: OR
              FromZip: "97205"
              FromCountry: US
              CallerCity: PORTLAND
              CallerState: OR
              CallerZip: "97205"
              CallerCountry: US
              ToCity: SALEM
              ToState: OR
              ToZip: "97301"
              ToCountry: US
              CalledCity: SALEM
              CalledState: OR
              CalledZip: "97301"
              CalledCountry: US

  completed:
    post:
      summary: A call has ended.
      x-hookproof: {<<: *about-call, follows: ringing}
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: *call-schema
            example: {<<: *call, CallStatus: completed, CallDuration: "42", Duration: "1", CallbackSource: call-progress-events, SequenceNumber: "0"}

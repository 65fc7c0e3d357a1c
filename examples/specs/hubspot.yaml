# An HMAC of the method, the URL, the body and the time. The secret is the app's client secret.
openapi: 3.1.0
info: {title: HubSpot, version: "1"}
x-hookproof:
  version: 1
  name: hubspot
  method: {value: POST, documented: &sdk HubSpot's Python library}
  headers: {value: {Content-Type: application/json}, assumed: &recalled not checked against HubSpot's docs}
  body: {format: json, assumed: *recalled}
  signature:
    text: "{method}{url}{body}{timestamp}"
    algorithm: hmac-sha256
    encoding: base64
    header: X-HubSpot-Signature-v3
    timestamp: {header: X-HubSpot-Request-Timestamp, format: unix-ms}
    tolerance: {value: 5m, documented: *sdk}
    documented: *sdk
  success: {answers: [{status: 2xx}], assumed: *recalled}
  deadline: {value: 5s, assumed: *recalled}
  redirects: {follow: [], assumed: *recalled}
  retries: {after: [1m, 10m, 1h, 3h], until: 24h, assumed: *recalled}
  addresses: {value: [], assumed: none are known}
  fields:
    id: {at: [0.eventId], new: "{digits:10}"}
    reference: {at: [0.objectId], new: "{digits:11}"}
    type: 0.subscriptionType
    date: 0.occurredAt
    batch: "@this"
webhooks:
  contact.creation:
    post:
      x-hookproof: {documented: *sdk}
      requestBody:
        content:
          application/json:
            schema: {type: array}
            example:
              - {eventId: 2718046395, subscriptionId: 48213, portalId: 7302841, appId: 951620, occurredAt: 1767607200417,
                 subscriptionType: contact.creation, attemptNumber: 0, objectId: 60418273951, changeFlag: CREATED, changeSource: CRM_UI}

# A JWT that holds the body's hash. The receiver asks the API for the key, so pass --api-listen and
# let the receiver under test call that address.
openapi: 3.1.0
info: {title: Plaid, version: "1"}
x-hookproof:
  version: 1
  name: plaid
  method: {value: POST, documented: &docs Plaid's docs}
  headers: {value: {Content-Type: application/json}, documented: *docs}
  body: {format: json, style: {indent: 2}, documented: *docs}
  signature:
    algorithm: ecdsa-p256-sha256
    header: Plaid-Verification
    jwt:
      header: {kid: "{key_id}", typ: JWT}
      claims: {iat: "{timestamp}", request_body_sha256: "{body|sha256|hex}"}
    public_key:
      route: POST /webhook_verification_key/get
      asked_by: key_id
      answer:
        key: {alg: ES256, crv: P-256, kid: "{key_id}", kty: EC, use: sig, x: "{jwk:x}", y: "{jwk:y}", created_at: 1735689600, expired_at: null}
        request_id: Lk4Vn8Qx2Rb7TzW
    tolerance: {value: 5m, documented: *docs}
    documented: *docs
  success: {answers: [{status: 200}], assumed: &recalled not checked against Plaid's docs}
  deadline: {value: 10s, assumed: *recalled}
  redirects: {follow: [], assumed: *recalled}
  retries: {after: [30s, 2m, 8m, 32m, 128m, 512m], assumed: *recalled}
  addresses: {value: [], assumed: *recalled}
  fields:
    reference: {at: [item_id], new: "{alnum:37}"}
    type: webhook_code
webhooks:
  SYNC_UPDATES_AVAILABLE:
    post:
      x-hookproof: {documented: *docs}
      requestBody:
        content:
          application/json:
            schema: {type: object}
            example: {environment: sandbox, historical_update_complete: true, initial_update_complete: true,
                      item_id: Xb4Kq9Lw2Nv7Rt1Mz6Yc3Hd8Js5Pf0Ga4Ue7T, webhook_code: SYNC_UPDATES_AVAILABLE, webhook_type: TRANSACTIONS}

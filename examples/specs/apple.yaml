# The payload is a JWS with a chain of certificates, and holds another. Give the receiver under test
# the root that `hookproof providers ./apple.yaml` prints, and turn its online checks off.
openapi: 3.1.0
info: {title: App Store, version: "2"}
x-hookproof:
  version: 1
  name: apple
  method: {value: POST, documented: &sdk Apple's App Store Server Library}
  headers: {value: {Content-Type: application/json}, documented: *sdk}
  body: {format: json, documented: *sdk}
  signature:
    algorithm: ecdsa-p256-sha256
    jwt: {header: {x5c: "{chain}"}, wraps: [signedPayload.data.signedTransactionInfo, signedPayload]}
    public_key: {certificate: {extensions: [1.2.840.113635.100.6.11.1], issuer_extensions: [1.2.840.113635.100.6.2.1]}}
    audience: signedPayload.data.bundleId
    documented: *sdk
  success: {answers: [{status: 200-206}], assumed: &recalled not checked against Apple's docs}
  deadline: {value: 10s, assumed: no figure is known}
  redirects: {follow: [], assumed: *recalled}
  retries: {after: [1h, 12h, 24h, 48h, 72h], assumed: *recalled}
  addresses: {value: [17.0.0.0/8], assumed: *recalled}
  fields:
    id: {at: [signedPayload.notificationUUID]}
    reference:
      at: [signedPayload.data.signedTransactionInfo.originalTransactionId, signedPayload.data.signedTransactionInfo.transactionId]
      new: "2000000{digits:9}"
    type: signedPayload.notificationType
    date: signedPayload.signedDate
    amount: [signedPayload.data.signedTransactionInfo.price]
webhooks:
  ONE_TIME_CHARGE:
    post:
      x-hookproof: {documented: *sdk}
      requestBody:
        content:
          application/json:
            schema: {type: object}
            example:
              signedPayload:
                notificationType: ONE_TIME_CHARGE
                notificationUUID: 8f3d6a21-5c94-4e07-b2a8-d71c0e59f346
                version: "2.0"
                signedDate: &now 1767607200417
                data:
                  bundleId: &app com.example.lantern
                  bundleVersion: "42"
                  environment: Sandbox
                  signedTransactionInfo:
                    {transactionId: "2000000481927365", originalTransactionId: "2000000481927365", bundleId: *app, productId: coins.100,
                     purchaseDate: *now, originalPurchaseDate: *now, quantity: 1, type: Consumable, inAppOwnershipType: PURCHASED,
                     signedDate: *now, environment: Sandbox, transactionReason: PURCHASE, storefront: USA, price: 4990, currency: USD}

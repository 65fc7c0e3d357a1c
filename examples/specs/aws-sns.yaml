# RSA over a list of fields, with the certificate at a URL. Let the receiver under test take
# certificates from the address of --api-listen, by plain HTTP.
openapi: 3.1.0
info: {title: AWS SNS, version: "1"}
x-hookproof:
  version: 1
  name: aws-sns
  method: {value: POST, documented: &sdk AWS's message validator for PHP}
  headers:
    value: {Content-Type: text/plain; charset=UTF-8, x-amz-sns-message-type: "{type}", x-amz-sns-message-id: "{id}", x-amz-sns-topic-arn: "{field:TopicArn}"}
    assumed: &recalled not checked against AWS's docs
  body: {format: json, packed: {Message: [json]}, links: [SubscribeURL, UnsubscribeURL], documented: *sdk}
  signature:
    text: "{pairs}"
    pairs: {only: [Message, MessageId, Subject, SubscribeURL, Timestamp, Token, TopicArn, Type], each: "{name}\n{value}\n"}
    algorithm: rsa-sha256
    encoding: base64
    field: Signature
    public_key: {url: {field: SigningCertURL}, route: "GET /SimpleNotificationService-{key_id}.pem", certificate: {name: sns.amazonaws.com}}
    audience: TopicArn
    documented: *sdk
  handshake: {event: SubscriptionConfirmation, documented: *sdk}
  success: {answers: [{status: 2xx}], assumed: *recalled}
  deadline: {value: 15s, assumed: *recalled}
  redirects: {follow: [], assumed: *recalled}
  retries: {after: [20s, 20s, 20s], assumed: *recalled}
  addresses: {value: [], assumed: *recalled}
  fields:
    id: {at: [MessageId]}
    reference: {at: [Message.order_id], new: "order-{digits:10}"}
    type: Type
    date: Timestamp
    text: Subject
  options:
    topic: {description: The topic that the receiver expects., default: "arn:aws:sns:us-east-1:123456789012:orders", set: TopicArn}
webhooks:
  Notification:
    post:
      x-hookproof: {documented: *sdk}
      requestBody:
        content:
          text/plain:
            schema: {type: object}
            example:
              <<: &message
                Type: Notification
                MessageId: 3c9f1e57-8b24-5d60-a7e3-41f0b6d2c895
                TopicArn: arn:aws:sns:us-east-1:123456789012:orders
                Timestamp: "2026-01-05T10:00:00.417Z"
                SignatureVersion: "2"
                Signature: made when it is sent
                SigningCertURL: made when it is sent
              Subject: Order paid
              Message: {order_id: order-4820193756, total: 2400}
              UnsubscribeURL: https://sns.example.com/?Action=Unsubscribe
  SubscriptionConfirmation:
    post:
      x-hookproof: {documented: *sdk}
      requestBody:
        content:
          text/plain:
            schema: {type: object}
            example: {<<: *message, Type: SubscriptionConfirmation, Message: Visit the SubscribeURL to confirm., Token: 7d41c09be2,
                      SubscribeURL: "https://sns.example.com/?Action=ConfirmSubscription&Token=7d41c09be2"}

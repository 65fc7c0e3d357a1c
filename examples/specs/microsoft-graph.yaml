# A token in the body, and a handshake in the query of a POST. The secret is the subscription's clientState.
openapi: 3.1.0
info: {title: Microsoft Graph, version: "1"}
x-hookproof:
  version: 1
  name: microsoft-graph
  method: {value: POST, documented: &docs Microsoft's page on change notifications}
  headers: {value: {Content-Type: application/json}, documented: *docs}
  body: {format: json, documented: *docs}
  signature: {algorithm: token, field: value.0.clientState, documented: *docs}
  handshake: {event: validation, in_query: true, unsigned: true, required: true, documented: *docs}
  success: {answers: [{status: 2xx}], documented: *docs}
  deadline: {value: 3s, documented: *docs}
  redirects: {follow: [], assumed: the page mentions none}
  retries: {after: [1m, 10m, 30m], until: 4h, assumed: the page gives four hours and no gaps}
  addresses: {value: [], assumed: not looked up}
  fields:
    id: {at: [value.0.id], new: "{alnum:13}"}
    reference: {at: [value.0.resourceData.id], new: "AAMk{alnum:40}"}
    fresh: {token: {at: [validationToken], new: "Validation: {uuid}", per_event: true}}
    type: value.0.changeType
webhooks:
  created:
    post:
      x-hookproof: {documented: *docs}
      requestBody:
        content:
          application/json:
            schema: {type: object}
            example:
              value:
                - {id: Rk7Wq2Lm9TxAA, subscriptionId: 1d84c6f2-73b9-4e05-a6d1-58f2e09b7c43, clientState: made when it is sent, changeType: created,
                   resource: me/messages, tenantId: 6a0f3e92-b4c7-4d18-95e2-c07d1b8a4f65, resourceData: {"@odata.type": "#Microsoft.Graph.Message", id: AAMkAGU3}}
  validation:
    post:
      x-hookproof:
        documented: *docs
        headers: {value: {Content-Type: text/plain; charset=utf-8}}
        success: {answers: [{status: 200, content_type: text/plain, equals: "{field:validationToken}"}], documented: *docs}
      requestBody: {content: {text/plain: {schema: {type: object}, example: {validationToken: made when it is sent}}}}

# An HMAC of the body and the URL, and a handshake by HEAD. The secret is the application's.
openapi: 3.1.0
info: {title: Trello, version: "1"}
x-hookproof:
  version: 1
  name: trello
  method: {value: POST, documented: &docs Trello's page on webhooks}
  headers: {value: {Content-Type: application/json}, documented: *docs}
  body: {format: json, documented: *docs}
  signature: {text: "{body}{url}", algorithm: hmac-sha1, encoding: base64, header: X-Trello-Webhook, assumed: as third-party guides describe it}
  handshake: {event: check, method: HEAD, unsigned: true, required: true, documented: *docs}
  success: {answers: [{status: 200}], assumed: &recalled not checked against Trello's docs}
  deadline: {value: 30s, assumed: *recalled}
  redirects: {follow: [], assumed: *recalled}
  retries: {after: [30s, 60s, 120s], assumed: *recalled}
  addresses: {value: [], assumed: *recalled}
  fields:
    id: {at: [action.id], new: "{hex:24}"}
    reference: {at: [action.data.card.id], new: "{hex:24}"}
    type: action.type
    date: action.date
    text: action.data.card.name
webhooks:
  createCard:
    post:
      x-hookproof: {documented: *docs}
      requestBody:
        content:
          application/json:
            schema: {type: object}
            example:
              action:
                id: 695b8ba0c41d7e2f90a3b6d5
                type: createCard
                date: "2026-01-05T10:00:00.417Z"
                data: {card: {id: 695b8ba0c41d7e2f90a3b6d1, name: Order more lamps}, board: &board {id: 68f02c17a9e4b3d6051c7f82, name: Stock}}
              model: *board
  check:
    head:
      x-hookproof: {documented: *docs, success: {answers: [{status: 200}], documented: *docs}}
      requestBody: {content: {application/json: {schema: {type: object}, example: {}}}}

# A user's own spec that uses all that a spec can say about objects and routes.
openapi: 3.1.0
info: {title: Acme, version: "1"}
x-hookproof:
  version: 1
  name: acme
  method: {value: POST, documented: &docs Acme's docs}
  headers: {value: {Content-Type: application/json}, documented: *docs}
  body: {format: json, documented: *docs}
  signature: {text: "{body}", algorithm: hmac-sha256, encoding: hex, header: Acme-Signature, documented: *docs}
  success: {answers: [{status: 2xx}], documented: *docs}
  deadline: {value: 10s, documented: *docs}
  redirects: {follow: [], documented: *docs}
  retries: {after: [], documented: *docs}
  addresses: {value: [], documented: *docs}
  fields: {id: {at: [id], new: "evt_{alnum:12}"}, reference: {at: [data.id]}, type: type, amount: [data.amount], object: data.metadata}
  money: {amount: 2400, currency: usd, unit: minor}
  dates: unix
  values: {lines: [{price: "{price.id}", quantity: 1}]}
  objects:
    customer: {id: "cus_{alnum:12}", of: buyer, value: {id: "{customer.id}", email: "{buyer.email}", metadata: {}}}
    price: {id: "price_{alnum:12}", of: catalog, value: {id: "{price.id}", amount: "{amount}"}}
    payment:
      id: "pay_{alnum:12}"
      expandable: [lines]
      hide: [note]
      value:
        id: "{payment.id}"
        status: open
        mode: once
        live: "{live}"
        amount: "{amount}"
        refunded: 0
        currency: "{currency}"
        customer: "{customer.id}"
        capture: true
        metadata: {}
        lines: "{lines}"
        note: ours
        url: "{checkout_url}"
    refund: {id: "re_{alnum:12}", value: {id: "{refund.id}", payment: "{payment.id}", amount: "{amount / 4}"}}
  stories:
    paid: {kind: paid, documented: *docs, when: {payment.mode: once}, steps: [&pay {means: paid, set: {payment.status: paid}, remove: [payment.url], send: [paid]}]}
    monthly: {kind: subscription, documented: *docs, when: {payment.mode: monthly}, steps: [{<<: *pay, means: started, set: {payment.mode: monthly, payment.status: paid}}]}
    refunds:
      kind: refunded-in-parts
      documented: *docs
      steps: [*pay, &part {means: refunded-in-part, new: [refund], set: {payment.refunded: "{payment.refunded + refund.amount}"}, send: [refunded]}, *part]
  options:
    version: {default: "2026", open: true, values: {"2026": {}, "2024": {objects: {payment: {hide: [note, refunded], show: {back: "{payment.refunded}"}}}}}}
  api:
    documented: *docs
    auth: {in: [bearer]}
    headers: {Request-Id: "req_{alnum:8}"}
    expand: expand
    idempotency: Idempotency-Key
    list: {limit: limit, after: after, default: 2, answer: {data: "{items}", has_more: "{has_more}"}}
    error: {error: {message: "{message}", param: "{param}"}}
    errors: {not_found: {status: 410, body: {gone: "{object} {id}"}}}
paths:
  /payments:
    post:
      x-hookproof:
        create: payment
        checkout: true
        status: 201
        require: [lines.0]
        use: {customer: "{request.customer}"}
        each:
          in: "{request.lines}"
          new: [price]
          use: {price: "{item.price}"}
          set: {lines: {$if: "{index == 0}", $then: []}, lines.-1: {price: "{price.id}", quantity: "{item.quantity or 1|number}"}}
        set: {amount: "{request.amount}", success_url: "{request.back|fill:ID,payment.id}"}
        copy: [metadata, mode, capture]
  /payments/{id}: {get: {x-hookproof: {read: payment}}, post: {x-hookproof: {update: payment, copy: [metadata]}}}
  /payments/newest: {get: {x-hookproof: {read: payment, where: {customer: "{request.customer}"}}}}
  /customers: {post: {x-hookproof: {create: customer, copy: [email]}}}
  /prices/{id}.json: {get: {x-hookproof: {read: price}}}
  /refunds:
    get: {x-hookproof: {list: refund, where: {payment: "{request.payment}"}}}
    post: {x-hookproof: {create: refund, within: "{request.payment}", copy: [amount]}}
  /events: {get: {x-hookproof: {list: event, where: {type: "{request.types}"}}}}
  /verify:
    post:
      x-hookproof: {auth: {in: []}, verify: {event: "{request.event}", headers: {Acme-Signature: "{request.signature}"}}, answer: {ok: "{verified}"}}
webhooks:
  paid:
    post:
      x-hookproof: {documented: *docs, variants: {monthly: {story: monthly}}}
      requestBody: &event
        content:
          application/json:
            schema:
              type: object
              properties:
                data:
                  type: object
                  properties:
                    status: {type: string, enum: [open, paid]}
                    refunded: {type: integer}
                    metadata: {type: object, additionalProperties: {type: string}}
            example: {id: "{event.id}", type: "{event.type}", at: "{now}", data: "{payment}", was: "{payment|changed}"}
  refunded: {post: {x-hookproof: {documented: *docs, follows: paid}, requestBody: *event}}

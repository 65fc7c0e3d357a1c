openapi: 3.0.3
info:
  title: hookproof control API
  version: "1"
  description: |
    Registers endpoints with the simulated providers, triggers events, plays stories, moves the clock
    and reads the logs. A request body is JSON of at most 1 MiB, whatever its Content-Type. The token
    is needed only if the server has one, as it does on any address but loopback.
security: [{}, {token: []}]

paths:
  /healthz:
    get:
      operationId: getHealth
      summary: See whether the server and its store work.
      security: []
      responses:
        "200":
          description: They do.
          content:
            application/json:
              schema: {type: object, required: [status], properties: {status: {type: string, enum: [ok]}}}
        default: &error {$ref: "#/components/responses/Error"}

  /control/v1/openapi.json:
    get:
      operationId: getOpenAPI
      summary: Read this description.
      responses:
        "200":
          description: The description.
          content: {application/json: {schema: {type: object}}}
        default: *error

  /control/v1/providers:
    get:
      operationId: listProviders
      summary: List the providers, with their event types and stories.
      responses:
        "200":
          description: The built-in providers, then those whose specs hookproof.yaml names.
          content:
            application/json:
              schema:
                type: object
                required: [providers]
                properties: {providers: {type: array, items: {$ref: "#/components/schemas/Provider"}}}
        default: *error

  /control/v1/endpoints:
    get:
      operationId: listEndpoints
      summary: List the endpoints.
      responses:
        "200":
          description: The endpoints, oldest first.
          content:
            application/json:
              schema:
                type: object
                required: [endpoints]
                properties: {endpoints: {type: array, items: {$ref: "#/components/schemas/Endpoint"}}}
        default: *error
    post:
      operationId: createEndpoint
      summary: Register an endpoint.
      description: If the provider has a handshake, it is made before the answer.
      requestBody:
        content:
          application/json:
            example: {provider: tebex, url: "http://localhost:8080/webhooks/tebex", secret: my-dev-secret}
            schema:
              type: object
              additionalProperties: false
              required: [provider, url]
              properties:
                provider: {type: string, description: The name of a built-in provider.}
                url: {type: string, maxLength: 2048}
                secret: {type: string, maxLength: 4096, description: No answer ever shows it.}
                live_secret: {type: string, maxLength: 4096, description: "For a provider with modes, the secret of live events."}
                name: {type: string, maxLength: 100}
                mode: {$ref: "#/components/schemas/Mode"}
                events: {type: array, items: {type: string}, description: The subscribed event types. All by default.}
                options: {type: object, additionalProperties: {type: string}, description: "The provider's options, as with --option."}
                headers: {type: object, additionalProperties: {type: string}, description: Extra headers for every request.}
                origin: {type: string, description: "`socket` or `header:NAME`, to send from the provider's real address."}
                signed_url: {type: string, maxLength: 2048, description: "The URL that the provider signs, where it is not the one dialled."}
                reject_body: {type: string, maxLength: 2048, description: "An answer that matches this regular expression is a refusal, even with a 2xx status."}
      responses:
        "201": &endpoint
          description: The endpoint.
          content: {application/json: {schema: {$ref: "#/components/schemas/Endpoint"}}}
        default: *error

  /control/v1/endpoints/{id}:
    parameters: &id [{$ref: "#/components/parameters/ID"}]
    get:
      operationId: getEndpoint
      summary: Read an endpoint.
      responses: {"200": *endpoint, default: *error}
    delete:
      operationId: deleteEndpoint
      summary: Delete an endpoint, and cancel its pending deliveries.
      responses: {"204": &done {description: Done.}, default: *error}

  /control/v1/endpoints/{id}/validate:
    parameters: *id
    post:
      operationId: validateEndpoint
      summary: Make the provider's handshake again.
      responses: {"200": *endpoint, default: *error}

  /control/v1/events:
    post:
      operationId: sendEvent
      summary: Send an event to the endpoints that subscribe to it.
      description: The event is on disk before the answer. With no subscriber, the answer is 409.
      requestBody:
        content:
          application/json:
            example: {provider: tebex, type: payment.completed, set: {reference: tbx-1042}, wait: true}
            schema:
              type: object
              additionalProperties: false
              required: [provider]
              properties:
                provider: {type: string}
                type: {type: string, description: The provider's main event by default.}
                endpoint: {type: string, description: The id of the one endpoint to send to.}
                mode: {$ref: "#/components/schemas/Mode"}
                set: &set
                  type: object
                  maxProperties: 1000
                  description: Values for the payload, by path. `reference`, `id` and `amount` stand for wherever the provider keeps those.
                duplicates: {type: integer, minimum: 0, maximum: 100, description: How many more times the same event is delivered.}
                preceded: {type: boolean, description: "First send the events that lead up to this one, such as the payment of a refund."}
                wait: &wait {type: boolean, description: Answer once each delivery that is not held has had an attempt.}
      responses:
        "202":
          description: The event.
          content: {application/json: {schema: {$ref: "#/components/schemas/Event"}}}
        default: *error

  /control/v1/deliveries:
    get:
      operationId: listDeliveries
      summary: Read a page of the delivery log.
      parameters:
        - {name: provider, in: query, schema: {type: string}}
        - {name: endpoint, in: query, schema: &number {type: string, pattern: "^[1-9][0-9]{0,17}$"}}
        - {name: type, in: query, schema: {type: string}}
        - {name: event, in: query, description: The id of an event., schema: {type: string}}
        - {name: order, in: query, schema: *number}
        - {name: reference, in: query, schema: {type: string}}
        - {name: state, in: query, schema: {$ref: "#/components/schemas/DeliveryState"}}
        - name: search
          in: query
          description: Up to 10 words, which must each occur in the type, an id, the payload or the body of an answer.
          schema: {type: string, maxLength: 1000}
        - &before {name: before, in: query, description: The `next` of the previous page., schema: *number}
        - &limit {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
      responses:
        "200":
          description: The deliveries, newest first. They have no `payload`, and their attempts no `request` or `response`.
          content:
            application/json:
              schema:
                type: object
                required: [deliveries]
                properties:
                  deliveries: &deliveries {type: array, items: {$ref: "#/components/schemas/Delivery"}}
                  next: &next {type: string, description: The `before` of the next page. The last page has none.}
        default: *error

  /control/v1/deliveries/{id}:
    parameters: *id
    get:
      operationId: getDelivery
      summary: Read a delivery, with the request and the response of each attempt.
      responses:
        "200": &delivery
          description: The delivery.
          content: {application/json: {schema: {$ref: "#/components/schemas/Delivery"}}}
        default: *error

  /control/v1/deliveries/{id}/resend:
    parameters: *id
    post:
      operationId: resendDelivery
      summary: Deliver the event again, as it was or edited, as a new delivery.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                payload:
                  description: "JSON, or a string that holds JSON, in place of the event's payload. It is signed afresh."
                  oneOf: [{type: string}, {type: object}, {type: array, items: {}}]
                new_id: {type: boolean, description: "Give the event an id of its own, so that it is no duplicate."}
                wait: *wait
      responses: {"202": *delivery, default: *error}

  /control/v1/orders:
    get:
      operationId: listOrders
      summary: Read a page of the orders in the providers' accounts.
      parameters: [*before, *limit]
      responses:
        "200":
          description: The orders, newest first, without their timelines.
          content:
            application/json:
              schema:
                type: object
                required: [orders]
                properties: {orders: {type: array, items: {$ref: "#/components/schemas/Order"}}, next: *next}
        default: *error
    post:
      operationId: createOrder
      summary: Open an order, and play a story for it.
      description: Each step follows when the events of the one before have had their first attempts.
      requestBody:
        content:
          application/json:
            example: {provider: tebex, story: refunded, wait: true}
            schema:
              type: object
              additionalProperties: false
              required: [provider]
              properties:
                provider: {type: string}
                story: {type: string, description: The provider's first story by default.}
                endpoint: {type: string, description: The id of the one endpoint to send to.}
                mode: {$ref: "#/components/schemas/Mode"}
                set: *set
                steps: &steps {type: integer, minimum: 1, maximum: 1000, description: How many steps to take now. All by default.}
                wait: &rest {type: boolean, description: "Answer once those steps have been taken, and each delivery that is not held has had an attempt."}
      responses:
        "202": &order
          description: The order, with its timeline.
          content: {application/json: {schema: {$ref: "#/components/schemas/Order"}}}
        default: *error

  /control/v1/orders/{id}:
    parameters: *id
    get:
      operationId: getOrder
      summary: Read an order, with its deliveries and API calls on one timeline.
      description: The id is the order's own, or that of any of its objects, such as a checkout session.
      responses: {"200": *order, default: *error}

  /control/v1/orders/{id}/play:
    parameters: *id
    post:
      operationId: playOrder
      summary: Play a story for a checkout that the shop started, or go on with an order's story.
      description: The id is the order's own, or that of any of its objects.
      requestBody:
        content:
          application/json:
            example: {story: paid, wait: true}
            schema:
              type: object
              additionalProperties: false
              properties:
                story: {type: string, description: "For a checkout, the first story that fits it by default."}
                steps: *steps
                wait: *rest
      responses: {"202": *order, default: *error}

  /control/v1/calls:
    get:
      operationId: listCalls
      summary: Read a page of the calls to the providers' APIs.
      parameters: [*before, *limit]
      responses:
        "200":
          description: The calls, newest first, without their bodies.
          content:
            application/json:
              schema:
                type: object
                required: [calls]
                properties: {calls: {type: array, items: {$ref: "#/components/schemas/Call"}}, next: *next}
        default: *error

  /control/v1/calls/{id}:
    parameters: *id
    get:
      operationId: getCall
      summary: Read a call, with its request's body and its answer's.
      responses:
        "200":
          description: The call.
          content: {application/json: {schema: {$ref: "#/components/schemas/Call"}}}
        default: *error

  /control/v1/clock:
    get:
      operationId: getClock
      summary: Read the virtual clock.
      responses:
        "200": &clock
          description: The clock.
          content: {application/json: {schema: {$ref: "#/components/schemas/Clock"}}}
        default: *error

  /control/v1/clock/advance:
    post:
      operationId: advanceClock
      summary: Move the clock forward.
      description: Answers once every attempt that fell due has been made.
      requestBody:
        content:
          application/json:
            example: {by: 10h30m}
            schema:
              type: object
              additionalProperties: false
              required: [by]
              properties:
                by: {type: string, description: "A duration such as 90s, 10h30m or 3d."}
      responses: {"200": *clock, default: *error}

  /control/v1/clock/speed:
    post:
      operationId: setClockSpeed
      summary: Speed the clock up, or stop it.
      requestBody:
        content:
          application/json:
            example: {speed: 60}
            schema:
              type: object
              additionalProperties: false
              required: [speed]
              properties:
                speed: &speed {type: number, minimum: 0, maximum: 100000, description: Seconds on the clock in one real second.}
      responses: {"200": *clock, default: *error}

  /control/v1/runs:
    get:
      operationId: listRuns
      summary: List the conformance runs.
      responses:
        "200":
          description: The last 20 runs of each endpoint, newest first, without their reports and comparisons.
          content:
            application/json:
              schema:
                type: object
                required: [runs]
                properties: {runs: {type: array, items: {$ref: "#/components/schemas/Run"}}}
        default: *error
    post:
      operationId: startRun
      summary: Run the conformance suite against an endpoint's receiver.
      description: The fields are those of `hookproof verify`. While another run is under way, the answer is 409.
      requestBody:
        content:
          application/json:
            example: {endpoint: "1", probe: "http://localhost:8080/orders/{ref}", wait: true}
            schema:
              type: object
              additionalProperties: false
              required: [endpoint]
              properties:
                endpoint: {type: string}
                only: {type: array, items: {type: string}}
                policy: {type: array, items: {type: string}, description: "The rules that the shop claims, as with --policy."}
                strict: {type: boolean}
                seed: {type: integer, format: int64}
                probe: {type: string, maxLength: 2048}
                probe_path: {type: string, maxLength: 2048}
                reject_body: {type: string, maxLength: 2048}
                wait: {type: boolean, description: Answer once the run has finished.}
      responses:
        "202": &run
          description: The run.
          content: {application/json: {schema: {$ref: "#/components/schemas/Run"}}}
        default: *error

  /control/v1/runs/{id}:
    parameters: *id
    get:
      operationId: getRun
      summary: Read a run, with its report once it has finished.
      responses: {"200": *run, default: *error}

  /control/v1/runs/{id}/report:
    parameters: *id
    get:
      operationId: getRunReport
      summary: Read a finished run's report as a page.
      responses:
        "200": {description: The self-contained report., content: {text/html: {}}}
        default: *error

  /control/v1/reset:
    post:
      operationId: reset
      summary: Return to a first start.
      description: Empties the logs, the accounts and the runs, deletes the endpoints that hookproof.yaml does not list, and sets the clock to the real time.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                log_only: {type: boolean, description: "Drop only the deliveries, pending ones too, the orders and the API calls."}
      responses: {"204": *done, default: *error}

components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  parameters:
    ID: {name: id, in: path, required: true, schema: {type: string}}
  responses:
    Error:
      description: What is wrong, and what to do about it.
      content:
        application/json:
          schema: {type: object, required: [error], properties: {error: {type: string}}}
  schemas:
    Mode: {type: string, enum: [test, live], description: For a provider that signs test and live events with different secrets.}
    DeliveryState: {type: string, enum: [pending, delivered, failed, canceled]}
    Clock:
      type: object
      required: [now, speed]
      properties: {now: &time {type: string, format: date-time}, speed: *speed}
    Provider:
      type: object
      required: [name, title, built_in, main_event, events, stories, modes, needs_secret]
      properties:
        name: {type: string}
        title: {type: string}
        built_in: {type: boolean, description: Only a built-in provider can be named in a new endpoint.}
        main_event: {type: string}
        handshake: {type: string, description: The event type of the handshake.}
        modes: {type: boolean}
        needs_secret: {type: boolean}
        events:
          type: array
          items:
            type: object
            required: [type, summary]
            properties:
              type: {type: string}
              summary: {type: string}
              follows: {type: string, description: The type that comes before this one.}
        stories:
          type: array
          items:
            type: object
            required: [name, summary, steps]
            properties:
              name: {type: string}
              summary: {type: string}
              steps:
                type: array
                items:
                  type: object
                  required: [holds, events]
                  properties:
                    means: {type: string, description: "What the step says about the money, such as `paid`."}
                    holds: {type: string, description: "What the order is after the step, such as `paid once`."}
                    events: {type: array, items: {type: string}}
    Endpoint:
      type: object
      required: [id, provider, url, state, configured]
      properties:
        id: {type: string}
        name: {type: string}
        provider: {type: string}
        url: {type: string}
        mode: {$ref: "#/components/schemas/Mode"}
        events: {type: array, items: {type: string}}
        origin: {type: string}
        state:
          type: string
          enum: [active, unvalidated, suspended]
          description: Deliveries are held unless it is active. Suspended means that its settings could not be used at start-up.
        problem: {type: string, description: "Why it is not active, or why its last handshake failed."}
        configured: {type: boolean, description: Whether hookproof.yaml lists it.}
        retry_gaps: {type: array, items: {type: number}, description: The seconds before each retry.}
        public_key: {type: string, description: The key that the receiver needs for an asymmetric signature.}
    Event:
      type: object
      required: [id, provider, type, reference, deliveries]
      properties:
        id: {type: string}
        provider: {type: string}
        type: {type: string}
        reference: {type: string}
        deliveries: *deliveries
    Delivery:
      type: object
      required: [id, endpoint, provider, url, type, event, reference, live, created, state, held, attempts]
      properties:
        id: {type: string}
        endpoint: {type: string}
        provider: {type: string}
        url: {type: string}
        type: {type: string}
        event: {type: string, description: The id of the event.}
        reference: {type: string}
        order: {type: string, description: The id of the order that the event is about.}
        live: {type: boolean}
        created: *time
        state: {$ref: "#/components/schemas/DeliveryState"}
        held: {type: boolean, description: Whether it is pending for an endpoint that is not active.}
        due: {type: string, format: date-time, description: The next attempt of a pending delivery.}
        payload: {type: string, description: "The event as JSON, whatever its format on the wire."}
        attempts: {type: array, items: {$ref: "#/components/schemas/Attempt"}}
    Attempt:
      type: object
      required: [number, at, duration_ms, acknowledged, outcome]
      properties:
        number: {type: integer, minimum: 1}
        at: *time
        duration_ms: {type: number}
        status: {type: integer, description: Absent if there was no answer.}
        acknowledged: {type: boolean, description: "Whether the answer is a success, as `hookproof verify` judges it."}
        outcome: {type: string}
        request:
          type: object
          required: [method, url, headers, body]
          properties:
            method: {type: string}
            url: {type: string}
            redirected_from: {type: string, description: "The attempt's first URL, if the provider followed a redirect."}
            from: {type: string, description: "The source address, with the origin `socket`."}
            headers: {$ref: "#/components/schemas/Headers"}
            body: {type: string}
        response:
          type: object
          required: [status, headers, body, truncated]
          properties:
            status: {type: integer}
            headers: {$ref: "#/components/schemas/Headers"}
            body: {type: string}
            truncated: {type: boolean, description: Whether the body was cut at 64 KiB.}
    Headers:
      type: array
      items: {type: object, required: [name, value], properties: {name: {type: string}, value: {type: string}}}
    Order:
      type: object
      required: [id, provider, created, reference, waiting, done, until]
      properties:
        id: {type: string}
        provider: {type: string}
        endpoint: {type: string, description: The one endpoint that gets its story's events.}
        created: *time
        reference: {type: string}
        amount: {type: string, description: "In whole units of the currency, such as 19.99."}
        currency: {type: string}
        waiting: {type: boolean, description: Whether it is a checkout that the shop started and nobody has paid.}
        checkout: {type: string, description: "The path of its checkout page, while it is waiting."}
        story: {type: string}
        done: {type: integer, description: The number of the story's steps that have been taken.}
        until: {type: integer, description: The number that have been asked for.}
        problem: {type: string, description: Why the story stopped short of that.}
        timeline:
          type: array
          description: "Its newest 200 deliveries and 200 API calls, oldest first. Each item has one of the two."
          items:
            type: object
            properties: {delivery: {$ref: "#/components/schemas/Delivery"}, call: {$ref: "#/components/schemas/Call"}}
    Call:
      type: object
      required: [id, provider, at, method, url, status, unknown]
      properties:
        id: {type: string}
        provider: {type: string}
        order: {type: string, description: The id of the order that it read or changed.}
        at: *time
        method: {type: string}
        url: {type: string, description: The path and the query.}
        status: {type: integer}
        unknown: {type: boolean, description: Whether the provider's spec lacks the route.}
        request: {type: string, description: The first 64 KiB of its body.}
        response: {type: string, description: The first 64 KiB of the answer's body.}
    Run:
      type: object
      required: [id, endpoint, provider, started, done, total]
      properties:
        id: {type: string}
        endpoint: {type: string}
        provider: {type: string}
        started: *time
        done: {type: integer, description: The number of checks that have run.}
        total: {type: integer}
        verdict: {type: string, enum: [pass, fail, inconclusive, error], description: Absent while the run is under way.}
        comparison:
          type: object
          description: The run beside the one before it at the same endpoint. Each list holds the ids of checks.
          required: [run, verdict, mended, broke, unmet, unchecked]
          properties:
            run: {type: string, description: The id of the earlier run.}
            verdict: {type: string, description: Its verdict.}
            mended: {type: array, items: {type: string}, description: "They failed or were inconclusive, and pass."}
            broke: {type: array, items: {type: string}, description: "They passed, and fail or are inconclusive."}
            unmet: {type: array, items: {type: string}, description: The others that fail or are inconclusive.}
            unchecked: {type: array, items: {type: string}, description: "They failed or were inconclusive, and this run has no result for them."}
        report: {type: object, description: The report of `hookproof verify --format json`.}

openapi: 3.1.0
info:
  title: Tebex
  version: "2026-12"
  description: Payments, disputes and subscriptions of a Tebex store.

x-hookproof:
  version: 1
  name: tebex
  main_event: payment.completed
  failure_event: payment.declined
  method: {value: POST, assumed: &captures seen in third-party captures of November 2025}
  headers:
    value: {Content-Type: application/json, User-Agent: TebexWebhook}
    assumed: *captures
  body:
    format: json
    style: {escape_slashes: true, escape_unicode: true}
    assumed: the compact JSON that PHP writes by default
  signature:
    text: "{body|sha256|hex}"
    algorithm: hmac-sha256
    encoding: hex
    header: X-Signature
    reencoding: Both of Tebex's official SDKs hash re-encoded JSON, so a receiver that uses one has this fault.
    sample_secrets: [0d45982a10e3a072d0c1261c55dd9918]
    documented: &page Tebex's webhooks page
  success: {answers: [{status: 2xx}], documented: *page}
  deadline: {value: 10s, assumed: Tebex states none}
  redirects: {follow: [], assumed: none is known to be followed}
  retries: {after: [1m, 5m, 30m, 2h, 6h], assumed: the page says only that there are several}
  addresses: {value: [18.209.80.3, 54.87.231.232], documented: *page}
  handshake: {event: validation.webhook, required: true, lapses: true, documented: *page}
  fields:
    id: {at: [id], new: "{uuid}"}
    reference: {at: [subject.transaction_id], new: &transaction "tbx-{digits:8}a{digits:4}-{hex:6}"}
    type: type
    date: date
    amount:
      - subject.price.amount
      - subject.price.base_currency_price
      - subject.price_paid.amount
      - subject.price_paid.base_currency_price
    currency: [subject.price.currency, subject.price_paid.currency]
    text: subject.customer.first_name
    object: subject.custom
  sdk_notes:
    body: Two of Tebex's official SDKs also verify re-serialised JSON, so verify the raw bytes yourself.
  money: {amount: 13.2, currency: GBP, unit: major}
  dates: iso_us
  values:
    # The amount includes tax. A shop's own basket is not taxed, so that it costs what the shop said.
    gross_to_net: 1.2
    net: "{amount / gross_to_net}"
    price: &money {amount: "{amount}", currency: "{currency}", base_currency: "{currency}", base_currency_price: "{amount}"}
    custom: null
    recurring: false
    total: 0
    sold: {id: 5120448, name: Gold Rank, type: single, quantity: 1, price: "{net}", custom: null}
    product:
      id: "{sold.id}"
      name: "{sold.name}"
      type: "{sold.type}"
      quantity: "{sold.quantity}"
      base_price: &each {<<: *money, amount: "{sold.price}", base_currency_price: "{sold.price}"}
      paid_price: *each
      variables: [{identifier: server, option: "3"}]
      expires_at: null
      custom: "{sold.custom}"
      username: "{player}"
      servers: []
    products: ["{product}"]
  objects:
    player: {id: "{digits:9}", of: buyer, value: {id: "{player.id}", username: "Mira_{alnum:8}"}}
    basket: {id: "{lower:6}-{hex:40}", value: {number: "{digits:9|number}", complete: false}}
    payment:
      id: *transaction
      value:
        transaction_id: "{payment.id}"
        status: {id: 19, description: Pending Checkout}
        payment_sequence: oneoff
        created_at: "{created}"
        price: "{price}"
        price_paid: "{price}"
        payment_method: {name: PayPal, refundable: true}
        fees:
          tax: {<<: *money, amount: "{amount - net}", base_currency_price: "{amount - net}"}
          gateway: {<<: *money, amount: "{amount * 0.05}", base_currency_price: "{amount * 0.05}"}
        customer:
          first_name: "{buyer.first_name}"
          last_name: "{buyer.last_name}"
          email: "{buyer.email}"
          ip: 198.51.100.24
          username: "{player}"
          marketing_consent: false
          country: GB
          postal_code: LS1 4AP
        products: "{products}"
        coupons: []
        gift_cards: []
        recurring_payment_reference: null
        decline_reason: null
        custom: "{custom}"
        revenue_share: []
        creator_code: null
        settled_at: null
    subscription:
      id: "tbx-r-{digits:9}"
      value:
        reference: "{subscription.id}"
        created_at: "{created}"
        paused_at: null
        paused_until: null
        next_payment_at: "{created + 1mo}"
        status: &active {id: 2, description: Active}
        initial_payment: "{payment}"
        last_payment: "{payment}"
        fail_count: 0
        price: {amount: "{amount}", currency: "{currency}"}
        cancelled_at: null
        cancel_reason: null
  stories:
    paid:
      kind: paid
      summary: The customer pays.
      documented: *page
      when: &once {recurring: false}
      steps:
        - &pay
          means: paid
          set: &paid {payment.status: &complete {id: 1, description: Complete}, payment.settled_at: "{now}", basket.complete: true}
          send: [payment.completed]
    declined:
      kind: declined
      summary: The payment is turned down.
      documented: *page
      steps:
        - &decline
          means: declined
          set:
            payment.status: {id: 18, description: Declined}
            payment.decline_reason: {code: insufficient_funds, message: The card has too little money on it.}
          send: [payment.declined]
    declined-then-paid:
      kind: declined-then-paid
      summary: The payment is turned down, and a second one for the same basket succeeds.
      assumed: the page does not say whether the second has its own transaction id
      when: *once
      steps: [*decline, {<<: *pay, new: [payment]}]
    refunded:
      kind: refunded
      summary: A payment is refunded.
      documented: *page
      when: *once
      steps: [*pay, {means: refunded, set: &refunded {payment.status: {id: 2, description: Refund}}, send: [payment.refunded]}]
    dispute-won:
      kind: dispute-won
      summary: The customer's bank disputes a payment, and the store wins.
      documented: *page
      when: *once
      steps:
        - *pay
        - &dispute {means: disputed, set: {payment.status: {id: 3, description: Chargeback}}, send: [payment.dispute.opened]}
        - {means: dispute-won, set: {payment.status: *complete}, send: [payment.dispute.won]}
        - &close {send: [payment.dispute.closed]}
    dispute-lost:
      kind: dispute-lost
      summary: The customer's bank disputes a payment, and the store loses.
      documented: *page
      when: *once
      steps: [*pay, *dispute, {means: dispute-lost, send: [payment.dispute.lost]}, *close]
    subscription:
      kind: subscription
      summary: A subscription starts, is renewed twice, and ends. Each period is a payment of its own.
      documented: *page
      when: &recurs {recurring: true}
      steps:
        - &start
          means: started
          set: {sold.type: subscription, <<: *paid, payment.payment_sequence: first, payment.recurring_payment_reference: "{subscription.id}"}
          send: [payment.completed, recurring-payment.started]
        - &renew
          means: renewed
          new: [payment]
          set:
            <<: *paid
            payment.created_at: "{now}"
            payment.payment_sequence: recurring
            payment.recurring_payment_reference: "{subscription.id}"
            subscription.last_payment: "{payment}"
            subscription.next_payment_at: "{subscription.next_payment_at + 1mo}"
            subscription.status: *active
            subscription.fail_count: 0
          send: [payment.completed, recurring-payment.renewed]
        - *renew
        - means: ended
          set: &cancelled
            subscription.status: {id: 5, description: Cancelled}
            subscription.cancelled_at: "{now}"
            subscription.cancel_reason: Cancelled by the customer
          send: [recurring-payment.ended]
    cancellation-aborted:
      kind: subscription-change
      summary: The customer asks to end a subscription, and takes that back.
      documented: *page
      when: *recurs
      steps:
        - *start
        - {means: changed, set: {<<: *cancelled, subscription.status: *active}, send: [recurring-payment.cancellation.requested]}
        - {means: changed, set: {subscription.cancelled_at: null, subscription.cancel_reason: null}, send: [recurring-payment.cancellation.aborted]}
    overdue-then-renewed:
      kind: subscription-change
      summary: A renewal fails at first, and is paid later.
      assumed: &sdks "named in Tebex's SDKs but not on its page; the shape is unknown"
      when: *recurs
      steps:
        - *start
        - {means: changed, set: {subscription.status: {id: 3, description: Overdue}, subscription.fail_count: 1}, send: [recurring-payment.status-changed]}
        - *renew
  api:
    documented: Tebex's OpenAPI files for its Checkout and Headless APIs, which share one address here
    auth: {in: [basic]}
    error: {type: about:blank, title: "{message}", status: "{status}", detail: "{message}", instance: ""}

paths:
  /api/checkout:
    post:
      operationId: tebexCheckout
      summary: Make a basket with its packages.
      x-hookproof:
        create: basket
        checkout: true
        require: [items.0.package.price]
        each:
          in: "{request.items}"
          new: [product]
          set:
            products: {$if: "{index == 0}", $then: []}
            recurring: "{item.package.type == 'subscription'}"
            sold:
              id: "{digits:7|number}"
              name: "{item.package.name or 'Gold Rank'|text}"
              type: "{item.package.type or 'single'|text}"
              quantity: "{item.qty or item.package.qty or 1|number}"
              price: "{item.package.price or 0|number}"
              custom: "{item.package.custom or null}"
            total: "{total + sold.price * sold.quantity}"
            products.-1: "{product}"
        set:
          gross_to_net: 1
          amount: "{total}"
          custom: "{request.basket.custom or null}"
          buyer.first_name: "{request.basket.first_name|text}"
          buyer.last_name: "{request.basket.last_name|text}"
          buyer.email: "{request.basket.email|text}"
          success_url: "{request.basket.complete_url|text}"
          cancel_url: "{request.basket.return_url|text}"
        answer: &basket
          ident: "{basket.id}"
          expire: "{created + 1d:iso}"
          price: "{amount}"
          priceDetails: {fullPrice: "{amount}", subTotal: "{amount}", discounts: [], total: "{amount}", tax: 0, balance: 0, sales: [], giftcards: [], recurring: "{recurring}"}
          complete: "{basket.complete}"
          tax: 0
          username: null
          discounts: []
          coupons: []
          giftcards: []
          address: {first_name: "{buyer.first_name}", last_name: "{buyer.last_name}", email: "{buyer.email}", country: GB}
          rows:
            $each: "{products}"
            $as: {id: "{index + 1}", basket: "{basket.number}", package: "{item.id}", quantity: "{item.quantity}", price: "{item.paid_price.amount}", meta: {name: "{item.name}"}, custom: "{item.custom}"}
          cancel_url: "{cancel_url}"
          complete_url: "{success_url}"
          custom: "{custom}"
          links: &links {$if: "{basket.complete}", $then: {payment: "{api_url}/api/payments/{payment.id}?type=txn_id"}, $else: {checkout: "{checkout_url}"}}
  /api/baskets:
    post:
      operationId: tebexCreateBasket
      summary: Make an empty basket.
      x-hookproof:
        create: basket
        checkout: true
        set: &empty
          gross_to_net: 1
          amount: 0
          products: []
          recurring: false
          custom: "{request.custom or null}"
          buyer.first_name: "{request.first_name|text}"
          buyer.last_name: "{request.last_name|text}"
          buyer.email: "{request.email|text}"
          player.username: "{request.username|text}"
          success_url: "{request.complete_url|text}"
          cancel_url: "{request.return_url or request.cancel_url|text}"
        answer: *basket
  /api/baskets/{ident}:
    get:
      operationId: tebexGetBasket
      summary: Fetch a basket.
      x-hookproof: {read: basket, answer: *basket}
  /api/accounts/{token}/baskets:
    post:
      operationId: tebexCreateHeadlessBasket
      summary: Make an empty basket, in the Headless API.
      x-hookproof:
        auth: &open {in: []}
        create: basket
        checkout: true
        set: *empty
        answer: &headless
          data:
            id: "{basket.number}"
            ident: "{basket.id}"
            complete: "{basket.complete}"
            email: "{buyer.email}"
            username: "{player.username}"
            username_id: "{player.id}"
            coupons: []
            giftcards: []
            creator_code: ""
            cancel_url: "{cancel_url}"
            complete_url: "{success_url}"
            complete_auto_redirect: false
            country: GB
            ip: 198.51.100.24
            base_price: "{amount}"
            sales_tax: 0
            total_price: "{amount}"
            currency: "{currency}"
            packages:
              $each: "{products}"
              $as: {id: "{item.id}", name: "{item.name}", description: "", in_basket: {quantity: "{item.quantity}", price: "{item.paid_price.amount}"}}
            custom: "{custom}"
            links: *links
  /api/accounts/{token}/baskets/{ident}:
    get:
      operationId: tebexGetHeadlessBasket
      summary: Fetch a basket, in the Headless API.
      x-hookproof: {auth: *open, read: basket, answer: *headless}
  /api/baskets/{ident}/packages:
    post:
      operationId: tebexAddPackage
      summary: Add a package to a basket, in either API. One of the store's own costs 13.2.
      x-hookproof:
        auth: *open
        update: basket
        new: [product]
        set:
          sold:
            id: "{request.package_id or 5120448|number}"
            name: "{request.package.name or 'Gold Rank'|text}"
            type: "{request.type or request.package.type or 'single'|text}"
            quantity: "{request.quantity or request.qty or 1|number}"
            price: "{request.package.price or 13.2|number}"
            custom: "{request.package.custom or request.custom or null}"
          recurring: "{sold.type == 'subscription'}"
          amount: "{amount + sold.price * sold.quantity}"
          products.-1: "{product}"
        answer: {$if: "{request.package_id}", $then: *headless, $else: *basket}
  /api/payments/{txnId}:
    get:
      operationId: tebexGetPayment
      summary: Fetch a payment as it is now.
      x-hookproof: {read: payment}
  /api/payments/{txnId}/refund:
    post:
      operationId: tebexRefundPayment
      summary: Refund a payment.
      x-hookproof: {update: payment, set: *refunded}
  /api/recurring-payments/{reference}:
    get:
      operationId: tebexGetSubscription
      summary: Fetch a subscription as it is now.
      x-hookproof: {read: subscription}
    delete:
      operationId: tebexCancelSubscription
      summary: Cancel a subscription.
      x-hookproof: {update: subscription, set: *cancelled}

webhooks:
  payment.completed:
    post:
      summary: A customer has paid.
      x-hookproof:
        documented: *page
        variants: {first of a subscription: {story: subscription}, renewal: {story: subscription, step: 2}}
      requestBody: &payment
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PaymentEvent"}
            example: &envelope
              id: "{event.id}"
              type: "{event.type}"
              date: "{now:2006-01-02T15:04:05-07:00}"
              subject: "{payment}"

  payment.declined:
    post:
      summary: A payment was turned down.
      x-hookproof:
        documented: *page
        variants:
          rejected: {set: {payment.decline_reason: {code: rejected, message: The payment method's provider refused it.}}}
          fraud by the issuer: {set: {payment.decline_reason: {code: fraud_card_issuer, message: The bank suspects fraud.}}}
          fraud by Tebex: {set: {payment.decline_reason: {code: fraud_tebex, message: Tebex finds the payment too risky.}}}
          fraud history: {set: {payment.decline_reason: {code: fraud_history, message: The customer's record makes it too risky.}}}
          wrong card details: {set: {payment.decline_reason: {code: incorrect_card_information, message: The card details are wrong.}}}
          network failure: {set: {payment.decline_reason: {code: network_failure, message: The payment network failed.}}}
          left at checkout: {set: {payment.status: {id: 19, description: Pending Checkout}}}
      requestBody: *payment

  payment.refunded:
    post:
      summary: A payment was refunded.
      x-hookproof:
        documented: *page
        follows: payment.completed
        variants: {pending: {set: {payment.status: {id: 21, description: Refund Pending}}}}
      requestBody: *payment

  payment.dispute.opened:
    post:
      summary: The customer's bank disputes a payment.
      x-hookproof: {documented: *page, follows: payment.completed}
      requestBody: *payment

  payment.dispute.won:
    post:
      summary: The store won a dispute.
      x-hookproof: {documented: *page, follows: payment.dispute.opened}
      requestBody: *payment

  payment.dispute.lost:
    post:
      summary: The store lost a dispute.
      x-hookproof: {documented: *page, follows: payment.dispute.opened}
      requestBody: *payment

  payment.dispute.closed:
    post:
      summary: A dispute was closed.
      x-hookproof: {documented: *page, follows: payment.dispute.opened, variants: {lost: {story: dispute-lost}}}
      requestBody: *payment

  recurring-payment.started:
    post:
      summary: A subscription has begun.
      x-hookproof:
        documented: *page
        fields: &recurring
          reference:
            at:
              - subject.reference
              - subject.initial_payment.recurring_payment_reference
              - subject.last_payment.recurring_payment_reference
          amount: [subject.price.amount]
          currency: [subject.price.currency]
          text: subject.last_payment.customer.first_name
          object: subject.last_payment.custom
      requestBody: &subscription
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RecurringEvent"}
            example: {<<: *envelope, subject: "{subscription}"}

  recurring-payment.renewed:
    post:
      summary: A subscription was paid again.
      x-hookproof: {documented: *page, follows: recurring-payment.started, fields: *recurring}
      requestBody: *subscription

  recurring-payment.ended:
    post:
      summary: A subscription is over.
      x-hookproof: {documented: *page, follows: recurring-payment.started, fields: *recurring}
      requestBody: *subscription

  recurring-payment.cancellation.requested:
    post:
      summary: The customer asked to end a subscription.
      x-hookproof: {documented: *page, follows: recurring-payment.started, fields: *recurring}
      requestBody: *subscription

  recurring-payment.cancellation.aborted:
    post:
      summary: The customer took a cancellation back.
      x-hookproof: {documented: *page, follows: recurring-payment.cancellation.requested, fields: *recurring}
      requestBody: *subscription

  recurring-payment.status-changed:
    post:
      summary: A subscription's status changed.
      x-hookproof: {assumed: *sdks, follows: recurring-payment.started, fields: *recurring}
      requestBody: *subscription

  basket.abandoned:
    post:
      summary: A customer left without paying.
      x-hookproof: {assumed: *sdks, fields: {reference: {at: [subject.ident]}}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example: {<<: *envelope, subject: {ident: "{basket.id}", email: "{buyer.email}"}}

  validation.webhook:
    post:
      summary: Tebex tests an endpoint before it sends anything else.
      x-hookproof:
        documented: *page
        success:
          answers: [{status: 200, json: id, equals: "{id}"}]
          documented: *page
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Envelope"}
            example: {<<: *envelope, subject: {}}

components:
  schemas:
    Envelope:
      type: object
      required: [id, type, date, subject]
      properties:
        id: {type: string}
        type: {type: string}
        date: {type: string, format: date-time}
        subject: {type: object}
    PaymentEvent:
      allOf:
        - $ref: "#/components/schemas/Envelope"
        - properties: {subject: {$ref: "#/components/schemas/Payment"}}
    RecurringEvent:
      allOf:
        - $ref: "#/components/schemas/Envelope"
        - properties: {subject: {$ref: "#/components/schemas/RecurringPayment"}}
    Payment:
      description: The optional fields appear in captures, but not in the sample on Tebex's page.
      type: object
      required:
        [transaction_id, status, payment_sequence, created_at, price, price_paid, payment_method, fees,
         customer, products, coupons, gift_cards, recurring_payment_reference, decline_reason]
      properties:
        transaction_id: {type: string}
        status:
          description: 1 Complete, 2 Refund, 3 Chargeback, 18 Declined, 19 Pending Checkout, 21 Refund Pending.
          $ref: "#/components/schemas/Status"
        payment_sequence: {type: string, enum: [oneoff, recurring, mixed, first]}
        created_at: {type: string, format: date-time}
        price: {$ref: "#/components/schemas/Money"}
        price_paid: {$ref: "#/components/schemas/Money"}
        payment_method:
          type: object
          required: [name, refundable]
          properties: {name: {type: string}, refundable: {type: boolean}}
        fees:
          type: object
          required: [tax, gateway]
          properties:
            tax: {$ref: "#/components/schemas/Money"}
            gateway: {$ref: "#/components/schemas/Money"}
        customer:
          type: object
          required: [first_name, last_name, email, ip, username, marketing_consent, country, postal_code]
          properties:
            first_name: {type: string}
            last_name: {type: string}
            email: {type: string}
            ip: {type: string}
            username: {$ref: "#/components/schemas/Username"}
            marketing_consent: {type: boolean}
            country: {type: string}
            postal_code: {type: [string, "null"]}
        products: {type: array, items: {$ref: "#/components/schemas/Product"}}
        coupons: {type: array, items: {type: object}}
        gift_cards: {type: array, items: {type: object}}
        recurring_payment_reference: {type: [string, "null"]}
        decline_reason:
          type: [object, "null"]
          required: [code, message]
          properties:
            code:
              type: string
              enum:
                [rejected, fraud_card_issuer, fraud_tebex, incorrect_card_information, network_failure,
                 insufficient_funds, fraud_history]
            message: {type: string}
        custom: {type: [object, "null"]}
        revenue_share: {type: array, items: {type: object}}
        creator_code: {type: [string, "null"]}
        settled_at: {type: [string, "null"], format: date-time}
    Product:
      type: object
      required: [id, name, quantity, base_price, paid_price, variables, expires_at, custom, username]
      properties:
        id: {type: integer}
        name: {type: string}
        type: {type: string}
        quantity: {type: integer}
        base_price: {$ref: "#/components/schemas/Money"}
        paid_price: {$ref: "#/components/schemas/Money"}
        variables:
          type: array
          items:
            type: object
            required: [identifier, option]
            properties: {identifier: {type: string}, option: {type: string}}
        expires_at: {type: [string, "null"]}
        custom: {type: [object, string, "null"]}
        username: {$ref: "#/components/schemas/Username"}
        servers: {type: array, items: {type: object}}
    RecurringPayment:
      type: object
      required:
        [reference, created_at, paused_at, paused_until, next_payment_at, status, initial_payment,
         last_payment, fail_count, price, cancelled_at, cancel_reason]
      properties:
        reference: {type: string}
        created_at: {type: string, format: date-time}
        paused_at: {type: [string, "null"]}
        paused_until: {type: [string, "null"]}
        next_payment_at: {type: string, format: date-time}
        status:
          description: 2 Active is documented. 3 Overdue, 4 Expired, 5 Cancelled and 7 Pending downgrade are observed.
          $ref: "#/components/schemas/Status"
        initial_payment: {$ref: "#/components/schemas/Payment"}
        last_payment: {$ref: "#/components/schemas/Payment"}
        fail_count: {type: integer}
        price: {$ref: "#/components/schemas/Money"}
        cancelled_at: {type: [string, "null"]}
        cancel_reason: {type: [string, "null"]}
    Status:
      type: object
      required: [id, description]
      properties: {id: {type: integer}, description: {type: string}}
    Money:
      type: object
      required: [amount, currency]
      properties:
        amount: {type: number}
        currency: {type: string}
        base_currency: {type: string}
        base_currency_price: {type: number}
    Username:
      type: [object, "null"]
      required: [id, username]
      properties: {id: {type: string}, username: {type: string}}

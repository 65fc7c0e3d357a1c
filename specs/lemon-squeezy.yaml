openapi: 3.1.0
info:
  title: Lemon Squeezy
  version: "2026-12"
  description: A Lemon Squeezy store's orders, subscriptions and licence keys. The body is a JSON:API resource, and an event has no id.

x-hookproof:
  version: 1
  name: lemon-squeezy
  aliases: [lemonsqueezy]
  main_event: order_created
  method: {value: POST, documented: &page Lemon Squeezy's page on webhook requests}
  headers: {value: {Content-Type: application/json, X-Event-Name: "{type}"}, documented: *page}
  body: {format: json, style: {escape_slashes: true, escape_unicode: true}, assumed: the page does not say what is escaped}
  signature: {text: "{body}", algorithm: hmac-sha256, encoding: hex, header: X-Signature, documented: *page}
  success: {answers: [{status: 200}], documented: *page}
  deadline: {value: 15s, assumed: the page gives no figure}
  redirects: {follow: [], assumed: the page counts any answer but a 200 as a failure}
  retries: {after: [5s, 25s, 125s], documented: *page}
  addresses: {value: [], assumed: no list is known}
  fields:
    reference: {at: [data.id], new: &id "{digits:9}"}
    type: meta.event_name
    date: data.attributes.updated_at
    amount: [data.attributes.total]
    currency: [data.attributes.currency]
    text: data.attributes.user_name

  money: {amount: 2400, currency: USD, unit: minor}
  dates: iso_us
  values:
    api: "{api_url or 'https://api.lemonsqueezy.example'}/v1"
    net: "{amount / 1.2}"
    tax: "{amount - net}"
    back: "{amount}"
    item: "{digits:9|number}"
    store: 48215
    variant: 731904
    reason: initial
    # What the shop's own checkout adds.
    checkout_data: {}
  objects:
    customer:
      id: *id
      of: buyer
      value:
        type: customers
        id: "{customer.id}"
        attributes:
          store_id: &store "{store}"
          name: "{buyer.name}"
          email: "{buyer.email}"
          status: subscribed
          city: null
          region: null
          country: GB
          total_revenue_currency: "{amount}"
          mrr: 0
          status_formatted: Subscribed
          country_formatted: United Kingdom
          total_revenue_currency_formatted: &total "${amount|major}"
          mrr_formatted: $0.00
          urls: {customer_portal: &portal "https://store.example/billing"}
          <<: &stamps {created_at: "{now}", updated_at: "{now}", test_mode: "{test}"}
        relationships:
          store: {links: {related: "{api}/customers/{customer.id}/store", self: "{api}/customers/{customer.id}/relationships/store"}}
          orders: {links: {related: "{api}/customers/{customer.id}/orders", self: "{api}/customers/{customer.id}/relationships/orders"}}
          subscriptions: {links: {related: "{api}/customers/{customer.id}/subscriptions", self: "{api}/customers/{customer.id}/relationships/subscriptions"}}
          license-keys: {links: {related: "{api}/customers/{customer.id}/license-keys", self: "{api}/customers/{customer.id}/relationships/license-keys"}}
        links: {self: "{api}/customers/{customer.id}"}
    order:
      id: *id
      value:
        type: orders
        id: "{order.id}"
        attributes:
          identifier: "{uuid}"
          order_number: "{digits:8|number}"
          <<:
            - &parties {store_id: *store, customer_id: "{customer.id|number}", user_name: "{buyer.name}", user_email: "{buyer.email}"}
            - &sums
              currency: "{currency}"
              currency_rate: "1.00000000"
              subtotal: "{net}"
              discount_total: 0
              tax: "{tax}"
              tax_inclusive: false
              total: "{amount}"
              refunded_amount: 0
              subtotal_usd: "{net}"
              discount_total_usd: 0
              tax_usd: "{tax}"
              total_usd: "{amount}"
              refunded_amount_usd: 0
              subtotal_formatted: "${net|major}"
              discount_total_formatted: $0.00
              tax_formatted: "${tax|major}"
              total_formatted: *total
              refunded_amount_formatted: $0.00
              status: paid
              status_formatted: Paid
              refunded: false
              refunded_at: null
            - *stamps
          setup_fee: 0
          setup_fee_usd: 0
          setup_fee_formatted: $0.00
          tax_name: VAT
          tax_rate: "20.00"
          first_order_item:
            id: "{item}"
            order_id: "{order.id|number}"
            <<: [&product {product_id: &product-id 492817, variant_id: "{variant}", product_name: Lantern Studio, variant_name: Default}, *stamps]
            price_id: &price 1084326
            price: "{net}"
            quantity: 1
          urls: {receipt: "https://store.example/orders/{order.id}"}
        relationships:
          store: {links: {related: "{api}/orders/{order.id}/store", self: "{api}/orders/{order.id}/relationships/store"}}
          customer: {links: {related: "{api}/orders/{order.id}/customer", self: "{api}/orders/{order.id}/relationships/customer"}}
          order-items: {links: {related: "{api}/orders/{order.id}/order-items", self: "{api}/orders/{order.id}/relationships/order-items"}}
          subscriptions: {links: {related: "{api}/orders/{order.id}/subscriptions", self: "{api}/orders/{order.id}/relationships/subscriptions"}}
          license-keys: {links: {related: "{api}/orders/{order.id}/license-keys", self: "{api}/orders/{order.id}/relationships/license-keys"}}
          discount-redemptions: {links: {related: "{api}/orders/{order.id}/discount-redemptions", self: "{api}/orders/{order.id}/relationships/discount-redemptions"}}
        links: {self: "{api}/orders/{order.id}"}
    subscription:
      id: *id
      value:
        type: subscriptions
        id: "{subscription.id}"
        attributes:
          <<: [*parties, &bought {order_id: "{order.id|number}", order_item_id: "{item}"}, *product, &card {card_brand: visa, card_last_four: "4242"}, *stamps]
          status: active
          status_formatted: Active
          pause: null
          cancelled: false
          trial_ends_at: null
          billing_anchor: 5
          first_subscription_item:
            {id: "{digits:8|number}", subscription_id: "{subscription.id|number}", price_id: *price, quantity: 1, is_usage_based: false, created_at: "{now}", updated_at: "{now}"}
          urls: {update_payment_method: *portal, customer_portal: *portal, customer_portal_update_subscription: *portal}
          renews_at: "{now + 1mo}"
          ends_at: null
        relationships:
          store: {links: {related: "{api}/subscriptions/{subscription.id}/store", self: "{api}/subscriptions/{subscription.id}/relationships/store"}}
          customer: {links: {related: "{api}/subscriptions/{subscription.id}/customer", self: "{api}/subscriptions/{subscription.id}/relationships/customer"}}
          order: {links: {related: "{api}/subscriptions/{subscription.id}/order", self: "{api}/subscriptions/{subscription.id}/relationships/order"}}
          order-item: {links: {related: "{api}/subscriptions/{subscription.id}/order-item", self: "{api}/subscriptions/{subscription.id}/relationships/order-item"}}
          product: {links: {related: "{api}/subscriptions/{subscription.id}/product", self: "{api}/subscriptions/{subscription.id}/relationships/product"}}
          variant: {links: {related: "{api}/subscriptions/{subscription.id}/variant", self: "{api}/subscriptions/{subscription.id}/relationships/variant"}}
          subscription-items: {links: {related: "{api}/subscriptions/{subscription.id}/subscription-items", self: "{api}/subscriptions/{subscription.id}/relationships/subscription-items"}}
          subscription-invoices: {links: {related: "{api}/subscriptions/{subscription.id}/subscription-invoices", self: "{api}/subscriptions/{subscription.id}/relationships/subscription-invoices"}}
        links: {self: "{api}/subscriptions/{subscription.id}"}
    invoice:
      id: *id
      value:
        type: subscription-invoices
        id: "{invoice.id}"
        attributes:
          <<: [*parties, *card, *sums, *stamps]
          subscription_id: "{subscription.id|number}"
          billing_reason: "{reason}"
          urls: {invoice_url: "https://store.example/invoices/{invoice.id}"}
        relationships:
          store: {links: {related: "{api}/subscription-invoices/{invoice.id}/store", self: "{api}/subscription-invoices/{invoice.id}/relationships/store"}}
          subscription: {links: {related: "{api}/subscription-invoices/{invoice.id}/subscription", self: "{api}/subscription-invoices/{invoice.id}/relationships/subscription"}}
          customer: {links: {related: "{api}/subscription-invoices/{invoice.id}/customer", self: "{api}/subscription-invoices/{invoice.id}/relationships/customer"}}
        links: {self: "{api}/subscription-invoices/{invoice.id}"}
    license:
      id: *id
      value:
        type: license-keys
        id: "{license.id}"
        attributes:
          <<: [*parties, *bought, *stamps]
          product_id: *product-id
          key: "{hex:8}-{hex:4}-{hex:4}-{hex:4}-{license.id}000"
          key_short: "XXXX-{license.id}000"
          activation_limit: 5
          instances_count: 0
          disabled: 0
          status: inactive
          status_formatted: Inactive
          expires_at: null
        relationships:
          store: {links: {related: "{api}/license-keys/{license.id}/store", self: "{api}/license-keys/{license.id}/relationships/store"}}
          customer: {links: {related: "{api}/license-keys/{license.id}/customer", self: "{api}/license-keys/{license.id}/relationships/customer"}}
          order: {links: {related: "{api}/license-keys/{license.id}/order", self: "{api}/license-keys/{license.id}/relationships/order"}}
          order-item: {links: {related: "{api}/license-keys/{license.id}/order-item", self: "{api}/license-keys/{license.id}/relationships/order-item"}}
          product: {links: {related: "{api}/license-keys/{license.id}/product", self: "{api}/license-keys/{license.id}/relationships/product"}}
          license-key-instances: {links: {related: "{api}/license-keys/{license.id}/license-key-instances", self: "{api}/license-keys/{license.id}/relationships/license-key-instances"}}
        links: {self: "{api}/license-keys/{license.id}"}
    checkout:
      id: "{uuid}"
      value:
        type: checkouts
        id: "{checkout.id}"
        attributes:
          store_id: *store
          variant_id: "{variant}"
          custom_price: null
          product_options: {}
          checkout_options: {}
          checkout_data: "{checkout_data}"
          preview: false
          expires_at: null
          url: "{checkout_url}"
          <<: *stamps
        relationships:
          store: {links: {related: "{api}/checkouts/{checkout.id}/store", self: "{api}/checkouts/{checkout.id}/relationships/store"}}
          variant: {links: {related: "{api}/checkouts/{checkout.id}/variant", self: "{api}/checkouts/{checkout.id}/relationships/variant"}}
        links: {self: "{api}/checkouts/{checkout.id}"}

  stories:
    card:
      kind: paid
      summary: The buyer pays, and gets a licence key.
      documented: &sdk Lemon Squeezy's JavaScript SDK
      steps: [&pays {means: paid, send: [order_created, license_key_created]}]
    pending:
      kind: pending
      summary: An order is created while its payment is pending.
      assumed: &statuses the SDK lists the status, and no page says that order_created is sent with it
      steps: [{means: pending, set: {order.attributes.status: pending, order.attributes.status_formatted: Pending}, send: [order_created]}]
    failed:
      kind: declined
      summary: An order is created whose payment has failed.
      assumed: *statuses
      steps: [{means: declined, set: {order.attributes.status: failed, order.attributes.status_formatted: Failed}, send: [order_created]}]
    refunded:
      kind: refunded
      summary: The whole order is refunded.
      documented: *sdk
      steps:
        - *pays
        - means: refunded
          set:
            <<: &returned
              order.attributes.refunded_amount: "{order.attributes.refunded_amount + back}"
              order.attributes.refunded_amount_usd: "{order.attributes.refunded_amount}"
              order.attributes.refunded_amount_formatted: "${order.attributes.refunded_amount|major}"
              order.attributes.updated_at: "{now}"
            order.attributes.status: refunded
            order.attributes.status_formatted: Refunded
            order.attributes.refunded: true
            order.attributes.refunded_at: "{now}"
          send: [order_refunded]
    refunded-in-part:
      kind: refunded-in-part
      summary: A quarter is refunded. The type is the same as for a whole refund.
      assumed: &part the SDK has the refunded amount, and no status for a refund in part
      steps:
        - *pays
        - &quarter
          means: refunded-in-part
          set: {back: "{amount / 4}", <<: *returned, order.attributes.status: partial_refund, order.attributes.status_formatted: Partially refunded}
          send: [order_refunded]
    refunded-in-parts:
      kind: refunded-in-parts
      summary: Two refunds of a quarter each.
      assumed: *part
      steps: [*pays, *quarter, *quarter]
    subscription:
      kind: subscription
      summary: A subscription starts, is renewed twice, is cancelled, and expires with its period.
      assumed: &order the SDK gives the types and the statuses, and not their order
      steps:
        - &subscribes {means: started, send: [order_created, subscription_created, subscription_payment_success]}
        - &renews
          means: renewed
          new: [invoice]
          set:
            reason: renewal
            <<: &extended {subscription.attributes.renews_at: "{subscription.attributes.renews_at + 1mo}", subscription.attributes.updated_at: "{now}"}
          send: [subscription_payment_success, subscription_updated]
        - *renews
        - &cancels
          set:
            subscription.attributes.status: cancelled
            subscription.attributes.status_formatted: Cancelled
            subscription.attributes.cancelled: true
            subscription.attributes.ends_at: "{subscription.attributes.renews_at}"
            <<: &touched {subscription.attributes.updated_at: "{now}"}
          send: [subscription_cancelled, subscription_updated]
        - means: ended
          set: {subscription.attributes.status: expired, subscription.attributes.status_formatted: Expired, <<: *touched}
          send: [subscription_expired, subscription_updated]
    renewal-recovered:
      kind: subscription-change
      summary: A renewal fails, and is paid at the next try.
      assumed: *order
      steps:
        - *subscribes
        - means: changed
          new: [invoice]
          set:
            reason: renewal
            invoice.attributes.status: pending
            invoice.attributes.status_formatted: Pending
            subscription.attributes.status: past_due
            subscription.attributes.status_formatted: Past due
            <<: *touched
          send: [subscription_payment_failed, subscription_updated]
        - means: changed
          set:
            invoice.attributes.status: paid
            invoice.attributes.status_formatted: Paid
            invoice.attributes.updated_at: "{now}"
            <<: [&active {subscription.attributes.status: active, subscription.attributes.status_formatted: Active, <<: *touched}, *extended]
          send: [subscription_payment_success, subscription_payment_recovered, subscription_updated]
    resumed:
      kind: subscription-change
      summary: The buyer cancels, and changes their mind within the period.
      assumed: *order
      steps:
        - *subscribes
        - {<<: *cancels, means: changed}
        - {means: changed, set: {<<: *active, subscription.attributes.cancelled: false, subscription.attributes.ends_at: null}, send: [subscription_resumed, subscription_updated]}
    paused:
      kind: subscription-change
      summary: A subscription is paused, and goes on.
      assumed: *order
      steps:
        - *subscribes
        - means: changed
          set: {subscription.attributes.status: paused, subscription.attributes.status_formatted: Paused, subscription.attributes.pause: {mode: void, resumes_at: null}, <<: *touched}
          send: [subscription_paused, subscription_updated]
        - {means: changed, set: {<<: *active, subscription.attributes.pause: null}, send: [subscription_unpaused, subscription_updated]}

  api:
    documented: *sdk
    auth: {in: [bearer]}
    error: {jsonapi: &version {version: "1.0"}, errors: [{status: "{status|text}", title: Error, detail: "{message}"}]}

webhooks:
  order_created:
    post: &order-event
      summary: An order was placed. Its status says whether it is paid.
      x-hookproof: {documented: *sdk}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/OrderEvent"}
            example: &event
              meta: {test_mode: "{test}", event_name: "{event.type}", webhook_id: "{uuid}", custom_data: {$if: "{checkout_data.custom}", $then: "{checkout_data.custom}"}}
              data: "{order}"
  order_refunded:
    post: {<<: *order-event, summary: "An order was refunded, in whole or in part.", x-hookproof: {documented: *sdk, follows: order_created, variants: {in part: {story: refunded-in-part}}}}

  subscription_created:
    post: &subscription
      summary: A subscription has begun.
      x-hookproof: {documented: *sdk}
      requestBody: {content: {application/json: {schema: &schema {$ref: "#/components/schemas/Event"}, example: {<<: *event, data: "{subscription}"}}}}
  subscription_updated:
    post: &changed {<<: *subscription, summary: A subscription has changed in any way., x-hookproof: {documented: *sdk, follows: subscription_created}}
  subscription_cancelled:
    post: {<<: *changed, summary: "A subscription will not be renewed, and stays in force until ends_at."}
  subscription_expired:
    post: {<<: *changed, summary: A subscription has ended.}
  subscription_paused:
    post: {<<: *changed, summary: A subscription was paused.}
  subscription_resumed:
    post: {<<: *changed, summary: A cancelled subscription will be renewed after all., x-hookproof: {documented: *sdk, follows: subscription_cancelled}}
  subscription_unpaused:
    post: {<<: *changed, summary: A paused subscription goes on., x-hookproof: {documented: *sdk, follows: subscription_paused}}

  subscription_payment_success:
    post: &invoice
      summary: A subscription's invoice was paid.
      x-hookproof:
        <<: &about-invoice {documented: *sdk, fields: {reference: {at: [data.attributes.subscription_id]}}}
        variants: {a renewal: {story: subscription, step: 2}}
      requestBody: {content: {application/json: {schema: *schema, example: {<<: *event, data: "{invoice}"}}}}
  subscription_payment_failed:
    post: &overdue {<<: *invoice, summary: A renewal has failed., x-hookproof: {<<: *about-invoice, follows: subscription_created}}
  subscription_payment_recovered:
    post: {<<: *overdue, summary: A failed renewal was paid.}

  license_key_created:
    post:
      summary: A licence key was issued.
      x-hookproof: {documented: *sdk, fields: {reference: {at: [data.attributes.order_id]}}}
      requestBody: {content: {application/json: {schema: *schema, example: {<<: *event, data: "{license}"}}}}

paths:
  /v1/checkouts:
    post:
      operationId: createCheckout
      summary: Starts a checkout.
      x-hookproof:
        create: checkout
        checkout: true
        require: [data]
        status: 201
        set:
          amount: "{request.data.attributes.custom_price * 1.2}"
          store: "{request.data.relationships.store.data.id|number}"
          variant: "{request.data.relationships.variant.data.id|number}"
          checkout_data: "{request.data.attributes.checkout_data}"
          success_url: "{request.data.attributes.product_options.redirect_url}"
          buyer.email: "{request.data.attributes.checkout_data.email}"
        answer: {jsonapi: *version, links: "{checkout.links}", data: "{checkout}"}
  /v1/orders/{id}:
    get:
      operationId: getOrder
      summary: Reads an order.
      x-hookproof: {read: order, answer: {jsonapi: *version, links: "{order.links}", data: "{order}"}}
  /v1/subscriptions/{id}:
    get:
      operationId: getSubscription
      summary: Reads a subscription.
      x-hookproof: {read: subscription, answer: {jsonapi: *version, links: "{subscription.links}", data: "{subscription}"}}
  /v1/subscription-invoices/{id}:
    get:
      operationId: getSubscriptionInvoice
      summary: Reads a subscription's invoice.
      x-hookproof: {read: invoice, answer: {jsonapi: *version, links: "{invoice.links}", data: "{invoice}"}}
  /v1/customers/{id}:
    get:
      operationId: getCustomer
      summary: Reads a customer.
      x-hookproof: {read: customer, answer: {jsonapi: *version, links: "{customer.links}", data: "{customer}"}}
  /v1/license-keys/{id}:
    get:
      operationId: getLicenseKey
      summary: Reads a licence key.
      x-hookproof: {read: license, answer: {jsonapi: *version, links: "{license.links}", data: "{license}"}}

components:
  schemas:
    Event:
      type: object
      required: [meta, data]
      properties:
        meta: {type: object, required: [event_name], properties: {event_name: &string {type: string}, custom_data: {type: object}}}
        data: {type: object, required: [type, id, attributes], properties: {type: *string, id: *string, attributes: {type: object}}}
    OrderEvent:
      allOf:
        - $ref: "#/components/schemas/Event"
        - required: [data]
          properties:
            data:
              required: [attributes]
              properties:
                attributes:
                  required: [status, total, currency, tax_name, first_order_item]
                  properties: {status: *string, total: {type: integer}, tax_name: {type: [string, "null"]}}

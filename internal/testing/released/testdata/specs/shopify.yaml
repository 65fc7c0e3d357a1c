openapi: 3.1.0
info:
  title: Shopify
  version: "2026-12"
  description: A shop's orders and products, and the privacy requests that every public app must take. The body is the REST resource.

x-hookproof:
  version: 1
  name: shopify
  main_event: orders/paid
  method: {value: POST, documented: &pages Shopify's webhook pages}
  headers:
    value:
      Content-Type: application/json
      X-Shopify-API-Version: "{option:api_version}"
      X-Shopify-Event-Id: "{uuid:event}"
      X-Shopify-Shop-Domain: "{option:shop}"
      X-Shopify-Topic: "{type}"
      X-Shopify-Triggered-At: "{date}"
      X-Shopify-Webhook-Id: "{id}"
    documented: Shopify's webhook pages and its Node SDK, except for the format of the date, which is assumed
  body: {format: json, documented: *pages}
  signature:
    text: "{body}"
    algorithm: hmac-sha256
    encoding: base64
    header: X-Shopify-Hmac-Sha256
    documented: *pages
  success: {answers: [{status: 2xx}], documented: *pages}
  deadline: {value: 5s, documented: *pages}
  redirects: {follow: [], documented: *pages}
  retries:
    after: [1m, 2m, 4m, 8m, 15m, 30m, 1h, 2h]
    assumed: Shopify's changelog promises eight in four hours, and does not list the gaps
  addresses: {value: [], assumed: no list is known}
  fields:
    id: {new: "{uuid}"}
    reference: {at: [id], new: "{digits:13}"}
    example_date: 2026-01-05T10:00:00Z
    amount: [total_price, current_total_price, subtotal_price, total_line_items_price, line_items.0.price]
    text: note
  options:
    shop:
      description: The shop that the webhooks come from. Apps look it up among their installations.
      default: &shop lantern-example.myshopify.com
      set: shop_domain
    api_version: {description: The API version in the header., default: 2026-04}

webhooks:
  orders/paid:
    post:
      summary: An order was paid.
      x-hookproof: &about-order
        documented: *pages
        fields:
          fresh:
            gid: {at: [admin_graphql_api_id], new: "gid://shopify/Order/{ref}"}
            token: {at: [token], new: "{hex:32}"}
            line: {at: [line_items.0.id], new: "{digits:14}"}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Order"}
            example: &order
              id: 6418203957114
              admin_graphql_api_id: gid://shopify/Order/6418203957114
              billing_address: &address
                first_name: Mira
                last_name: Holt
                name: Mira Holt
                company: null
                address1: 18 Alder Lane
                address2: null
                city: Portland
                province: Oregon
                province_code: OR
                zip: "97205"
                country: United States
                country_code: US
                phone: null
              cancel_reason: null
              cancelled_at: null
              closed_at: null
              confirmed: true
              contact_email: &email mira.holt@example.com
              created_at: &placed "2026-01-05T04:59:52-05:00"
              currency: USD
              current_total_price: "24.00"
              customer: {id: 8203746159028, email: *email, first_name: Mira, last_name: Holt, phone: null, state: enabled, verified_email: true}
              discount_codes: []
              email: *email
              financial_status: paid
              fulfillment_status: null
              fulfillments: []
              line_items:
                - id: 15730482961203
                  name: Walnut desk lamp
                  title: Walnut desk lamp
                  price: "24.00"
                  product_id: 9140582736451
                  variant_id: 47215093862740
                  variant_title: null
                  quantity: 1
                  sku: LAMP-WAL
                  vendor: Lantern
                  properties: []
                  requires_shipping: true
                  tax_lines: []
                  total_discount: "0.00"
              name: "#1042"
              note: Please leave it by the door.
              note_attributes: []
              number: 42
              order_number: 1042
              payment_gateway_names: [shopify_payments]
              phone: &phone "+15035550142"
              presentment_currency: USD
              processed_at: *placed
              refunds: []
              shipping_address: *address
              shipping_lines: []
              source_name: web
              subtotal_price: "24.00"
              tags: ""
              tax_lines: []
              taxes_included: false
              test: true
              token: 4be1907c52d3a86f0e7b19c4d5a2f638
              total_discounts: "0.00"
              total_line_items_price: "24.00"
              total_price: "24.00"
              total_tax: "0.00"
              updated_at: &now "2026-01-05T05:00:00-05:00"

  orders/create:
    post:
      summary: An order was placed.
      x-hookproof: *about-order
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Order"}
            example: {<<: *order, financial_status: pending}

  orders/cancelled:
    post:
      summary: An order was cancelled and refunded.
      x-hookproof: {<<: *about-order, follows: orders/paid, payload: {assumed: the body is taken to be the order resource}}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Order"}
            example: {<<: *order, cancel_reason: customer, cancelled_at: *now, closed_at: *now, financial_status: refunded}

  products/update:
    post:
      summary: A product has changed.
      x-hookproof:
        documented: *pages
        fields:
          reference: {at: [id, variants.0.product_id]}
          amount: [variants.0.price]
          text: title
          fresh:
            gid: {at: [admin_graphql_api_id], new: "gid://shopify/Product/{ref}"}
            variant: {at: [variants.0.id], new: "{digits:14}"}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [id, title, body_html, status, updated_at, variants]
              properties: {id: &integer {type: integer}, title: &string {type: string}, body_html: &maybe {type: [string, "null"]}}
            example:
              id: 9140582736451
              admin_graphql_api_id: gid://shopify/Product/9140582736451
              title: Walnut desk lamp
              body_html: <p>Turned by hand.</p>
              handle: walnut-desk-lamp
              product_type: Lamps
              vendor: Lantern
              status: active
              tags: ""
              created_at: "2025-11-18T09:12:40-05:00"
              updated_at: *now
              variants:
                - {id: 47215093862740, product_id: 9140582736451, title: Default Title, price: "24.00", compare_at_price: null, sku: LAMP-WAL, inventory_quantity: 17}
              options: []
              images: []
              image: null

  app/uninstalled:
    post:
      summary: A shop has removed the app.
      x-hookproof:
        documented: *pages
        payload: {assumed: the body is taken to be the shop resource}
        fields: {text: name}
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [id, name, myshopify_domain]}
            example: {id: 7302648159, name: Lantern, email: owner@example.com, domain: *shop, myshopify_domain: *shop, country_code: US, currency: USD, plan_name: basic}

  customers/data_request:
    post:
      summary: A customer asks for the data that the app holds about them.
      x-hookproof: &compliance
        documented: &privacy Shopify's privacy law compliance page
        rejection: {answers: [{status: 401}], documented: *privacy}
        fields: {reference: {at: [customer.id]}}
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [shop_id, shop_domain, customer, orders_requested, data_request]}
            example:
              shop_id: 7302648159
              shop_domain: *shop
              orders_requested: [6418203957114]
              customer: &subject {id: 8203746159028, email: *email, phone: *phone}
              data_request: {id: 52817}

  customers/redact:
    post:
      summary: The app must erase a customer's data.
      x-hookproof: *compliance
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [shop_id, shop_domain, customer, orders_to_redact]}
            example: {shop_id: 7302648159, shop_domain: *shop, customer: *subject, orders_to_redact: [6418203957114]}

  shop/redact:
    post:
      summary: The app must erase a shop's data.
      x-hookproof: {<<: *compliance, fields: {reference: {at: [shop_id], new: "{digits:11}"}}}
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [shop_id, shop_domain]}
            example: {shop_id: 7302648159, shop_domain: *shop}

components:
  schemas:
    Order:
      description: An order taken at the counter has no customer, no contact and no address.
      type: object
      required: [id, billing_address, contact_email, currency, customer, financial_status, line_items, note, phone, shipping_address, total_price]
      properties:
        id: *integer
        billing_address: &maybe-object {type: [object, "null"]}
        contact_email: *maybe
        currency: *string
        customer: *maybe-object
        financial_status: *string
        line_items: {type: array, items: {type: object, required: [id, price, quantity, sku], properties: {sku: *maybe}}}
        note: *maybe
        phone: *maybe
        shipping_address: *maybe-object
        total_price: *string

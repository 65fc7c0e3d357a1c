openapi: 3.1.0
info:
  title: Shopify
  version: "2026-12"
  description: A shop's orders, refunds, disputes, customers and products, and the privacy requests that every public app must take. The body is the REST resource.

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
    currency: [currency, presentment_currency]
    text: note
  options:
    shop:
      description: The shop that the webhooks come from. Apps look it up among their installations.
      default: &shop lantern-example.myshopify.com
      set: shop_domain
    api_version: {description: The API version in the header., default: 2026-04}

  money: {amount: 24, currency: USD, unit: major, decimals: 2, fixed: true}
  dates: 2006-01-02T15:04:05-07:00
  values:
    serial: "{digits:8}"
    gateway: shopify_payments
    # A transaction: what it does, and with how much.
    movement: sale
    back: "{amount}"
    prices: {shop_money: &price {amount: "{amount|text}", currency_code: "{currency}"}, presentment_money: *price}
    zeros: {shop_money: &zero {amount: "0.00", currency_code: "{currency}"}, presentment_money: *zero}
    place:
      <<: &address
        first_name: "{buyer.first_name}"
        last_name: "{buyer.last_name}"
        name: "{buyer.name}"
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
      latitude: 45.52
      longitude: -122.69
  objects:
    shop: {id: "{digits:11|number}"}
    customer:
      id: "{digits:13|number}"
      of: buyer
      value:
        id: "{customer.id}"
        admin_graphql_api_id: "gid://shopify/Customer/{customer.id}"
        email: "{buyer.email}"
        first_name: "{buyer.first_name}"
        last_name: "{buyer.last_name}"
        phone: null
        state: enabled
        note: null
        verified_email: true
        multipass_identifier: null
        tax_exempt: false
        tax_exemptions: []
        tags: ""
        currency: "{currency}"
        email_marketing_consent: {state: not_subscribed, opt_in_level: single_opt_in, consent_updated_at: null}
        sms_marketing_consent: null
        default_address:
          id: "{digits:13|number}"
          customer_id: "{customer.id}"
          <<: *address
          country_name: United States
          default: true
        created_at: "{now}"
        updated_at: "{now}"
    line:
      id: "{digits:14|number}"
      value:
        id: "{line.id}"
        admin_graphql_api_id: "gid://shopify/LineItem/{line.id}"
        attributed_staffs: []
        name: &title Walnut desk lamp
        title: *title
        price: "{amount|text}"
        price_set: "{prices}"
        product_id: 9140582736451
        product_exists: true
        variant_id: 47215093862740
        variant_title: null
        variant_inventory_management: shopify
        quantity: 1
        current_quantity: 1
        fulfillable_quantity: 1
        fulfillment_service: manual
        fulfillment_status: null
        gift_card: false
        grams: 1200
        sku: LAMP-WAL
        vendor: Lantern
        properties: []
        requires_shipping: true
        sales_line_item_group_id: null
        taxable: true
        tax_lines: []
        duties: []
        discount_allocations: []
        total_discount: "0.00"
        total_discount_set: "{zeros}"
    order:
      id: "{digits:13|number}"
      value:
        id: "{order.id}"
        admin_graphql_api_id: "gid://shopify/Order/{order.id}"
        app_id: 580111
        billing_address: "{place}"
        browser_ip: 198.51.100.24
        buyer_accepts_marketing: false
        cancel_reason: null
        cancelled_at: null
        cart_token: "{hex:32}"
        checkout_id: "{digits:14|number}"
        checkout_token: "{hex:32}"
        client_details: null
        closed_at: null
        confirmation_number: "{upper:9}"
        confirmed: true
        contact_email: "{buyer.email}"
        created_at: "{now}"
        currency: "{currency}"
        current_shipping_price_set: "{zeros}"
        current_subtotal_price: "{amount|text}"
        current_subtotal_price_set: "{prices}"
        current_total_additional_fees_set: null
        current_total_discounts: "0.00"
        current_total_discounts_set: "{zeros}"
        current_total_duties_set: null
        current_total_price: "{amount|text}"
        current_total_price_set: "{prices}"
        current_total_tax: "0.00"
        current_total_tax_set: "{zeros}"
        customer: "{customer}"
        customer_locale: en-US
        device_id: null
        discount_applications: []
        discount_codes: []
        duties_included: false
        email: "{buyer.email}"
        estimated_taxes: false
        financial_status: pending
        fulfillment_status: null
        fulfillments: []
        landing_site: /
        landing_site_ref: null
        line_items: ["{line}"]
        location_id: null
        merchant_business_entity_id: MTcyNjQwOTE4MzU1
        merchant_of_record_app_id: null
        name: "#{serial}"
        note: Please leave it by the door.
        note_attributes: []
        number: "{serial|number}"
        order_number: "{serial|number}"
        order_status_url: "https://{option.shop}/orders/{order.id}"
        original_total_additional_fees_set: null
        original_total_duties_set: null
        payment_gateway_names: ["{gateway}"]
        payment_terms: null
        phone: &phone "+15035550142"
        po_number: null
        presentment_currency: "{currency}"
        processed_at: "{now}"
        reference: null
        referring_site: null
        refunds: []
        returns: []
        shipping_address: "{place}"
        shipping_lines:
          - id: "{digits:13|number}"
            title: Free shipping
            code: Free shipping
            source: shopify
            carrier_identifier: null
            requested_fulfillment_service_id: null
            phone: null
            is_removed: false
            price: "0.00"
            price_set: "{zeros}"
            discounted_price: "0.00"
            discounted_price_set: "{zeros}"
            current_discounted_price_set: "{zeros}"
            tax_lines: []
            discount_allocations: []
        source_identifier: null
        source_name: web
        source_url: null
        subtotal_price: "{amount|text}"
        subtotal_price_set: "{prices}"
        tags: ""
        tax_exempt: false
        tax_lines: []
        taxes_included: false
        test: "{test}"
        token: "{hex:32}"
        total_cash_rounding_payment_adjustment_set: "{zeros}"
        total_cash_rounding_refund_adjustment_set: "{zeros}"
        total_discounts: "0.00"
        total_discounts_set: "{zeros}"
        total_line_items_price: "{amount|text}"
        total_line_items_price_set: "{prices}"
        total_outstanding: "{amount|text}"
        total_price: "{amount|text}"
        total_price_set: "{prices}"
        total_shipping_price_set: "{zeros}"
        total_tax: "0.00"
        total_tax_set: "{zeros}"
        total_tip_received: "0.00"
        total_weight: 1200
        updated_at: "{now}"
        user_id: null
    transaction:
      id: "{digits:13|number}"
      value:
        id: "{transaction.id}"
        admin_graphql_api_id: "gid://shopify/OrderTransaction/{transaction.id}"
        order_id: "{order.id}"
        kind: "{movement}"
        gateway: "{gateway}"
        status: success
        message: null
        error_code: null
        amount: "{back|text}"
        currency: "{currency}"
        authorization: "{digits:6}"
        parent_id: null
        payment_id: "{alnum:25}"
        payment_details: {credit_card_company: Visa, credit_card_number: •••• •••• •••• 4242, credit_card_name: "{buyer.name}", payment_method_name: visa}
        receipt: {}
        manual_payment_gateway: "{gateway != 'shopify_payments'}"
        total_unsettled_set: "{zeros}"
        source_name: web
        location_id: null
        device_id: null
        user_id: null
        test: "{test}"
        created_at: "{now}"
        processed_at: "{now}"
    refund:
      id: "{digits:12|number}"
      value:
        id: "{refund.id}"
        admin_graphql_api_id: "gid://shopify/Refund/{refund.id}"
        order_id: "{order.id}"
        note: Arrived broken
        user_id: 86204719353
        restock: false
        return: null
        duties: []
        total_duties_set: "{zeros}"
        order_adjustments: []
        refund_shipping_lines: []
        refund_line_items:
          $if: "{back == amount}"
          $then:
            - id: "{digits:12|number}"
              line_item_id: "{line.id}"
              quantity: 1
              location_id: null
              restock_type: no_restock
              subtotal: "{amount}"
              subtotal_set: "{prices}"
              total_tax: 0
              total_tax_set: "{zeros}"
              line_item: "{line}"
          $else: []
        transactions: ["{transaction}"]
        created_at: "{now}"
        processed_at: "{now}"
    dispute:
      id: "{digits:11|number}"
      value:
        id: "{dispute.id}"
        order_id: "{order.id}"
        type: chargeback
        amount: "{amount|text}"
        currency: "{currency}"
        reason: product_not_received
        network_reason_code: "13.1"
        status: needs_response
        evidence_due_by: "{now + 14d}"
        evidence_sent_on: null
        finalized_on: null
        initiated_at: "{now}"
    contract:
      id: "{digits:11|number}"
      value:
        id: "{contract.id}"
        admin_graphql_api_id: "gid://shopify/SubscriptionContract/{contract.id}"
        billing_policy: {interval: month, interval_count: 1, min_cycles: null, max_cycles: null}
        delivery_policy: {interval: month, interval_count: 1}
        currency_code: "{currency}"
        customer_id: "{customer.id}"
        admin_graphql_api_customer_id: "{customer.admin_graphql_api_id}"
        origin_order_id: "{order.id}"
        admin_graphql_api_origin_order_id: "{order.admin_graphql_api_id}"
        status: active
        revision_id: "{digits:10}"
    product:
      id: "{digits:13|number}"
      value:
        id: "{product.id}"
        admin_graphql_api_id: "gid://shopify/Product/{product.id}"
        title: *title
        body_html: <p>Turned by hand.</p>
        handle: walnut-desk-lamp
        product_type: Lamps
        vendor: Lantern
        status: active
        tags: ""
        template_suffix: null
        published_scope: web
        published_at: &listed "2025-11-18T09:12:40-05:00"
        created_at: *listed
        updated_at: "{now}"
        variants: ["{variant}"]
        variant_gids: [{admin_graphql_api_id: "{variant.admin_graphql_api_id}", updated_at: "{now}"}]
        has_variants_that_requires_components: false
        options: []
        images: []
        image: null
        media: []
    variant:
      id: "{digits:14|number}"
      value:
        id: "{variant.id}"
        admin_graphql_api_id: "gid://shopify/ProductVariant/{variant.id}"
        product_id: "{product.id}"
        title: Default Title
        position: 1
        price: "{amount|text}"
        compare_at_price: null
        sku: LAMP-WAL
        barcode: null
        taxable: true
        option1: Default Title
        option2: null
        option3: null
        image_id: null
        inventory_item_id: 49306172548811
        inventory_policy: deny
        inventory_quantity: 17
        old_inventory_quantity: 17
        created_at: *listed
        updated_at: "{now}"

  stories:
    card:
      kind: paid
      summary: The buyer pays at the checkout, so the order is paid from its start.
      documented: &resource Shopify's reference of the order resource
      steps:
        - &pays
          means: paid
          set: &paid {order.financial_status: paid, order.total_outstanding: "0.00", order.updated_at: "{now}"}
          send: [orders/create, order_transactions/create, orders/paid, orders/updated]
    bank-deposit:
      kind: delayed
      summary: The order is placed unpaid, and the merchant marks it paid later.
      documented: *resource
      steps:
        - &placed {means: pending, set: {gateway: Bank Deposit}, send: [orders/create]}
        - {<<: *pays, send: [order_transactions/create, orders/paid, orders/updated]}
    never-paid:
      kind: delayed-then-failed
      summary: The order is placed unpaid, and cancelled when no money comes.
      documented: *resource
      steps:
        - *placed
        - &voided
          means: voided
          set:
            order.financial_status: voided
            order.cancel_reason: declined
            <<: &closed {order.cancelled_at: "{now}", order.closed_at: "{now}", order.updated_at: "{now}"}
          send: [orders/cancelled, orders/updated]
    voided:
      kind: voided
      summary: The card is authorised, and the order cancelled before the capture.
      documented: *resource
      steps:
        - {means: authorised, set: {movement: authorization, order.financial_status: authorized}, send: [orders/create, order_transactions/create]}
        - *voided
    refunded:
      kind: refunded
      summary: A paid order is cancelled and refunded.
      documented: *resource
      steps:
        - *pays
        - means: refunded
          new: [transaction, refund]
          set:
            movement: refund
            line.current_quantity: 0
            line.fulfillable_quantity: 0
            order.line_items: ["{line}"]
            order.refunds.-1: "{refund}"
            order.financial_status: refunded
            order.cancel_reason: customer
            order.current_subtotal_price: "0.00"
            order.current_subtotal_price_set: "{zeros}"
            order.current_total_price: "0.00"
            order.current_total_price_set: "{zeros}"
            <<: *closed
          send: [refunds/create, order_transactions/create, orders/cancelled, orders/updated]
    refunded-in-part:
      kind: refunded-in-part
      summary: A quarter is refunded, and the buyer keeps the goods.
      documented: *resource
      steps:
        - *pays
        - &quarter
          means: refunded-in-part
          new: [transaction, refund]
          set: {movement: refund, back: "{amount / 4}", order.refunds.-1: "{refund}", order.financial_status: partially_refunded, order.updated_at: "{now}"}
          send: [refunds/create, order_transactions/create, orders/updated]
    refunded-in-parts:
      kind: refunded-in-parts
      summary: Two refunds of a quarter each.
      documented: *resource
      steps: [*pays, *quarter, *quarter]
    dispute-won:
      kind: dispute-won
      summary: The merchant wins a dispute.
      assumed: &order the pages give the topics and their payloads, and not their order
      steps:
        - *pays
        - &disputed {means: disputed, send: [disputes/create]}
        - {means: dispute-won, set: {dispute.status: won, dispute.evidence_sent_on: "{now}", dispute.finalized_on: "{now}"}, send: [disputes/update]}
    dispute-lost:
      kind: dispute-lost
      summary: The merchant loses a dispute.
      assumed: *order
      steps: [*pays, *disputed, {means: dispute-lost, set: {dispute.status: lost, dispute.finalized_on: "{now}"}, send: [disputes/update]}]
    subscription:
      kind: subscription
      summary: A contract starts, makes two more orders, and is cancelled.
      assumed: *order
      steps:
        - {means: started, set: *paid, send: [orders/create, orders/paid, subscription_contracts/create]}
        - &renews {means: renewed, new: [serial, line, order], set: *paid, send: [orders/create, orders/paid]}
        - *renews
        - {means: ended, set: {contract.status: cancelled, contract.revision_id: "{digits:10}"}, send: [subscription_contracts/cancel]}

  api:
    documented: Shopify's reference of the REST Admin API
    auth: {in: ["header:X-Shopify-Access-Token", basic]}
    error: {errors: "{message}"}

webhooks:
  orders/paid:
    post: &order-event
      summary: An order was paid.
      x-hookproof: &about-order {documented: *pages}
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Order"}
            example: "{order}"
  orders/create:
    post:
      <<: *order-event
      summary: An order was placed. Only its financial status says whether it is paid.
      x-hookproof: {<<: *about-order, story: bank-deposit, variants: {paid: {story: card}, authorised: {story: voided}}}
  orders/updated:
    post: {<<: *order-event, summary: An order has changed.}
  orders/cancelled:
    post:
      <<: *order-event
      summary: An order was cancelled.
      x-hookproof: {<<: *about-order, follows: orders/paid, story: refunded, variants: {unpaid: {story: never-paid}}}

  order_transactions/create:
    post:
      summary: Money has moved for an order.
      x-hookproof: &about-money
        documented: *pages
        fields: {reference: {at: [order_id]}, amount: [amount]}
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [id, order_id, kind, status, amount, currency]}
            example: "{transaction}"
  refunds/create:
    post:
      summary: An order was refunded, in whole or in part.
      x-hookproof:
        documented: *pages
        follows: orders/paid
        fields: {reference: {at: [order_id]}, amount: [transactions.0.amount]}
        variants: {in part: {story: refunded-in-part}}
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [id, order_id, note, refund_line_items, transactions], properties: {note: &maybe {type: [string, "null"]}}}
            example: "{refund}"
  disputes/create:
    post: &dispute
      summary: A buyer disputes a payment.
      x-hookproof: {<<: *about-money, follows: orders/paid}
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [id, order_id, type, amount, status]}
            example: "{dispute}"
  disputes/update:
    post:
      <<: *dispute
      summary: A dispute was won or lost.
      x-hookproof: {<<: *about-money, follows: disputes/create, variants: {lost: {story: dispute-lost}}}

  subscription_contracts/create:
    post: &contract
      summary: A buyer has subscribed to a product.
      x-hookproof: &about-contract {documented: *pages, payload: {assumed: a contract has no REST resource to compare it with}}
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [id, status, customer_id, origin_order_id]}
            example: "{contract}"
  subscription_contracts/cancel:
    post: {<<: *contract, summary: A subscription was cancelled., x-hookproof: {<<: *about-contract, follows: subscription_contracts/create}}

  customers/create:
    post:
      summary: A customer was added.
      x-hookproof: {documented: *pages, fields: {text: first_name}, set: {customer.addresses: ["{customer.default_address}"]}}
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [id, email, first_name, last_name], properties: {email: *maybe, first_name: *maybe, last_name: *maybe}}
            example: "{customer}"

  products/update:
    post:
      summary: A product has changed.
      x-hookproof: {documented: *pages, fields: {reference: {at: [id, variants.0.product_id]}, amount: [variants.0.price], text: title}}
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [id, title, body_html, status, updated_at, variants]
              properties: {id: &integer {type: integer}, title: &string {type: string}, body_html: *maybe}
            example: "{product}"

  app/uninstalled:
    post:
      summary: A shop has removed the app.
      x-hookproof: {documented: *pages, fields: {text: name}}
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [id, name, myshopify_domain]}
            example:
              id: "{shop.id}"
              name: Lantern
              shop_owner: Example Owner
              email: &owner owner@example.com
              customer_email: *owner
              domain: "{option.shop}"
              myshopify_domain: "{option.shop}"
              address1: 2 Foundry Road
              address2: null
              city: Salem
              province: Oregon
              province_code: OR
              zip: "97301"
              country: US
              country_code: US
              country_name: United States
              latitude: null
              longitude: null
              phone: null
              source: null
              primary_locale: en
              primary_location_id: 81530274916
              timezone: (GMT-05:00) America/New_York
              iana_timezone: America/New_York
              weight_unit: lb
              currency: USD
              enabled_presentment_currencies: [USD]
              money_format: &money "${{{{amount}}"
              money_in_emails_format: *money
              money_with_currency_format: &money-named "${{{{amount}} USD"
              money_with_currency_in_emails_format: *money-named
              taxes_included: false
              auto_configure_tax_inclusivity: null
              tax_shipping: null
              county_taxes: true
              plan_name: basic
              plan_display_name: Basic
              has_discounts: false
              has_gift_cards: false
              has_storefront: true
              google_apps_domain: null
              google_apps_login_enabled: null
              eligible_for_payments: true
              requires_extra_payments_agreement: false
              password_enabled: false
              finances: true
              checkout_api_supported: true
              multi_location_enabled: true
              setup_required: false
              pre_launch_enabled: false
              marketing_sms_consent_enabled_at_checkout: false
              transactional_sms_disabled: true
              created_at: *listed
              updated_at: "{now}"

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
              <<: &from {shop_id: "{shop.id}", shop_domain: "{option.shop}"}
              orders_requested: ["{order.id}"]
              customer: &subject {id: "{customer.id}", email: "{customer.email}", phone: *phone}
              data_request: {id: 52817}

  customers/redact:
    post:
      summary: The app must erase a customer's data.
      x-hookproof: *compliance
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [shop_id, shop_domain, customer, orders_to_redact]}
            example: {<<: *from, customer: *subject, orders_to_redact: ["{order.id}"]}

  shop/redact:
    post:
      summary: The app must erase a shop's data.
      x-hookproof: {<<: *compliance, fields: {reference: {at: [shop_id]}}}
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [shop_id, shop_domain]}
            example: *from

# The REST Admin API only: GraphQL cannot be stated.
paths:
  /admin/api/{version}/orders/{id}.json:
    get: {operationId: getOrder, summary: Reads an order., x-hookproof: {read: order, answer: {order: "{order}"}}}
  /admin/api/{version}/orders/{id}/transactions.json:
    get:
      operationId: listTransactions
      summary: Lists an order's transactions.
      x-hookproof: {list: transaction, where: {order_id: "{path.id}"}, answer: {transactions: "{items}"}}
  /admin/api/{version}/orders/{id}/refunds.json:
    get: {operationId: listRefunds, summary: Lists an order's refunds., x-hookproof: {read: order, answer: {refunds: "{order.refunds}"}}}
  /admin/api/{version}/customers/{id}.json:
    get: {operationId: getCustomer, summary: Reads a customer., x-hookproof: {read: customer, answer: {customer: "{customer}"}}}
  /admin/api/{version}/products/{id}.json:
    get: {operationId: getProduct, summary: Reads a product., x-hookproof: {read: product, answer: {product: "{product}"}}}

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

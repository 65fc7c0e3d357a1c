openapi: 3.1.0
info:
  title: Stripe
  version: "2026-12"
  description: Snapshot events about the payments, invoices and subscriptions of a Stripe account.

x-hookproof:
  version: 1
  name: stripe
  main_event: payment_intent.succeeded
  failure_event: payment_intent.payment_failed
  method: {value: POST, documented: &page Stripe's webhooks page}
  headers:
    value: {Content-Type: application/json; charset=utf-8, User-Agent: "Stripe/1.0 (+https://stripe.com/docs/webhooks)"}
    assumed: the page names only the signature header
  body: {format: json, style: {indent: 2}, assumed: the page does not say how the JSON is indented}
  signature:
    text: "{timestamp}.{body}"
    algorithm: hmac-sha256
    encoding: hex
    header: Stripe-Signature
    format: "t={timestamp},v1={signature}"
    tolerance: {value: 5m, documented: &sdks stripe-node and stripe-go}
    rotation: {value: ",v1=", documented: *page}
    sample_secrets: [whsec_..., whsec_test_secret]
    documented: *sdks
  success: {answers: [{status: 2xx}], documented: *page}
  deadline: {value: 20s, assumed: the page gives no figure}
  redirects: {follow: [], documented: *page}
  retries:
    after: [1m, 5m, 30m, 1h, 2h, 4h, 8h, 12h]
    until: 72h
    assumed: the page promises growing gaps for three days, and does not list them
  addresses:
    value:
      [3.18.12.63, 3.69.109.8, 3.120.168.93, 3.130.192.231, 13.235.14.237, 13.235.122.149, 18.211.135.69, 35.154.171.200,
       35.157.207.129, 52.15.183.38, 54.88.130.119, 54.88.130.237, 54.187.174.169, 54.187.205.235, 54.187.216.72]
    documented: copies of Stripe's list, the newest from September 2026
  fields:
    id: {at: [id], new: "evt_{alnum:24}"}
    reference: {at: [data.object.id], new: "pi_{alnum:24}"}
    type: type
    date: created
    amount: [data.object.amount, data.object.amount_received]
    currency: [data.object.currency]
    text: data.object.description
    object: data.object.metadata
    fresh:
      customer: {at: [data.object.customer], new: "cus_{alnum:14}"}
      request: {at: [request.id], new: "req_{alnum:14}", per_event: true}
      idempotency_key: {at: [request.idempotency_key], new: "{uuid}", per_event: true}

  sdk_notes: {signature/future: "Stripe's official SDKs for Python, Node and Go also limit only the age of a signature."}

  options:
    api_version:
      description: >-
        The endpoint's API version. Any version before 2025-03-31.basil has the shapes of 2024-06-20.
        stripe-go refuses an event unless the name after the dot is its own.
      default: 2026-07-29.dahlia
      set: api_version
      open: true
      # An object stores the fields of every version, and hides those that this version lacks.
      values:
        2026-07-29.dahlia: {}
        2025-03-31.basil: {values: {hosted: hosted}}
        2024-06-20:
          values:
            hosted: hosted
            recurring:
              $if: "{mode == 'subscription'}"
              $then: {aggregate_usage: null, interval: "{interval}", interval_count: 1, meter: null, trial_period_days: null, usage_type: licensed}
              $else: null
          objects:
            session:
              hide: [adaptive_pricing, collected_information, customer_account, discounts, integration_identifier,
                     managed_payments, origin_context, permissions, wallet_options]
            line: {hide: [adjustable_quantity, metadata]}
            intent: {hide: [customer_account, excluded_payment_method_types, managed_payments]}
            charge: {hide: []}
            refund: {hide: [customer, customer_account, payment_method]}
            dispute: {hide: [enhanced_eligibility_types]}
            plan: {hide: []}
            subscription: {hide: [billing_mode, billing_schedules, customer_account, managed_payments]}
            subscription_item: {hide: [current_period_end, current_period_start]}
            invoice: {hide: [amount_overpaid, customer_account, parent, total_pretax_credit_amounts, total_taxes]}
            invoice_line: {hide: [parent, pretax_credit_amounts, pricing, quantity_decimal, subtotal, taxes]}

  money: {amount: 2400, currency: usd, unit: minor}
  dates: unix

  values:
    # What kind of payment the shop asked for. The stories' `when` reads these.
    flow: checkout
    mode: payment
    capture: automatic
    delays: true

    slow_methods: [acss_debit, au_becs_debit, bacs_debit, boleto, customer_balance, konbini, multibanco, oxxo, sepa_debit, sofort, us_bank_account]
    hosted: hosted_page
    payer: "{customer.id}"
    goods: Walnut desk lamp
    description: "{goods}"
    quantity: 1
    unit_amount: "{amount}"
    lines: ["{line}"]
    interval: month
    recurring:
      $if: "{mode == 'subscription'}"
      $then: {interval: "{interval}", interval_count: 1, meter: null, trial_period_days: null, usage_type: licensed}
      $else: null
    period_start: "{now}"
    period_end: {$if: "{interval == 'year'}", $then: "{period_start + 1y}", $else: "{period_start + 1mo}"}
    billing_reason: subscription_create
    intent_metadata: {}
    subscription_metadata: {}
    method_type: card
    address: {city: Portland, country: US, line1: 418 Alder Street, line2: null, postal_code: "97205", state: OR}
    shipping: null
    phone: null
    billing_details: {address: "{address}", email: "{buyer.email}", name: "{buyer.name}", phone: "{phone}", tax_id: null}
    fingerprint: "{alnum:16}"
    card_checks: {address_line1_check: pass, address_postal_code_check: pass, cvc_check: pass}
    fee: "{amount * 0.029 + 30}"

  objects:
    account:
      id: "acct_{alnum:16}"
      of: catalog
      value:
        id: "{account.id}"
        object: account
        business_profile: {mcc: "5719", name: Lamp and Co, support_address: null, support_email: null, support_phone: null, support_url: null, url: "https://shop.example"}
        business_type: company
        capabilities: {card_payments: active, transfers: active}
        charges_enabled: true
        country: US
        created: "{now - 1y}"
        default_currency: "{currency}"
        details_submitted: true
        email: owner@shop.example
        metadata: {}
        payouts_enabled: true
        settings: {dashboard: {display_name: Lamp and Co, timezone: Etc/UTC}}
        type: standard

    product:
      id: "prod_{alnum:14}"
      of: catalog
      value:
        id: "{product.id}"
        object: product
        active: true
        created: "{now}"
        default_price: null
        description: null
        images: []
        livemode: "{live}"
        marketing_features: []
        metadata: {}
        name: "{goods}"
        package_dimensions: null
        shippable: null
        statement_descriptor: null
        tax_code: null
        type: service
        unit_label: null
        updated: "{now}"
        url: null

    price:
      id: "price_{alnum:24}"
      of: catalog
      value:
        id: "{price.id}"
        object: price
        active: true
        billing_scheme: per_unit
        created: "{now}"
        currency: "{currency}"
        custom_unit_amount: null
        livemode: "{live}"
        lookup_key: null
        metadata: {}
        nickname: null
        product: "{product.id}"
        recurring: "{recurring}"
        tax_behavior: unspecified
        tiers_mode: null
        transform_quantity: null
        type: "{recurring|pick:recurring,one_time}"
        unit_amount: "{unit_amount}"
        unit_amount_decimal: "{unit_amount|text}"

    # A plan is the older view of a recurring price, and has its id.
    plan:
      id: "{price.id}"
      hide: [aggregate_usage]
      value:
        id: "{price.id}"
        object: plan
        active: true
        aggregate_usage: null
        amount: "{price.unit_amount}"
        amount_decimal: "{price.unit_amount_decimal}"
        billing_scheme: per_unit
        created: "{price.created}"
        currency: "{price.currency}"
        interval: "{price.recurring.interval or interval}"
        interval_count: 1
        livemode: "{live}"
        metadata: "{price.metadata}"
        meter: null
        nickname: "{price.nickname}"
        product: "{price.product}"
        tiers_mode: null
        transform_usage: null
        trial_period_days: null
        usage_type: licensed

    customer:
      id: "cus_{alnum:14}"
      of: buyer
      value:
        id: "{customer.id}"
        object: customer
        address: null
        balance: 0
        created: "{now}"
        currency: null
        default_source: null
        delinquent: false
        description: null
        discount: null
        email: "{buyer.email}"
        invoice_prefix: "{upper:8}"
        invoice_settings: {custom_fields: null, default_payment_method: null, footer: null, rendering_options: null}
        livemode: "{live}"
        metadata: {}
        name: "{buyer.name}"
        next_invoice_sequence: 1
        phone: null
        preferred_locales: []
        shipping: null
        tax_exempt: none
        test_clock: null

    method:
      id: "pm_{alnum:24}"
      value:
        id: "{method.id}"
        object: payment_method
        allow_redisplay: unspecified
        billing_details: "{billing_details}"
        card:
          $if: "{method_type == 'card'}"
          $then:
            brand: visa
            checks: "{card_checks}"
            country: US
            display_brand: visa
            exp_month: 4
            exp_year: 2034
            fingerprint: "{fingerprint}"
            funding: credit
            generated_from: null
            last4: "4242"
            networks: {available: [visa], preferred: null}
            regulated_status: unregulated
            three_d_secure_usage: {supported: true}
            wallet: null
        created: "{now}"
        customer: "{payer}"
        customer_account: null
        livemode: "{live}"
        metadata: {}
        type: "{method_type}"
        us_bank_account:
          $if: "{method_type == 'us_bank_account'}"
          $then:
            <<: &bank {account_holder_type: individual, account_type: checking, bank_name: Alder Savings, fingerprint: "{fingerprint}", last4: "6789", routing_number: "110000000"}
            financial_connections_account: null
            networks: {preferred: ach, supported: [ach]}
            status_details: {}

    # A shop's own reference for a session. hookproof makes one up for the sessions that it creates.
    cart: {id: "{digits:9}"}

    line:
      id: "li_{alnum:24}"
      value:
        id: "{line.id}"
        object: item
        adjustable_quantity: null
        amount_discount: 0
        amount_subtotal: "{price.unit_amount * quantity}"
        amount_tax: 0
        amount_total: "{price.unit_amount * quantity}"
        currency: "{currency}"
        description: "{goods}"
        metadata: {}
        price: "{price}"
        quantity: "{quantity}"

    session:
      id: "cs_{live|pick:live,test}_{alnum:58}"
      expandable: [line_items]
      hide: [shipping_details]
      value:
        id: "{session.id}"
        object: checkout.session
        adaptive_pricing: {enabled: false}
        after_expiration: null
        allow_promotion_codes: null
        amount_subtotal: "{amount}"
        amount_total: "{amount}"
        automatic_tax: {enabled: false, liability: null, provider: null, status: null}
        billing_address_collection: null
        cancel_url: https://shop.example/cart
        client_reference_id: "{cart.id}"
        client_secret: null
        collected_information: {business_name: null, individual_name: null, shipping_details: null}
        consent: null
        consent_collection: null
        created: "{now}"
        currency: "{currency}"
        currency_conversion: null
        custom_fields: []
        custom_text: {after_submit: null, shipping_address: null, submit: null, terms_of_service_acceptance: null}
        customer: "{payer}"
        customer_account: null
        customer_creation: if_required
        customer_details: null
        customer_email: "{buyer.email}"
        discounts: []
        expires_at: "{now + 1d}"
        integration_identifier: null
        invoice: null
        invoice_creation:
          enabled: false
          invoice_data: {account_tax_ids: null, custom_fields: null, description: null, footer: null, issuer: null, metadata: {}, rendering_options: null}
        line_items: {object: list, data: "{lines}", has_more: false, url: "/v1/checkout/sessions/{session.id}/line_items"}
        livemode: "{live}"
        locale: null
        managed_payments: null
        metadata: {}
        mode: "{mode}"
        origin_context: null
        payment_intent: null
        payment_link: null
        payment_method_collection: if_required
        payment_method_configuration_details: null
        payment_method_options: {}
        payment_method_types: &methods [card, us_bank_account]
        payment_status: unpaid
        permissions: null
        phone_number_collection: {enabled: false}
        recovered_from: null
        saved_payment_method_options: null
        setup_intent: null
        shipping_address_collection: null
        shipping_cost: null
        shipping_details: null
        shipping_options: []
        status: open
        submit_type: null
        subscription: null
        success_url: https://shop.example/thanks
        total_details: {amount_discount: 0, amount_shipping: 0, amount_tax: 0}
        ui_mode: "{hosted}"
        url: "{checkout_url}"
        wallet_options: null

    intent:
      id: "pi_{alnum:24}"
      hide: [invoice]
      value:
        id: "{intent.id}"
        object: payment_intent
        amount: "{amount}"
        amount_capturable: 0
        amount_details: {tip: {}}
        amount_received: 0
        application: null
        application_fee_amount: null
        automatic_payment_methods: null
        canceled_at: null
        cancellation_reason: null
        capture_method: "{capture}"
        client_secret: "{intent.id}_secret_{alnum:25}"
        confirmation_method: automatic
        created: "{now}"
        currency: "{currency}"
        customer: "{payer}"
        customer_account: null
        description: "{description}"
        excluded_payment_method_types: null
        invoice: &billed {$if: "{mode == 'subscription'}", $then: "{invoice.id}", $else: null}
        last_payment_error: null
        latest_charge: null
        livemode: "{live}"
        managed_payments: null
        metadata: "{intent_metadata}"
        next_action: null
        on_behalf_of: null
        payment_method: null
        payment_method_configuration_details: null
        payment_method_options: {card: {installments: null, mandate_options: null, network: null, request_three_d_secure: automatic}}
        payment_method_types: *methods
        processing: null
        receipt_email: "{buyer.email}"
        review: null
        setup_future_usage: null
        shipping: "{shipping}"
        source: null
        statement_descriptor: null
        statement_descriptor_suffix: null
        status: requires_payment_method
        transfer_data: null
        transfer_group: null

    charge:
      id: "ch_{alnum:24}"
      expandable: [refunds]
      hide: [invoice]
      value:
        id: "{charge.id}"
        object: charge
        amount: "{amount}"
        amount_captured: 0
        amount_refunded: 0
        application: null
        application_fee: null
        application_fee_amount: null
        balance_transaction: null
        billing_details: "{billing_details}"
        calculated_statement_descriptor: LAMP AND CO
        captured: false
        created: "{now}"
        currency: "{currency}"
        customer: "{intent.customer}"
        description: "{intent.description}"
        disputed: false
        failure_balance_transaction: null
        failure_code: null
        failure_message: null
        fraud_details: {}
        invoice: *billed
        livemode: "{live}"
        metadata: "{intent.metadata}"
        on_behalf_of: null
        outcome:
          advice_code: null
          network_advice_code: null
          network_decline_code: null
          network_status: approved_by_network
          reason: null
          risk_level: normal
          seller_message: The payment went through.
          type: authorized
        paid: false
        payment_intent: "{intent.id}"
        payment_method: "{method.id}"
        payment_method_details:
          card:
            $if: "{method_type == 'card'}"
            $then:
              amount_authorized: "{amount}"
              authorization_code: "{digits:6}"
              brand: visa
              checks: "{card_checks}"
              country: US
              exp_month: 4
              exp_year: 2034
              fingerprint: "{fingerprint}"
              funding: credit
              installments: null
              last4: "4242"
              mandate: null
              network: visa
              network_transaction_id: "{digits:15}"
              regulated_status: unregulated
              three_d_secure: null
              transaction_link_id: null
              wallet: null
          type: "{method_type}"
          us_bank_account: {$if: "{method_type == 'us_bank_account'}", $then: {<<: *bank, payment_reference: null}}
        receipt_email: "{intent.receipt_email}"
        receipt_number: null
        receipt_url: "https://pay.stripe.example/receipts/{alnum:32}"
        refunded: false
        refunds: {object: list, data: [], has_more: false, url: "/v1/charges/{charge.id}/refunds"}
        review: null
        shipping: "{intent.shipping}"
        source: null
        source_transfer: null
        statement_descriptor: null
        statement_descriptor_suffix: null
        status: pending
        transfer_data: null
        transfer_group: null

    transaction:
      id: "txn_{alnum:24}"
      value:
        id: "{transaction.id}"
        object: balance_transaction
        amount: "{amount}"
        available_on: "{now + 2d}"
        balance_type: payments
        created: "{now}"
        currency: "{currency}"
        description: null
        exchange_rate: null
        fee: "{fee}"
        fee_details: [{amount: "{fee}", application: null, currency: "{currency}", description: Processing fee, type: stripe_fee}]
        net: "{amount - fee}"
        reporting_category: charge
        source: "{charge.id}"
        status: pending
        type: charge

    refund:
      id: "re_{alnum:24}"
      value:
        id: "{refund.id}"
        object: refund
        amount: "{amount - charge.amount_refunded}"
        balance_transaction: null
        charge: "{charge.id}"
        created: "{now}"
        currency: "{currency}"
        customer: "{charge.customer}"
        customer_account: null
        metadata: {}
        payment_intent: "{intent.id}"
        payment_method: "{method.id}"
        reason: null
        receipt_number: null
        source_transfer_reversal: null
        status: succeeded
        transfer_reversal: null

    dispute:
      id: "du_{alnum:24}"
      value:
        id: "{dispute.id}"
        object: dispute
        amount: "{amount}"
        balance_transactions: []
        charge: "{charge.id}"
        created: "{now}"
        currency: "{currency}"
        enhanced_eligibility_types: []
        evidence:
          {access_activity_log: null, billing_address: null, cancellation_policy: null, cancellation_policy_disclosure: null,
           cancellation_rebuttal: null, customer_communication: null, customer_email_address: "{buyer.email}",
           customer_name: "{buyer.name}", customer_purchase_ip: null, customer_signature: null,
           duplicate_charge_documentation: null, duplicate_charge_explanation: null, duplicate_charge_id: null,
           enhanced_evidence: {}, product_description: null, receipt: null, refund_policy: null, refund_policy_disclosure: null,
           refund_refusal_explanation: null, service_date: null, service_documentation: null, shipping_address: null,
           shipping_carrier: null, shipping_date: null, shipping_documentation: null, shipping_tracking_number: null,
           uncategorized_file: null, uncategorized_text: null}
        evidence_details: {due_by: "{now + 9d}", enhanced_eligibility: {}, has_evidence: false, past_due: false, submission_count: 0}
        is_charge_refundable: false
        livemode: "{live}"
        metadata: {}
        payment_intent: "{intent.id}"
        reason: product_not_received
        status: needs_response

    setup_intent:
      id: "seti_{alnum:24}"
      value:
        id: "{setup_intent.id}"
        object: setup_intent
        application: null
        automatic_payment_methods: null
        cancellation_reason: null
        client_secret: "{setup_intent.id}_secret_{alnum:25}"
        created: "{now}"
        customer: "{payer}"
        description: null
        excluded_payment_method_types: null
        flow_directions: null
        last_setup_error: null
        latest_attempt: null
        livemode: "{live}"
        mandate: null
        metadata: {}
        next_action: null
        on_behalf_of: null
        payment_method: null
        payment_method_configuration_details: null
        payment_method_options: {}
        payment_method_types: [card]
        single_use_mandate: null
        status: requires_payment_method
        usage: off_session

    subscription_item:
      id: "si_{alnum:14}"
      value:
        id: "{subscription_item.id}"
        object: subscription_item
        billing_thresholds: null
        created: "{now}"
        current_period_end: "{period_end}"
        current_period_start: "{period_start}"
        discounts: []
        metadata: {}
        plan: "{plan}"
        price: "{price}"
        quantity: "{quantity}"
        subscription: "{subscription.id}"
        tax_rates: []

    subscription:
      id: "sub_{alnum:24}"
      hide: [current_period_end, current_period_start, discount]
      value:
        id: "{subscription.id}"
        object: subscription
        application: null
        application_fee_percent: null
        automatic_tax: {disabled_reason: null, enabled: false, liability: null}
        billing_cycle_anchor: "{period_start}"
        billing_cycle_anchor_config: null
        billing_mode: {flexible: null, type: classic}
        billing_schedules: []
        billing_thresholds: null
        cancel_at: null
        cancel_at_period_end: false
        canceled_at: null
        cancellation_details: {comment: null, feedback: null, reason: null}
        collection_method: charge_automatically
        created: "{now}"
        currency: "{currency}"
        current_period_end: "{period_end}"
        current_period_start: "{period_start}"
        customer: "{customer.id}"
        customer_account: null
        days_until_due: null
        default_payment_method: null
        default_source: null
        default_tax_rates: []
        description: "{description}"
        discount: null
        discounts: []
        ended_at: null
        invoice_settings: {account_tax_ids: null, custom_fields: null, description: null, footer: null, issuer: {type: self}}
        items: {object: list, data: ["{subscription_item}"], has_more: false, total_count: 1, url: "/v1/subscription_items?subscription={subscription.id}"}
        latest_invoice: "{invoice.id}"
        livemode: "{live}"
        managed_payments: null
        metadata: "{subscription_metadata}"
        next_pending_invoice_item_invoice: null
        on_behalf_of: null
        pause_collection: null
        payment_settings: {payment_method_options: null, payment_method_types: null, save_default_payment_method: "off"}
        pending_invoice_item_interval: null
        pending_setup_intent: null
        pending_update: null
        plan: "{plan}"
        quantity: "{quantity}"
        schedule: null
        start_date: "{now}"
        status: incomplete
        test_clock: null
        transfer_data: null
        trial_end: null
        trial_settings: {end_behavior: {missing_payment_method: create_invoice}}
        trial_start: null

    invoice_line:
      id: "il_{alnum:24}"
      hide: [amount_excluding_tax, plan, price, proration, proration_details, subscription_item, tax_amounts, tax_rates, type, unit_amount_excluding_tax]
      value:
        id: "{invoice_line.id}"
        object: line_item
        amount: "{amount}"
        amount_excluding_tax: "{amount}"
        currency: "{currency}"
        description: "{quantity} × {goods}"
        discount_amounts: []
        discountable: true
        discounts: []
        invoice: "{invoice.id}"
        livemode: "{live}"
        metadata: "{subscription_metadata}"
        parent:
          invoice_item_details: null
          subscription_item_details:
            invoice_item: null
            proration: false
            proration_details: {credited_items: null}
            subscription: "{subscription.id}"
            subscription_item: "{subscription_item.id}"
          type: subscription_item_details
        period: {end: "{period_end}", start: "{period_start}"}
        plan: "{plan}"
        pretax_credit_amounts: []
        price: "{price}"
        pricing: {price_details: {price: "{price.id}", product: "{price.product}"}, type: price_details, unit_amount_decimal: "{price.unit_amount_decimal}"}
        proration: false
        proration_details: {credited_items: null}
        quantity: "{quantity}"
        quantity_decimal: "{quantity|text}"
        subscription: "{subscription.id}"
        subscription_item: "{subscription_item.id}"
        subtotal: "{amount}"
        tax_amounts: []
        tax_rates: []
        taxes: []
        type: subscription
        unit_amount_excluding_tax: "{price.unit_amount_decimal}"

    invoice:
      id: "in_{alnum:24}"
      expandable: [confirmation_secret, payments]
      hide: [application_fee_amount, charge, discount, paid, paid_out_of_band, payment_intent, quote, subscription,
             subscription_details, tax, total_tax_amounts, transfer_data]
      value:
        id: "{invoice.id}"
        object: invoice
        account_country: US
        account_name: Lamp and Co
        account_tax_ids: null
        amount_due: "{amount}"
        amount_overpaid: 0
        amount_paid: 0
        amount_remaining: "{amount}"
        amount_shipping: 0
        application: null
        application_fee_amount: null
        attempt_count: 0
        attempted: false
        auto_advance: false
        automatic_tax: {disabled_reason: null, enabled: false, liability: null, provider: null, status: null}
        automatically_finalizes_at: null
        billing_reason: "{billing_reason}"
        charge: null
        collection_method: charge_automatically
        confirmation_secret: {client_secret: "{intent.client_secret}", type: payment_intent}
        created: "{now}"
        currency: "{currency}"
        custom_fields: null
        customer: "{customer.id}"
        customer_account: null
        customer_address: null
        customer_email: "{buyer.email}"
        customer_name: "{buyer.name}"
        customer_phone: null
        customer_shipping: null
        customer_tax_exempt: none
        customer_tax_ids: []
        default_payment_method: null
        default_source: null
        default_tax_rates: []
        description: null
        discount: null
        discounts: []
        due_date: null
        effective_at: "{now}"
        ending_balance: 0
        footer: null
        from_invoice: null
        hosted_invoice_url: "https://invoice.stripe.example/{invoice.id}"
        invoice_pdf: "https://invoice.stripe.example/{invoice.id}/pdf"
        issuer: {type: self}
        last_finalization_error: null
        latest_revision: null
        lines: {object: list, data: ["{invoice_line}"], has_more: false, total_count: 1, url: "/v1/invoices/{invoice.id}/lines"}
        livemode: "{live}"
        metadata: {}
        next_payment_attempt: null
        number: "{customer.invoice_prefix}-{digits:4}"
        on_behalf_of: null
        paid: false
        paid_out_of_band: false
        parent:
          quote_details: null
          subscription_details: {metadata: "{subscription_metadata}", subscription: "{subscription.id}"}
          type: subscription_details
        payment_intent: "{intent.id}"
        payment_settings: {default_mandate: null, payment_method_options: null, payment_method_types: null}
        payments:
          object: list
          data:
            - id: "inpay_{alnum:24}"
              object: invoice_payment
              amount_paid: null
              amount_requested: "{amount}"
              created: "{now}"
              currency: "{currency}"
              invoice: "{invoice.id}"
              is_default: true
              livemode: "{live}"
              payment: {payment_intent: "{intent.id}", type: payment_intent}
              status: open
              status_transitions: {canceled_at: null, paid_at: null}
          has_more: false
          url: /v1/invoice_payments
        period_end: "{period_start}"
        period_start: "{period_start}"
        post_payment_credit_notes_amount: 0
        pre_payment_credit_notes_amount: 0
        quote: null
        receipt_number: null
        rendering: null
        shipping_cost: null
        shipping_details: null
        starting_balance: 0
        statement_descriptor: null
        status: open
        status_transitions: {finalized_at: "{now}", marked_uncollectible_at: null, paid_at: null, voided_at: null}
        subscription: "{subscription.id}"
        subscription_details: {metadata: "{subscription_metadata}"}
        subtotal: "{amount}"
        subtotal_excluding_tax: "{amount}"
        tax: null
        test_clock: null
        total: "{amount}"
        total_discount_amounts: []
        total_excluding_tax: "{amount}"
        total_pretax_credit_amounts: []
        total_tax_amounts: []
        total_taxes: []
        transfer_data: null
        webhooks_delivered_at: "{now}"

  stories:
    card:
      kind: paid
      summary: The buyer pays by card.
      documented: &checkout Stripe's guide to fulfilling Checkout orders
      when: &one-off {mode: payment}
      steps:
        - &pay
          means: paid
          set:
            <<:
              - &charged
                intent.status: succeeded
                intent.amount_capturable: 0
                intent.amount_received: "{amount}"
                intent.last_payment_error: null
                intent.latest_charge: "{charge.id}"
                intent.payment_method: "{method.id}"
                charge.status: succeeded
                charge.paid: true
                charge.captured: true
                charge.amount_captured: "{amount}"
                charge.balance_transaction: "{transaction.id}"
              - &completed
                session.status: complete
                session.url: null
                session.customer: "{payer}"
                session.customer_details:
                  {address: "{address}", business_name: null, email: "{buyer.email}", individual_name: null,
                   name: "{buyer.name}", phone: "{phone}", tax_exempt: none, tax_ids: []}
                session.collected_information.shipping_details: "{shipping}"
                session.shipping_details: "{shipping}"
            session.payment_intent: "{intent.id}"
            session.payment_status: paid
          send: [payment_intent.succeeded, charge.succeeded, checkout.session.completed]

    declined:
      kind: declined
      summary: The card is declined, and the buyer gives up.
      documented: &intents Stripe's page on the life of a PaymentIntent
      when: *one-off
      steps:
        - &decline
          means: declined
          set:
            <<: &refused
              intent.status: requires_payment_method
              intent.payment_method: null
              intent.latest_charge: "{charge.id}"
              intent.last_payment_error:
                {charge: "{charge.id}", code: card_declined, decline_code: insufficient_funds,
                 message: The card has too little money on it., payment_method: "{method}", type: card_error}
              charge.status: failed
              charge.failure_code: card_declined
              charge.failure_message: The card has too little money on it.
              charge.outcome.network_status: declined_by_network
              charge.outcome.reason: insufficient_funds
              charge.outcome.seller_message: The bank declined the payment.
              charge.outcome.type: issuer_declined
              charge.receipt_url: null
            session.payment_intent: "{intent.id}"
          send: [payment_intent.payment_failed, charge.failed]

    declined-then-paid:
      kind: declined-then-paid
      summary: The first card is declined, and a second one pays.
      documented: *intents
      when: *one-off
      steps: [*decline, {<<: *pay, new: [charge, method]}]

    abandoned:
      kind: voided
      summary: The buyer leaves, and the payment expires.
      documented: *checkout
      when: *one-off
      steps:
        - {means: pending, set: {session.payment_intent: "{intent.id}"}, send: [payment_intent.created]}
        - means: voided
          set:
            <<: &canceled {intent.status: canceled, intent.amount_capturable: 0, intent.canceled_at: "{now}"}
            intent.cancellation_reason: automatic
            session.status: expired
            session.url: null
          send: [payment_intent.canceled, checkout.session.expired]

    hold-released:
      kind: voided
      summary: An amount is held on the card, and released without being captured.
      documented: Stripe's page on placing a hold
      when: {mode: payment, capture: manual}
      steps:
        - means: authorised
          set:
            intent.capture_method: manual
            intent.status: requires_capture
            intent.amount_capturable: "{amount}"
            intent.latest_charge: "{charge.id}"
            intent.payment_method: "{method.id}"
            charge.status: succeeded
            charge.paid: true
          send: [payment_intent.amount_capturable_updated]
        - {means: voided, set: {<<: *canceled, intent.cancellation_reason: abandoned}, send: [payment_intent.canceled]}

    bank-debit:
      kind: delayed
      summary: The buyer finishes Checkout with a bank debit, which clears days later.
      documented: *checkout
      when: &slow {mode: payment, delays: true}
      steps:
        - &debit
          means: pending
          set:
            method_type: us_bank_account
            <<: *completed
            session.payment_intent: "{intent.id}"
            intent.status: processing
            intent.latest_charge: "{charge.id}"
            intent.payment_method: "{method.id}"
          send: [payment_intent.processing, charge.pending, checkout.session.completed]
        - means: paid
          set: {<<: *charged, session.payment_status: paid}
          send: [payment_intent.succeeded, charge.succeeded, checkout.session.async_payment_succeeded]

    bank-debit-fails:
      kind: delayed-then-failed
      summary: The buyer finishes Checkout with a bank debit, which the bank refuses days later.
      documented: *checkout
      when: *slow
      steps:
        - *debit
        - means: declined
          set:
            <<: *refused
            intent.last_payment_error:
              {charge: "{charge.id}", code: insufficient_funds, message: The account has too little money in it., payment_method: "{method}", type: card_error}
            charge.failure_code: insufficient_funds
            charge.failure_message: The account has too little money in it.
          send: [payment_intent.payment_failed, charge.failed, checkout.session.async_payment_failed]

    bank-debit-pending:
      kind: pending
      summary: The buyer finishes Checkout with a bank debit, which has not cleared yet.
      documented: *checkout
      when: *slow
      steps: [*debit]

    refund:
      kind: refunded
      summary: A payment is refunded whole.
      documented: &refunds Stripe's page on refunds
      when: *one-off
      steps:
        - *pay
        - &refund-the-rest
          means: refunded
          new: [refund]
          set: &refunded
            charge.amount_refunded: "{charge.amount_refunded + refund.amount}"
            charge.refunded: "{charge.amount_refunded == charge.amount}"
            charge.refunds.data.-1: "{refund}"
          send: [charge.refunded, refund.created]

    part-refund:
      kind: refunded-in-part
      summary: A quarter of a payment is refunded.
      documented: *refunds
      when: *one-off
      steps:
        - *pay
        - &refund-a-quarter {<<: *refund-the-rest, means: refunded-in-part, set: {refund.amount: "{amount / 4}", <<: *refunded}}

    two-refunds:
      kind: refunded-in-parts
      summary: A quarter of a payment is refunded, and later another.
      documented: *refunds
      when: *one-off
      steps: [*pay, *refund-a-quarter, *refund-a-quarter]

    dispute-won:
      kind: dispute-won
      summary: The buyer disputes a payment, and the shop wins.
      documented: &disputes Stripe's page on how disputes work
      when: *one-off
      steps:
        - *pay
        - &dispute {means: disputed, set: {charge.disputed: true}, send: [charge.dispute.created, charge.dispute.funds_withdrawn]}
        - means: dispute-won
          set: {dispute.status: won, dispute.is_charge_refundable: true, dispute.evidence_details.has_evidence: true, dispute.evidence_details.submission_count: 1}
          send: [charge.dispute.closed, charge.dispute.funds_reinstated]

    dispute-lost:
      kind: dispute-lost
      summary: The buyer disputes a payment, and wins.
      documented: *disputes
      when: *one-off
      steps: [*pay, *dispute, {means: dispute-lost, set: {dispute.status: lost}, send: [charge.dispute.closed]}]

    subscription:
      kind: subscription
      summary: A subscription starts, is renewed twice, and is cancelled.
      documented: &billing Stripe's page on webhooks for subscriptions
      when: &recurring {mode: subscription}
      steps:
        - &subscribe
          means: started
          set: &subscribed
            mode: subscription
            <<:
              - *charged
              - *completed
              - &invoice-paid
                invoice.status: paid
                invoice.paid: true
                invoice.amount_paid: "{amount}"
                invoice.amount_remaining: 0
                invoice.attempt_count: "{invoice.attempt_count + 1}"
                invoice.attempted: true
                invoice.charge: "{charge.id}"
                invoice.next_payment_attempt: null
                invoice.status_transitions.paid_at: "{now}"
                invoice.payments.data.0.status: paid
                invoice.payments.data.0.amount_paid: "{amount}"
                invoice.payments.data.0.status_transitions.paid_at: "{now}"
                subscription.status: active
            subscription.default_payment_method: "{method.id}"
            session.subscription: "{subscription.id}"
            session.invoice: "{invoice.id}"
            session.invoice_creation: null
            session.payment_status: paid
          send: [customer.subscription.created, invoice.paid, invoice.payment_succeeded, checkout.session.completed]
        - &renew
          means: renewed
          new: &next-invoice [invoice, invoice_line, intent, charge, transaction]
          set:
            <<:
              - &next-period
                billing_reason: subscription_cycle
                period_start: "{period_end}"
                period_end: {$if: "{interval == 'year'}", $then: "{period_start + 1y}", $else: "{period_start + 1mo}"}
                invoice.period_start: "{subscription_item.current_period_start}"
                subscription_item.current_period_start: "{period_start}"
                subscription_item.current_period_end: "{period_end}"
                subscription.items.data.0: "{subscription_item}"
                subscription.current_period_start: "{period_start}"
                subscription.current_period_end: "{period_end}"
                subscription.latest_invoice: "{invoice.id}"
              - *charged
              - *invoice-paid
          send: &renewal [customer.subscription.updated, invoice.paid, invoice.payment_succeeded]
        - *renew
        - means: ended
          set: &ended
            subscription.status: canceled
            subscription.canceled_at: "{now}"
            subscription.ended_at: "{now}"
            subscription.cancellation_details.reason: cancellation_requested
          send: [customer.subscription.deleted]

    subscription-incomplete:
      kind: subscription-change
      summary: A subscription is created incomplete, and becomes active when its first invoice is paid.
      documented: *billing
      when: *recurring
      steps:
        - {means: pending, set: {mode: subscription}, send: [customer.subscription.created, invoice.finalized]}
        - {<<: *subscribe, send: [customer.subscription.updated, invoice.paid, invoice.payment_succeeded, checkout.session.completed]}

    subscription-past-due:
      kind: subscription-change
      summary: A renewal is declined, and paid at the next attempt.
      documented: *billing
      when: *recurring
      steps:
        - *subscribe
        - means: changed
          new: *next-invoice
          set:
            <<: [*next-period, *refused]
            invoice.attempt_count: 1
            invoice.attempted: true
            invoice.charge: "{charge.id}"
            invoice.next_payment_attempt: "{now + 3d}"
            subscription.status: past_due
          send: [customer.subscription.updated, invoice.payment_failed]
        - {means: renewed, new: [charge], set: {<<: [*charged, *invoice-paid]}, send: *renewal}

  api:
    documented: Stripe's API reference, stripe-node and stripe-go
    auth: {in: [bearer, basic]}
    headers: {Request-Id: "req_{alnum:14}", Stripe-Version: "{option.api_version}"}
    expand: expand
    idempotency: Idempotency-Key
    list: {limit: limit, default: 10, after: starting_after, answer: {object: list, data: "{items}", has_more: "{has_more}", url: "{url}"}}
    error: {error: {message: "{message}", param: "{param}", type: invalid_request_error}}
    errors:
      not_found: {body: {error: {code: resource_missing, message: "No such {object}: '{id}'", param: id, type: invalid_request_error}}}
      unauthorized: {headers: {WWW-Authenticate: Basic realm="Stripe"}}
      unavailable: {body: {error: {message: "{message}", type: api_error}}}

webhooks:
  payment_intent.succeeded:
    post:
      summary: A payment has gone through.
      x-hookproof: {documented: *sdks, variants: {bank debit: {story: bank-debit}}}
      requestBody: &intent-event
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PaymentIntentEvent"}
            example: &event
              id: "{event.id}"
              object: event
              api_version: "{option.api_version}"
              created: "{now}"
              data: {object: "{intent}"}
              livemode: "{live}"
              pending_webhooks: 1
              request: {id: "req_{alnum:14}", idempotency_key: "{uuid}"}
              type: "{event.type}"

  payment_intent.payment_failed:
    post:
      summary: An attempt to pay has failed.
      x-hookproof: {documented: *sdks, fields: &unpaid-intent {amount: [data.object.amount]}}
      requestBody: *intent-event

  charge.refunded:
    post:
      summary: A payment was refunded, whole or in part.
      x-hookproof:
        documented: *sdks
        follows: payment_intent.succeeded
        fields: {reference: &of-intent {at: [data.object.payment_intent]}, amount: [data.object.amount, data.object.amount_captured, data.object.amount_refunded]}
        variants: {in part: {story: part-refund}}
      requestBody: &charge-changed-event
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ChargeEvent"}
            example: {<<: *event, data: {object: "{charge}", previous_attributes: "{charge|changed}"}}

  checkout.session.completed:
    post:
      summary: A customer has finished Checkout. The payment may still be on its way.
      x-hookproof:
        documented: *sdks
        when: &in-checkout {flow: checkout}
        fields: &session-fields {amount: [data.object.amount_subtotal, data.object.amount_total], text: data.object.customer_details.name}
        variants:
          subscription mode: {story: subscription}
          unpaid: {story: bank-debit}
      requestBody: &session-event
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SessionEvent"}
            example: {<<: *event, data: {object: "{session}"}}

  invoice.paid:
    post:
      summary: An invoice was paid, or marked as paid.
      x-hookproof:
        documented: *sdks
        fields: &paid-invoice
          amount: [data.object.amount_due, data.object.amount_paid, data.object.subtotal, data.object.total, data.object.lines.data.0.amount]
          text: data.object.customer_name
        variants: {renewal: {story: subscription, step: 2}}
      requestBody: &invoice-event
        content:
          application/json:
            schema: {$ref: "#/components/schemas/InvoiceEvent"}
            example: {<<: *event, data: {object: "{invoice}"}}

  customer.subscription.updated:
    post:
      summary: A subscription has changed.
      x-hookproof:
        documented: *sdks
        story: subscription-incomplete
        fields: &subscription-fields
          amount: [data.object.items.data.0.price.unit_amount, data.object.items.data.0.price.unit_amount_decimal]
        variants:
          renewed: {story: subscription}
          past due: {story: subscription-past-due}
          ending with its period:
            set: {subscription.cancel_at_period_end: true, subscription.cancel_at: "{period_end}", subscription.canceled_at: "{now}"}
      requestBody: &subscription-changed-event
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SubscriptionEvent"}
            example: {<<: *event, data: {object: "{subscription}", previous_attributes: "{subscription|changed}"}}

  customer.subscription.deleted:
    post:
      summary: A subscription has ended.
      x-hookproof:
        documented: *sdks
        follows: customer.subscription.updated
        fields: *subscription-fields
      requestBody: &subscription-event
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SubscriptionEvent"}
            example: {<<: *event, data: {object: "{subscription}"}}

  payment_intent.created:
    post:
      summary: A payment was begun.
      x-hookproof: {documented: *sdks, fields: *unpaid-intent}
      requestBody: *intent-event

  payment_intent.processing:
    post:
      summary: A payment is on its way, and may yet fail.
      x-hookproof: {documented: *sdks, fields: *unpaid-intent}
      requestBody: *intent-event

  payment_intent.amount_capturable_updated:
    post:
      summary: An amount is held on a card, ready to be captured.
      x-hookproof: {documented: *sdks, fields: *unpaid-intent}
      requestBody: *intent-event

  payment_intent.canceled:
    post:
      summary: A payment was called off.
      x-hookproof: {documented: *sdks, fields: *unpaid-intent}
      requestBody: *intent-event

  charge.succeeded:
    post:
      summary: A charge has gone through.
      x-hookproof: {documented: *sdks, fields: &of-payment {reference: *of-intent, amount: [data.object.amount]}}
      requestBody: &charge-event
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ChargeEvent"}
            example: {<<: *event, data: {object: "{charge}"}}

  charge.pending:
    post:
      summary: A charge waits for the bank.
      x-hookproof: {documented: *sdks, fields: *of-payment}
      requestBody: *charge-event

  charge.failed:
    post:
      summary: A charge was refused.
      x-hookproof: {documented: *sdks, fields: *of-payment}
      requestBody: *charge-event

  refund.created:
    post:
      summary: A refund was made.
      x-hookproof: {documented: *sdks, fields: *of-payment}
      requestBody: &refund-event
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RefundEvent"}
            example: {<<: *event, data: {object: "{refund}"}}

  charge.dispute.created:
    post:
      summary: A buyer has disputed a charge.
      x-hookproof: {documented: *sdks, fields: *of-payment}
      requestBody: &dispute-event
        content:
          application/json:
            schema: {$ref: "#/components/schemas/DisputeEvent"}
            example: {<<: *event, data: {object: "{dispute}"}}

  charge.dispute.funds_withdrawn:
    post:
      summary: The disputed amount was taken from the balance.
      x-hookproof: {documented: *sdks, follows: charge.dispute.created, fields: *of-payment}
      requestBody: *dispute-event

  charge.dispute.closed:
    post:
      summary: A dispute is over. Its status says who won.
      x-hookproof:
        documented: *sdks
        follows: charge.dispute.created
        fields: *of-payment
        variants: {lost: {story: dispute-lost}}
      requestBody: *dispute-event

  charge.dispute.funds_reinstated:
    post:
      summary: The disputed amount is back in the balance.
      x-hookproof: {documented: *sdks, follows: charge.dispute.created, fields: *of-payment}
      requestBody: *dispute-event

  checkout.session.async_payment_succeeded:
    post:
      summary: The delayed payment of a finished Checkout has arrived.
      x-hookproof:
        documented: *sdks
        when: *in-checkout
        fields: *session-fields
      requestBody: *session-event

  checkout.session.async_payment_failed:
    post:
      summary: The delayed payment of a finished Checkout has failed.
      x-hookproof:
        documented: *sdks
        when: *in-checkout
        fields: *session-fields
      requestBody: *session-event

  checkout.session.expired:
    post:
      summary: A Checkout session ran out before it was finished.
      x-hookproof:
        documented: *sdks
        when: *in-checkout
        fields: *session-fields
      requestBody: *session-event

  customer.subscription.created:
    post:
      summary: A subscription was created. It may not be paid yet.
      x-hookproof:
        documented: *sdks
        fields: *subscription-fields
        variants: {incomplete: {story: subscription-incomplete}}
      requestBody: *subscription-event

  customer.subscription.trial_will_end:
    post:
      summary: A trial ends in three days.
      x-hookproof:
        documented: *sdks
        fields: *subscription-fields
        set: {mode: subscription, period_end: "{now + 3d}", subscription.status: trialing, subscription.trial_start: "{now}", subscription.trial_end: "{period_end}"}
      requestBody: *subscription-event

  invoice.finalized:
    post:
      summary: An invoice is ready to be paid.
      x-hookproof:
        documented: *sdks
        fields: &open-invoice {amount: [data.object.amount_due, data.object.subtotal, data.object.total], text: data.object.customer_name}
      requestBody: *invoice-event

  invoice.payment_succeeded:
    post:
      summary: An attempt to pay an invoice has gone through.
      x-hookproof: {documented: *sdks, fields: *paid-invoice}
      requestBody: *invoice-event

  invoice.payment_failed:
    post:
      summary: An attempt to pay an invoice has failed.
      x-hookproof: {documented: *sdks, fields: *open-invoice}
      requestBody: *invoice-event

  setup_intent.succeeded:
    post:
      summary: A payment method was saved for later.
      x-hookproof: {documented: *sdks, set: {setup_intent.status: succeeded, setup_intent.payment_method: "{method.id}"}}
      requestBody: &setup-intent-event
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SetupIntentEvent"}
            example: {<<: *event, data: {object: "{setup_intent}"}}

  customer.created:
    post:
      summary: A customer was created.
      x-hookproof: {documented: *sdks, fields: &named {text: data.object.name}}
      requestBody: &customer-event
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CustomerEvent"}
            example: {<<: *event, data: {object: "{customer}"}}

  customer.updated:
    post:
      summary: A customer has changed.
      x-hookproof:
        documented: *sdks
        fields: *named
        set: {customer.address: "{address}"}
      requestBody: &customer-changed-event
        content:
          application/json:
            schema: {$ref: "#/components/schemas/CustomerEvent"}
            example: {<<: *event, data: {object: "{customer}", previous_attributes: "{customer|changed}"}}

  customer.deleted:
    post:
      summary: A customer was deleted.
      x-hookproof: {documented: *sdks, fields: *named}
      requestBody: *customer-event

  product.created:
    post:
      summary: A product was created.
      x-hookproof: {documented: *sdks, fields: *named}
      requestBody: &product-event
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ProductEvent"}
            example: {<<: *event, data: {object: "{product}"}}

  product.updated:
    post:
      summary: A product has changed.
      x-hookproof:
        documented: *sdks
        fields: *named
        set: {product.description: Oiled wood with a linen shade}
      requestBody: &product-changed-event
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ProductEvent"}
            example: {<<: *event, data: {object: "{product}", previous_attributes: "{product|changed}"}}

  product.deleted:
    post:
      summary: A product was deleted.
      x-hookproof:
        documented: *sdks
        fields: *named
        set: {product.active: false}
      requestBody: *product-event

  price.created:
    post:
      summary: A price was created.
      x-hookproof:
        documented: *sdks
        fields: &price-fields {amount: [data.object.unit_amount, data.object.unit_amount_decimal]}
        variants: {recurring: {set: {mode: subscription}}}
      requestBody: &price-event
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PriceEvent"}
            example: {<<: *event, data: {object: "{price}"}}

  price.updated:
    post:
      summary: A price has changed.
      x-hookproof:
        documented: *sdks
        fields: *price-fields
        set: {price.nickname: Spring sale}
      requestBody: &price-changed-event
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PriceEvent"}
            example: {<<: *event, data: {object: "{price}", previous_attributes: "{price|changed}"}}

  price.deleted:
    post:
      summary: A price was deleted.
      x-hookproof:
        documented: *sdks
        fields: *price-fields
        set: {price.active: false}
      requestBody: *price-event

paths:
  /v1/checkout/sessions:
    get:
      operationId: listSessions
      summary: List Checkout sessions.
      x-hookproof:
        list: session
        where: {customer: "{request.customer}", payment_intent: "{request.payment_intent}", status: "{request.status}", subscription: "{request.subscription}"}
    post:
      operationId: createSession
      summary: Start a Checkout.
      x-hookproof:
        create: session
        checkout: true
        require: [mode]
        use: &customer {customer: "{request.customer}"}
        each:
          in: "{request.line_items}"
          new: [product, price, line, recurring]
          use: {price: "{item.price}", product: {$if: "{item.price}", $then: "{price.product}", $else: "{item.price_data.product}"}}
          set:
            mode: "{request.mode}"
            lines: {$if: "{index == 0}", $then: []}
            currency: "{item.price_data.currency or price.currency|lower}"
            interval: "{item.price_data.recurring.interval}"
            unit_amount: "{item.price_data.unit_amount or item.price_data.unit_amount_decimal|number}"
            goods: "{item.price_data.product_data.name or product.name}"
            quantity: "{item.quantity or 1|number}"
            product.description: "{item.price_data.product_data.description}"
            product.images: "{item.price_data.product_data.images}"
            product.metadata: "{item.price_data.product_data.metadata}"
            # A price that the account only knows by its id is whatever the shop uses it as.
            <<: &as-used
              price.recurring: "{price.recurring or recurring}"
              price.type: "{price.recurring|pick:recurring,one_time}"
            lines.-1: "{line}"
        set:
          mode: "{request.mode}"
          amount: "{lines.#.amount_total|sum}"
          interval: "{price.recurring.interval}"
          flow: checkout
          capture: "{request.payment_intent_data.capture_method or 'automatic'}"
          # With no list of methods, the dashboard decides, and may add a slow one at any time.
          delays: &delays
            $if: {$each: "{request.payment_method_types or slow_methods}", $as: {$if: "{item in slow_methods}", $then: true}}
            $then: true
            $else: false
          buyer.email: {$if: "{request.customer}", $then: "{customer.email or buyer.email}", $else: "{request.customer_email}"}
          description: "{request.payment_intent_data.description or request.subscription_data.description or null}"
          intent_metadata: "{request.payment_intent_data.metadata}"
          subscription_metadata: "{request.subscription_data.metadata}"
          shipping: {$if: "{request.shipping_address_collection}", $then: {address: "{address}", name: "{buyer.name}"}}
          phone: {$if: "{request.phone_number_collection.enabled|bool}", $then: "+15035550142"}
          # A one-off payment has no customer, unless the shop names one or asks for one.
          payer:
            $if: "{mode == 'payment'}"
            $then: {$if: "{request.customer_creation == 'always'}", $then: "{customer.id}", $else: "{request.customer or null}"}
          session.customer: "{request.customer or null}"
          session.customer_email: "{request.customer_email or null}"
          session.client_reference_id: "{request.client_reference_id or null}"
          session.cancel_url: "{request.cancel_url or null}"
          session.success_url: "{request.success_url or null}"
          session.client_secret: {$if: "{request.return_url}", $then: "{session.id}_secret_{alnum:25}"}
          success_url: "{request.success_url or request.return_url|fill:CHECKOUT_SESSION_ID,session.id}"
          cancel_url: "{request.cancel_url}"
          session.allow_promotion_codes: "{request.allow_promotion_codes|bool}"
          session.custom_fields:
            $each: "{request.custom_fields}"
            $as:
              key: "{item.key}"
              label: "{item.label}"
              optional: "{item.optional or false|bool}"
              type: "{item.type}"
              dropdown: {$if: "{item.type == 'dropdown'}", $then: {default_value: null, options: "{item.dropdown.options}", value: "{item.dropdown.options.0.value}"}}
              numeric: {$if: "{item.type == 'numeric'}", $then: {default_value: null, maximum_length: null, minimum_length: null, value: "{digits:6}"}}
              text: {$if: "{item.type == 'text'}", $then: {default_value: null, maximum_length: null, minimum_length: null, value: "{lower:8}"}}
        copy: [billing_address_collection, customer_creation, expires_at, locale, metadata, payment_method_types,
               phone_number_collection, return_url, shipping_address_collection, submit_type, ui_mode]
  /v1/checkout/sessions/{id}:
    get: {operationId: getSession, summary: Read a Checkout session., x-hookproof: {read: session}}
    post: {operationId: updateSession, summary: Change a Checkout session's metadata., x-hookproof: {update: session, copy: [metadata]}}
  /v1/checkout/sessions/{id}/line_items:
    get: {operationId: listLineItems, summary: List what a Checkout session sells., x-hookproof: {read: session, answer: "{session.line_items}"}}
  /v1/checkout/sessions/{id}/expire:
    post: {operationId: expireSession, summary: Close a Checkout session., x-hookproof: {update: session, set: {session.status: expired, session.url: null}}}

  /v1/payment_intents:
    get: {operationId: listIntents, summary: List PaymentIntents., x-hookproof: {list: intent, where: *customer}}
    post:
      operationId: createIntent
      summary: Start a payment without Checkout.
      x-hookproof:
        create: intent
        checkout: true
        require: [amount, currency]
        use: *customer
        set:
          flow: direct
          mode: payment
          amount: "{request.amount|number}"
          currency: "{request.currency|lower}"
          capture: "{request.capture_method or 'automatic'}"
          delays: *delays
          buyer.email: "{request.receipt_email}"
          description: "{request.description or null}"
          payer: "{request.customer or null}"
          intent.receipt_email: "{request.receipt_email or null}"
        copy: [metadata, payment_method_types, setup_future_usage, shipping, statement_descriptor_suffix, transfer_group]
  /v1/payment_intents/{id}:
    get: {operationId: getIntent, summary: Read a PaymentIntent., x-hookproof: {read: intent}}
    post:
      operationId: updateIntent
      summary: Change a PaymentIntent.
      x-hookproof: {update: intent, set: {amount: "{request.amount|number}"}, copy: [amount, customer, description, metadata, receipt_email, shipping]}
  /v1/payment_intents/{id}/capture:
    post: {operationId: captureIntent, summary: Take the amount that is held., x-hookproof: {update: intent, set: *charged}}
  /v1/payment_intents/{id}/cancel:
    post: {operationId: cancelIntent, summary: Call a payment off., x-hookproof: {update: intent, set: *canceled, copy: [cancellation_reason]}}

  /v1/charges:
    get: {operationId: listCharges, summary: List charges., x-hookproof: {list: charge, where: {<<: *customer, payment_intent: "{request.payment_intent}"}}}
  /v1/charges/{id}:
    get: {operationId: getCharge, summary: Read a charge., x-hookproof: {read: charge}}
    post: {operationId: updateCharge, summary: Change a charge., x-hookproof: {update: charge, copy: [description, metadata, receipt_email]}}
  /v1/balance_transactions/{id}:
    get: {operationId: getBalanceTransaction, summary: Read a charge's fee and net amount., x-hookproof: {read: transaction}}
  /v1/payment_methods/{id}:
    get: {operationId: getPaymentMethod, summary: Read a payment method., x-hookproof: {read: method}}
  /v1/setup_intents/{id}:
    get: {operationId: getSetupIntent, summary: Read a SetupIntent., x-hookproof: {read: setup_intent}}

  /v1/refunds:
    get:
      operationId: listRefunds
      summary: List refunds.
      x-hookproof: {list: refund, where: &payment {charge: "{request.charge}", payment_intent: "{request.payment_intent}"}}
    post:
      operationId: createRefund
      summary: Refund a payment, whole or in part.
      x-hookproof:
        create: refund
        within: "{request.payment_intent or request.charge}"
        set: {refund.amount: "{request.amount|number}", <<: *refunded}
        copy: [metadata, reason]
  /v1/refunds/{id}:
    get: {operationId: getRefund, summary: Read a refund., x-hookproof: {read: refund}}
  /v1/disputes:
    get: {operationId: listDisputes, summary: List disputes., x-hookproof: {list: dispute, where: *payment}}
  /v1/disputes/{id}:
    get: {operationId: getDispute, summary: Read a dispute., x-hookproof: {read: dispute}}

  /v1/customers:
    get: {operationId: listCustomers, summary: List customers., x-hookproof: {list: customer, where: {email: "{request.email}"}}}
    post:
      operationId: createCustomer
      summary: Create a customer.
      x-hookproof:
        create: customer
        set: {customer.email: "{request.email or null}", customer.name: "{request.name or null}"}
        copy: &customer-fields [address, description, email, invoice_settings, metadata, name, phone, preferred_locales, shipping]
  /v1/customers/{id}:
    get: {operationId: getCustomer, summary: Read a customer., x-hookproof: {read: customer}}
    post: {operationId: updateCustomer, summary: Change a customer., x-hookproof: {update: customer, copy: *customer-fields}}

  /v1/subscriptions:
    get:
      operationId: listSubscriptions
      summary: List subscriptions.
      x-hookproof: {list: subscription, where: {<<: *customer, status: {$if: "{request.status != 'all'}", $then: "{request.status}"}}}
    post:
      operationId: createSubscription
      summary: Start a subscription without Checkout.
      x-hookproof:
        create: subscription
        checkout: true
        require: [customer, items]
        use: {<<: *customer, price: "{request.items.0.price}"}
        set:
          flow: direct
          mode: subscription
          <<: *as-used
          currency: "{price.currency}"
          interval: "{price.recurring.interval}"
          quantity: "{request.items.0.quantity|number}"
          amount: "{price.unit_amount * quantity}"
          buyer.email: "{customer.email or buyer.email}"
          description: "{request.description or null}"
          subscription_metadata: "{request.metadata}"
  /v1/subscriptions/{id}:
    get: {operationId: getSubscription, summary: Read a subscription., x-hookproof: {read: subscription}}
    post:
      operationId: updateSubscription
      summary: Change a subscription.
      x-hookproof: {update: subscription, copy: [cancel_at_period_end, default_payment_method, description, metadata]}
    delete: {operationId: cancelSubscription, summary: End a subscription now., x-hookproof: {update: subscription, set: *ended}}
  /v1/subscription_items:
    get: {operationId: listSubscriptionItems, summary: List a subscription's items., x-hookproof: {list: subscription_item, where: {subscription: "{request.subscription}"}}}
  /v1/subscription_items/{id}:
    get: {operationId: getSubscriptionItem, summary: Read a subscription's item., x-hookproof: {read: subscription_item}}

  /v1/invoices:
    get:
      operationId: listInvoices
      summary: List invoices.
      x-hookproof: {list: invoice, where: {<<: *customer, status: "{request.status}", subscription: "{request.subscription}"}}
  /v1/invoices/{id}:
    get: {operationId: getInvoice, summary: Read an invoice., x-hookproof: {read: invoice}}
    post: {operationId: updateInvoice, summary: Change an invoice., x-hookproof: {update: invoice, copy: [description, footer, metadata]}}
  /v1/invoices/{id}/lines:
    get: {operationId: listInvoiceLines, summary: List an invoice's lines., x-hookproof: {read: invoice, answer: "{invoice.lines}"}}

  /v1/prices:
    get:
      operationId: listPrices
      summary: List prices.
      x-hookproof: {list: price, where: {lookup_key: "{request.lookup_keys}", product: "{request.product}", type: "{request.type}"}}
    post:
      operationId: createPrice
      summary: Create a price.
      x-hookproof:
        create: price
        require: [currency]
        use: {product: "{request.product}"}
        set:
          mode: {$if: "{request.recurring}", $then: subscription}
          interval: "{request.recurring.interval}"
          amount: "{request.unit_amount|number}"
          currency: "{request.currency|lower}"
          goods: "{request.product_data.name}"
        copy: [lookup_key, metadata, nickname]
  /v1/prices/{id}:
    get: {operationId: getPrice, summary: Read a price., x-hookproof: {read: price}}
  /v1/plans/{id}:
    get: {operationId: getPlan, summary: Read a price as a plan., x-hookproof: {read: price, answer: "{plan}"}}
  /v1/products:
    get: {operationId: listProducts, summary: List products., x-hookproof: {list: product}}
    post:
      operationId: createProduct
      summary: Create a product.
      x-hookproof: {create: product, require: [name], copy: &product-fields [active, description, images, metadata, name]}
  /v1/products/{id}:
    get: {operationId: getProduct, summary: Read a product., x-hookproof: {read: product}}
    post: {operationId: updateProduct, summary: Change a product., x-hookproof: {update: product, copy: *product-fields}}

  /v1/events:
    get: {operationId: listEvents, summary: List events., x-hookproof: {list: event, where: {type: "{request.type}"}}}
  /v1/events/{id}:
    get: {operationId: getEvent, summary: Read an event., x-hookproof: {read: event}}
  /v1/account:
    get: {operationId: getOwnAccount, summary: Read the account., x-hookproof: {read: account}}
  /v1/accounts/{id}:
    get: {operationId: getAccount, summary: Read an account by its id., x-hookproof: {read: account}}

components:
  schemas:
    Event:
      type: object
      required: [id, object, api_version, created, data, livemode, pending_webhooks, request, type]
      properties:
        id: &string {type: string}
        object: {type: string, enum: [event]}
        api_version: *string
        created: &integer {type: integer}
        data: {type: object, required: [object]}
        livemode: {type: boolean}
        pending_webhooks: *integer
        request:
          description: Both values are null when no API call caused the event.
          type: object
          required: [id, idempotency_key]
          properties: {id: &maybe {type: [string, "null"]}, idempotency_key: *maybe}
        type: *string
    PaymentIntentEvent:
      allOf:
        - &envelope {$ref: "#/components/schemas/Event"}
        - properties: {data: {required: [object], properties: {object: {$ref: "#/components/schemas/PaymentIntent"}}}}
    ChargeEvent:
      allOf: [*envelope, {properties: {data: {required: [object], properties: {object: {$ref: "#/components/schemas/Charge"}}}}}]
    SessionEvent:
      allOf: [*envelope, {properties: {data: {required: [object], properties: {object: {$ref: "#/components/schemas/Session"}}}}}]
    InvoiceEvent:
      allOf: [*envelope, {properties: {data: {required: [object], properties: {object: {$ref: "#/components/schemas/Invoice"}}}}}]
    SubscriptionEvent:
      allOf: [*envelope, {properties: {data: {required: [object], properties: {object: {$ref: "#/components/schemas/Subscription"}}}}}]
    RefundEvent:
      allOf: [*envelope, {properties: {data: {required: [object], properties: {object: {$ref: "#/components/schemas/Refund"}}}}}]
    DisputeEvent:
      allOf: [*envelope, {properties: {data: {required: [object], properties: {object: {$ref: "#/components/schemas/Dispute"}}}}}]
    SetupIntentEvent:
      allOf: [*envelope, {properties: {data: {required: [object], properties: {object: {$ref: "#/components/schemas/SetupIntent"}}}}}]
    CustomerEvent:
      allOf: [*envelope, {properties: {data: {required: [object], properties: {object: {$ref: "#/components/schemas/Customer"}}}}}]
    ProductEvent:
      allOf: [*envelope, {properties: {data: {required: [object], properties: {object: {$ref: "#/components/schemas/Product"}}}}}]
    PriceEvent:
      allOf: [*envelope, {properties: {data: {required: [object], properties: {object: {$ref: "#/components/schemas/Price"}}}}}]
    PaymentIntent:
      type: object
      required: [id, amount, currency, customer, description, metadata, receipt_email, status]
      properties: &payment
        id: *string
        amount: *integer
        currency: *string
        customer: *maybe
        description: *maybe
        metadata: &metadata {type: object, additionalProperties: *string}
        receipt_email: *maybe
        status: *string
    Charge:
      type: object
      required: [id, amount, amount_refunded, currency, customer, description, metadata, receipt_email, status]
      properties: {<<: *payment, amount_refunded: *integer}
    Session:
      type: object
      required: [id, client_reference_id, customer, customer_email, metadata, mode, payment_status]
      properties:
        id: *string
        client_reference_id: *maybe
        customer: *maybe
        customer_email: *maybe
        metadata: *metadata
        mode: *string
        payment_status: *string
    Invoice:
      type: object
      required: [id, amount_paid, currency, customer_email, customer_name, metadata, status]
      properties: {id: *string, amount_paid: *integer, currency: *string, customer_email: *maybe, customer_name: *maybe, metadata: *metadata, status: *string}
    Subscription:
      type: object
      required: [id, customer, default_payment_method, description, items, metadata, status]
      properties: {id: *string, customer: *string, default_payment_method: *maybe, description: *maybe, metadata: *metadata, status: *string}
    Refund:
      type: object
      required: [id, amount, currency, metadata, reason, status]
      properties: {id: *string, amount: *integer, currency: *string, metadata: *metadata, reason: *maybe, status: *string}
    Dispute:
      type: object
      required: [id, amount, charge, currency, metadata, reason, status]
      properties: {id: *string, amount: *integer, charge: *string, currency: *string, metadata: *metadata, reason: *string, status: *string}
    SetupIntent:
      type: object
      required: [id, customer, description, metadata, status]
      properties: {id: *string, customer: *maybe, description: *maybe, metadata: *metadata, status: *string}
    Customer:
      type: object
      required: [id, description, email, metadata, name]
      properties: {id: *string, description: *maybe, email: *maybe, metadata: *metadata, name: *maybe}
    Product:
      type: object
      required: [id, active, description, metadata, name]
      properties: {id: *string, active: {type: boolean}, description: *maybe, metadata: *metadata, name: *string}
    Price:
      type: object
      required: [id, currency, lookup_key, metadata, nickname, product, unit_amount]
      properties: {id: *string, currency: *string, lookup_key: *maybe, metadata: *metadata, nickname: *maybe, product: *string, unit_amount: *integer}

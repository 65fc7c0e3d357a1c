@contract
Feature: What PayPal does
  PayPal's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: Five headers say how a transmission was signed
    When PayPal sends "PAYMENT.CAPTURE.COMPLETED"
    Then the request is a POST
    And the header "PAYPAL-AUTH-ALGO" is "SHA256withRSA"
    And the header "PAYPAL-TRANSMISSION-ID" matches "^[0-9a-f-]{36}$"
    And the header "PAYPAL-TRANSMISSION-TIME" matches "^[0-9-]{10}T[0-9:]{8}Z$"
    And the header "PAYPAL-TRANSMISSION-SIG" matches "^[A-Za-z0-9+/]{342}==$"
    And the header "PAYPAL-CERT-URL" matches "/v1/notifications/certs/"

  Scenario: A refund names its capture only in a link
    When PayPal sends "PAYMENT.CAPTURE.REFUNDED"
    Then the body matches '"resource_type":"refund".*/v2/payments/captures/\w+","rel":"up"'

  Scenario: Any 2xx is a success
    Given the endpoint answers 204
    When PayPal sends "PAYMENT.CAPTURE.COMPLETED"
    Then the event is delivered

  Scenario: There are 25 retries in three days
    The gaps are assumed.

    Given the endpoint answers 500
    When PayPal sends "PAYMENT.CAPTURE.COMPLETED"
    And 3 days pass
    Then the event has had 26 attempts
    And the event is failed
    And every attempt has the same body

  Scenario Outline: An order can go in these ways
    A comma parts the steps. A plus joins the events of one step, which may come in any order.

    When the story "<story>" is played
    Then its events are <events>
    And the order ends <state>
    And the story is <source>

    Examples:
      | story             | source     | state            | events |
      | wallet            | documented | paid once        | CHECKOUT.ORDER.APPROVED, PAYMENT.CAPTURE.COMPLETED |
      | approved          | documented | authorised       | CHECKOUT.ORDER.APPROVED |
      | denied            | documented | not paid         | PAYMENT.CAPTURE.DENIED |
      | echeck            | documented | paid once        | PAYMENT.CAPTURE.PENDING, PAYMENT.CAPTURE.COMPLETED |
      | echeck-denied     | documented | not paid         | PAYMENT.CAPTURE.PENDING, PAYMENT.CAPTURE.DENIED |
      | voided            | documented | not paid         | PAYMENT.AUTHORIZATION.CREATED, PAYMENT.AUTHORIZATION.VOIDED |
      | refunded          | documented | paid back        | PAYMENT.CAPTURE.COMPLETED, PAYMENT.CAPTURE.REFUNDED |
      | refunded-in-part  | documented | refunded in part | PAYMENT.CAPTURE.COMPLETED, PAYMENT.CAPTURE.REFUNDED |
      | refunded-in-parts | documented | refunded in part | PAYMENT.CAPTURE.COMPLETED, PAYMENT.CAPTURE.REFUNDED, PAYMENT.CAPTURE.REFUNDED |
      | dispute-won       | documented | paid once        | PAYMENT.CAPTURE.COMPLETED, CUSTOMER.DISPUTE.CREATED, CUSTOMER.DISPUTE.RESOLVED |
      | dispute-lost      | assumed    | paid back        | PAYMENT.CAPTURE.COMPLETED, CUSTOMER.DISPUTE.CREATED, CUSTOMER.DISPUTE.RESOLVED + PAYMENT.CAPTURE.REVERSED |
      | subscription      | assumed    | over             | BILLING.SUBSCRIPTION.ACTIVATED + PAYMENT.SALE.COMPLETED, PAYMENT.SALE.COMPLETED, PAYMENT.SALE.COMPLETED, BILLING.SUBSCRIPTION.CANCELLED |
      | renewal-recovered | assumed    | in force         | BILLING.SUBSCRIPTION.ACTIVATED + PAYMENT.SALE.COMPLETED, BILLING.SUBSCRIPTION.PAYMENT.FAILED + BILLING.SUBSCRIPTION.SUSPENDED, BILLING.SUBSCRIPTION.ACTIVATED + PAYMENT.SALE.COMPLETED |

  Scenario Outline: An order is completed once a capture was tried, and only the capture says whether it is paid
    When the story "<story>" is played
    Then the API answers /v2/checkout/orders/{ref} with status "COMPLETED"
    And the API answers /v2/checkout/orders/{ref} with purchase_units.0.payments.captures.0.status "<capture>"

    Examples:
      | story             | capture            |
      | wallet            | COMPLETED          |
      | denied            | DECLINED           |
      | echeck            | COMPLETED          |
      | refunded-in-parts | PARTIALLY_REFUNDED |
      | refunded          | REFUNDED           |

  Scenario: A refund gives its own amount, and the sum so far
    When the story "refunded-in-parts" is played
    Then the last "PAYMENT.CAPTURE.REFUNDED" has resource.amount.value "6.00"
    And the last "PAYMENT.CAPTURE.REFUNDED" has resource.seller_payable_breakdown.total_refunded_amount.value "12.00"

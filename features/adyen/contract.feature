@contract
Feature: What Adyen does
  Adyen's own side of the contract. These scenarios run against the simulator, on a virtual clock.

  Scenario: A webhook is a POST of one item, and its flags are strings
    When Adyen sends "AUTHORISATION"
    Then the request is a POST
    And the body matches '^\{"live":"false","notificationItems":\[\{"NotificationRequestItem":\{.*"success":"true".*\}\}\]\}$'

  Scenario Outline: The item carries a signature of eight values, keyed with the decoded secret
    The signed text is P1::Shop:a:b:1130:EUR:AUTHORISATION:true. An absent value is empty, a colon is
    not escaped, and the payment method is not signed.

    When Adyen signs '{"notificationItems":[{"NotificationRequestItem":{"pspReference":"P1","merchantAccountCode":"Shop","merchantReference":"a:b","amount":{"value":1130,"currency":"EUR"},"eventCode":"AUTHORISATION","success":"true","paymentMethod":"<method>"}}]}' with the secret "733363726574"
    Then the body matches '"additionalData":\{"hmacSignature":"8uuqViXTnXVNhxaqBqYY9ptMqlb0jDFfSZKPWyF5yrE="\}'

    Examples:
      | method |
      | visa   |
      | ideal  |

  Scenario: A 202 within ten seconds accepts a webhook
    Given the endpoint answers 202
    When Adyen sends "CAPTURE"
    Then the event is delivered
    And an answer is due within 10s

  Scenario Outline: An older webhook also needs [accepted]
    Given the option "acknowledgement" is "accepted"
    And the endpoint answers 200 with '<body>'
    When Adyen sends "REFUND"
    Then the event is <state>

    Examples:
      | body       | state     |
      | [accepted] | delivered |
      | ok         | pending   |

  Scenario: Three quick retries lead into a queue that lasts 30 days
    Given the endpoint answers 500
    When Adyen sends "AUTHORISATION"
    And 29 days pass
    Then the attempts are 9s, 18s, 27s, 2m, 5m, 10m, 15m, 30m, 1h, 2h, 4h, 8h apart
    And the event is pending
    When 1 day passes
    Then the event is failed

  Scenario Outline: An order can go in these ways
    A comma parts the steps. A plus joins the events of one step, which may come in any order.

    When the story "<story>" is played
    Then its events are <events>
    And the order ends <state>
    And the story is <source>

    Examples:
      | story             | source     | state            | events |
      | card              | documented | paid once        | AUTHORISATION |
      | captured          | documented | paid once        | AUTHORISATION, CAPTURE |
      | refused           | documented | not paid         | AUTHORISATION |
      | refused-then-paid | documented | paid once        | AUTHORISATION, AUTHORISATION |
      | bank-transfer     | assumed    | paid once        | PENDING, AUTHORISATION |
      | offer-closed      | assumed    | not paid         | PENDING, OFFER_CLOSED |
      | cancelled         | documented | not paid         | AUTHORISATION, CANCELLATION |
      | capture-failed    | documented | paid once        | AUTHORISATION, CAPTURE, CAPTURE_FAILED |
      | refunded          | documented | paid back        | AUTHORISATION, REFUND |
      | refunded-in-part  | documented | refunded in part | AUTHORISATION, REFUND |
      | refunded-in-parts | documented | refunded in part | AUTHORISATION, REFUND, REFUND |
      | refund-refused    | documented | paid once        | AUTHORISATION, REFUND |
      | refund-failed     | documented | paid back        | AUTHORISATION, REFUND, REFUND_FAILED |
      | dispute-won       | documented | paid once        | AUTHORISATION, NOTIFICATION_OF_CHARGEBACK + CHARGEBACK, CHARGEBACK_REVERSED |
      | dispute-lost      | documented | paid back        | AUTHORISATION, NOTIFICATION_OF_CHARGEBACK + CHARGEBACK, DISPUTE_DEFENSE_PERIOD_ENDED |

  Scenario Outline: Only success tells a refusal from the real thing
    When the story "<story>" is played
    Then the last "<type>" has notificationItems.0.NotificationRequestItem.success "<success>"
    And the last "<type>" has notificationItems.0.NotificationRequestItem.amount.value "<amount>"

    Examples:
      | story             | type          | success | amount |
      | card              | AUTHORISATION | true    | 2400   |
      | refused           | AUTHORISATION | false   | 2400   |
      | refused-then-paid | AUTHORISATION | true    | 2400   |
      | refunded-in-part  | REFUND        | true    | 600    |
      | refund-refused    | REFUND        | false   | 2400   |

  Scenario: A webhook may have Basic authentication besides its signature
    When Adyen sends "AUTHORISATION"
    Then there is no header "Authorization"
    Given the option "basic_auth" is "shop:s3cret"
    When Adyen sends "AUTHORISATION"
    Then the header "Authorization" is "Basic c2hvcDpzM2NyZXQ="
